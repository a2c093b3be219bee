package report

import (
	"encoding/json"
	"errors"
	"path"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// Parse reads a JSON report back, in any encoding that a shell's redirection gives it. Errors name file.
func Parse(file string, data []byte) (*Report, error) {
	const remedy = "give the files that --format json or --report json=FILE wrote"
	at := diag.Position{File: file}
	text, err := rewrite.Decode(data)
	if err != nil {
		return nil, diag.Errorf(at, "%v", err).WithRemedy(remedy)
	}
	parsed := jsonReport{Report: &Report{}}
	err = json.Unmarshal([]byte(text.String()), &parsed)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		at.Line, at.Column = text.Position(max(int(syntax.Offset)-1, 0))
		return nil, diag.Errorf(at, "this is not JSON: %v", err).WithRemedy(remedy)
	}
	switch {
	case parsed.SchemaVersion > schemaVersion:
		return nil, diag.Errorf(at, "the report has schema version %d, and this program reads version %d", parsed.SchemaVersion, schemaVersion).
			WithRemedy("merge with the version of dotnet-base that wrote it")
	case err != nil || parsed.SchemaVersion != schemaVersion || !parsed.isWellFormed():
		return nil, diag.Errorf(at, "this is not a report of dotnet-base").WithRemedy(remedy)
	}
	return parsed.Report, nil
}

// isWellFormed checks the words that decide what a report shows: with an unknown one, a part would go missing unseen.
func (r *Report) isWellFormed() bool {
	isMalformed := func(one Repository) bool {
		return !isOneOf(one.Outcome, plan.Changes, plan.NothingToDo, plan.Refused) ||
			one.Projects == nil || one.Defaults == nil || one.Files == nil || one.Findings == nil ||
			slices.ContainsFunc(one.Findings, func(f plan.Finding) bool { return !isOneOf(f.Severity, plan.Error, plan.Warning, plan.Note) }) ||
			slices.ContainsFunc(one.Projects, func(p plan.Project) bool { return !isOneOf(p.Status, plan.Changed, plan.Unchanged, plan.Skipped) }) ||
			slices.ContainsFunc(one.Defaults, func(d plan.Default) bool {
				return !isOneOf(d.Handling, plan.Pinned, plan.Accepted, plan.Advice, plan.NotPinned)
			})
	}
	return r.Title != "" && isOneOf(r.Mode, WhatIf, Write, Check, List) &&
		len(r.Repositories) > 0 && !slices.ContainsFunc(r.Repositories, isMalformed)
}

func isOneOf[T comparable](value T, known ...T) bool { return slices.Contains(known, value) }

// Merge adds the repositories of other, a report of the same kind, under a name. A zero Report takes any kind.
func (r *Report) Merge(name string, other *Report) error {
	if len(r.Repositories) == 0 {
		r.Command, r.Title, r.Mode = other.Command, other.Title, other.Mode
	}
	if r.Title != other.Title || r.Mode != other.Mode {
		return diag.Errorf(diag.Position{}, "this report is of %q, and those before it are of %q",
			other.heading(), r.heading())
	}
	for _, repository := range other.Repositories {
		repository.Name = path.Join(name, repository.Name)
		r.Repositories = append(r.Repositories, repository)
	}
	return nil
}
