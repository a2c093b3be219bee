package msbuild

import (
	"errors"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
)

// excuse turns the error of an expression in an element, or in one of its attributes, into an unknown or a fault.
func (r *run) excuse(err error, element *xmldoc.Element, attribute string) (*Unknown, error) {
	return r.excuseUnder(r.doubt, err, element, attribute)
}

// excuseUnder lets a fault pass as unknown where there is doubt that MSBuild would reach it.
func (r *run) excuseUnder(doubt *Unknown, err error, element *xmldoc.Element, attribute string) (*Unknown, error) {
	at := func() diag.Position { return attrPosition(element, attribute) }
	if unknown, ok := err.(*Unknown); ok {
		return located(unknown, at), nil
	}
	if r.file.origin != FromUser {
		at = func() diag.Position { return r.blame(element, attribute) }
	}
	if isPastLimit(err) {
		return nil, refusal(at(), err)
	}
	if doubt != nil {
		return doubt, nil
	}
	if fault, ok := errors.AsType[*diag.Error](err); ok && fault.File == "" {
		return nil, placed(fault, at())
	}
	return nil, diag.Errorf(at(), "%v", err)
}

func placed(fault *diag.Error, at diag.Position) error {
	return &diag.Error{Position: at, Cause: fault.Cause, Remedy: fault.Remedy, Kind: fault.Kind}
}

// located gives a place to an unknown that has none yet.
func located(unknown *Unknown, at func() diag.Position) *Unknown {
	if unknown.At.File != "" {
		return unknown
	}
	return &Unknown{Reason: unknown.Reason, At: at()}
}

// blame finds a place that the user can open for a fault in the model or the bridge: their latest assignment of a
// property that the failing expression names, or else the project.
func (r *run) blame(element *xmldoc.Element, attribute string) diag.Position {
	source := element.Document.Text.Slice(element.Outer)
	if attribute != "" {
		source = element.AttrValue(attribute)
	}
	source = strings.ToLower(source)
	for _, assignment := range slices.Backward(r.userAssignments) {
		name := "$(" + strings.ToLower(assignment.Name)
		if strings.Contains(source, name+")") || strings.Contains(source, name+".") {
			return assignment.Position()
		}
	}
	return diag.Position{File: r.project.document.Path}
}
