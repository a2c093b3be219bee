package wiring

import (
	"context"
	"errors"
	"slices"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// Plan is the bridge command: it installs the bridge, and proves that each project still evaluates as declared.
func Plan(ctx context.Context, input plan.Input) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) error {
		s, err := surveySite(ctx, d, d.Repository.Selected, d.Repository.Folders)
		if err != nil {
			return err
		}
		if err := s.badInput(); err != nil {
			return err
		}
		if err := s.install(ctx); err != nil || d.Refused() {
			return err
		}
		s.account()
		return s.prove(ctx)
	})
}

// badInput joins the faults of the projects. An import may be missing for good reason, such as a submodule that is
// not checked out.
func (s *site) badInput() error {
	var faults []error
	for _, p := range s.projects {
		if p.fault != nil && !errors.Is(p.fault, msbuild.ErrMissingImport) {
			faults = append(faults, p.fault)
		}
	}
	return errors.Join(faults...)
}

// account reports what becomes of each project.
func (s *site) account() {
	changed := map[string]bool{}
	for _, change := range s.Current.Changes() {
		changed[change.Path] = true
	}
	bridged := false
	for _, p := range s.projects {
		result := plan.Project{Status: plan.Unchanged, Reason: "its bridge is up to date"}
		switch {
		case !p.needsBridge() && p.fault != nil:
			result = plan.Project{Status: plan.Skipped, Reason: p.fault.Cause}
		case !p.needsBridge():
			result.Reason = "it declares no Base or Type"
		case s.isAffected(p, changed):
			result = plan.Project{Status: plan.Changed}
		}
		bridged = bridged || p.needsBridge()
		s.AddProject(p.path, result)
	}
	if !bridged && len(changed) == 0 {
		s.Report(diag.Position{}, plan.Finding{
			Rule: "no-declaration", Severity: plan.Note,
			Message: "No project declares a Base or Type, so there is nothing to bridge.", Remedy: "To start, run: dotnet base adopt VERSION",
		})
	}
}

// isAffected reports whether a project gets an entry, or one of its own files or the generated ones changes.
func (s *site) isAffected(p *project, changed map[string]bool) bool {
	for _, document := range p.reads {
		if changed[s.Current.Real(document.Path)] {
			return true
		}
		for _, folder := range wiresOf(document).folders() {
			for _, g := range s.filesIn(folder) {
				if changed[s.Current.Real(g.path)] {
					return true
				}
			}
		}
	}
	return p.entry == "" && p.declaresItself()
}

// prove takes in the projects outside PATH, which may share a file. It leaves out those that cannot be evaluated, and
// those whose builds are meant to change, because they name the wrong SDK or read broken wiring.
func (s *site) prove(ctx context.Context) error {
	if len(s.Current.Changes()) == 0 {
		return nil
	}
	before, err := surveyProjects(ctx, s.Draft, s.Original, s.Repository.Projects)
	if err != nil {
		return err
	}
	before = slices.DeleteFunc(before, func(p *project) bool {
		return p.fault != nil || s.sdkOf(p).namesAnother || slices.ContainsFunc(p.reads, isMiswired)
	})
	return proof.Unchanged(ctx, s.Draft, s.Original, pathsOf(before), func(d proof.Difference) bool { return bridge.IsPlumbing(d.Before.Name) })
}

// isMiswired reports whether a file has wiring that does not do what its attributes say.
func isMiswired(file *xmldoc.Document) bool {
	w, declares := wiresOf(file), file.Root.Attr("Base") != nil
	return w.project != nil && (!w.hasProject() || declares && w.base == nil) || w.base != nil && (!w.hasBase() || !declares)
}
