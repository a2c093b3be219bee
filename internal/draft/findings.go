package draft

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/upgrade/plan"
)

// Report adds a finding at a position in the Original files. The same finding may be reported many times.
func (d *Draft) Report(at diag.Position, finding plan.Finding) {
	finding.Location = d.Location(at)
	finding.Message, finding.Remedy = d.withoutRoot(finding.Message), d.withoutRoot(finding.Remedy)
	d.mu.Lock()
	defer d.mu.Unlock()
	d.findings = append(d.findings, finding)
}

// withoutRoot keeps a report from depending on where the repository is checked out.
func (d *Draft) withoutRoot(text string) string {
	return strings.ReplaceAll(text, d.Repository.Root+string(filepath.Separator), "")
}

// Location is a position as reports show it.
func (d *Draft) Location(at diag.Position) plan.Location {
	if at.File == "" {
		return plan.Location{}
	}
	return plan.Location{Path: d.Repository.Rel(at.File), Line: at.Line, Column: at.Column}
}

// ReportedLines is the lines that the findings so far point at, as locations without a column.
func (d *Draft) ReportedLines() map[plan.Location]bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	lines := map[plan.Location]bool{}
	for _, finding := range d.findings {
		for _, at := range append([]plan.Location{finding.Location}, finding.Related...) {
			lines[plan.Location{Path: at.Path, Line: at.Line}] = true
		}
	}
	return lines
}

// Refused reports whether an Error has been found.
func (d *Draft) Refused() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.ContainsFunc(d.findings, func(finding plan.Finding) bool { return finding.Severity == plan.Error })
}

// AddProject records what happens to the project at path.
func (d *Draft) AddProject(path string, project plan.Project) {
	project.Path, project.Reason = d.Repository.Rel(path), d.withoutRoot(project.Reason)
	d.mu.Lock()
	defer d.mu.Unlock()
	d.projects = append(d.projects, project)
}

// AddDefault records a default that moves. The report keeps the order of the calls.
func (d *Draft) AddDefault(changed plan.Default) {
	changed.Reason = d.withoutRoot(changed.Reason)
	d.mu.Lock()
	defer d.mu.Unlock()
	d.defaults = append(d.defaults, changed)
}

var severityOrder = []plan.Severity{plan.Error, plan.Warning, plan.Note}

// sortedFindings orders findings by severity and place, without repeats.
func sortedFindings(findings []plan.Finding) []plan.Finding {
	compare := func(a, b plan.Finding) int {
		return cmp.Or(
			cmp.Compare(slices.Index(severityOrder, a.Severity), slices.Index(severityOrder, b.Severity)),
			compareLocations(a.Location, b.Location),
			cmp.Compare(a.Rule, b.Rule),
			cmp.Compare(len(a.Message), len(b.Message)), // puts .NET 9 before .NET 10
			cmp.Compare(a.Message, b.Message),
			slices.CompareFunc(a.Related, b.Related, compareLocations),
		)
	}
	slices.SortFunc(findings, compare)
	return slices.CompactFunc(findings, func(a, b plan.Finding) bool { return compare(a, b) == 0 })
}

func compareLocations(a, b plan.Location) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
}

// reportDiscovery passes on what finding the projects has turned up.
func (d *Draft) reportDiscovery() {
	for _, skipped := range d.Repository.Skipped {
		d.AddProject(skipped.Path, plan.Project{Status: plan.Skipped, Reason: skipped.Reason})
	}
	for _, nested := range d.Repository.Nested {
		d.Report(diag.Position{File: nested}, plan.Finding{
			Rule: "nested-repository", Severity: plan.Note,
			Message: "This is a git repository of its own, so it is left alone.", Remedy: "Name it as a PATH to work on it.",
		})
	}
	if d.Repository.Interrupted {
		d.Report(diag.Position{}, plan.Finding{
			Rule: "interrupted-run", Severity: plan.Note,
			Message: "An earlier run was interrupted while it wrote. This plan starts from the files as they were before it.",
		})
	}
	for _, path := range d.Repository.EditedSince {
		d.Report(diag.Position{File: path}, plan.Finding{
			Rule: "edited-after-interruption", Severity: plan.Warning,
			Message: "This file has been edited since a run was interrupted, so it is taken as it is now.",
			Remedy:  "Check that it holds all of that run's edits, or none.",
		})
	}
}
