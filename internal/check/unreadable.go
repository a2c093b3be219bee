package check

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
)

// unreadable reports why a project cannot be evaluated, unless a rule about Base and Type says so itself.
func unreadable(_ context.Context, r *repository) (found []finding, _ error) {
	for _, p := range r.projects {
		for _, fault := range p.faults {
			if p.isIllegalDeclaration(fault) {
				continue
			}
			found = append(found, p.unreadableFinding(fault))
		}
	}
	return found, nil
}

// unreadableFinding places the fault of an imported file in that file, so that it is reported once for all importers.
func (p *project) unreadableFinding(fault *diag.Error) finding {
	if inner, ok := errors.AsType[*diag.Error](fault.Kind); ok && inner.File != "" {
		fault = inner
	}
	f := fromError(fault.Position, fault)[0]
	f.subject, f.concerns = fault.Cause, []*project{p}
	if f.at.File != p.path {
		f.related = []diag.Position{{File: p.path}}
	}
	return f
}

// isIllegalDeclaration reports whether a fault lies in a Project tag whose Base or Type a rule objects to.
func (p *project) isIllegalDeclaration(fault *diag.Error) bool {
	file, err := p.repository.Original.Document(fault.File)
	if err != nil || fault.Line > file.Position(file.Root.Inner.Start).Line {
		return false
	}
	return slices.ContainsFunc([]func(*project, *xmldoc.Document) []finding{typeWithSdk, typeOutsideProject, unknownType, unknownBase},
		func(look func(*project, *xmldoc.Document) []finding) bool { return len(look(p, file)) > 0 })
}

// fromError gives the finding that err stands for, or none if it is nil.
func fromError(at diag.Position, err error) []finding {
	if err == nil {
		return nil
	}
	fault, ok := errors.AsType[*diag.Error](err)
	if !ok {
		fault = &diag.Error{Cause: err.Error()}
	}
	return []finding{{at: at, message: fault.Cause, remedy: cmp.Or(fault.Remedy, "Correct it, then run check again.")}}
}
