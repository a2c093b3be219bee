package report

import (
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// summary is the verdict, and then a sentence for each part of the report. It quotes nothing from a repository.
func (r *Report) summary(all Repository) []string {
	sentences := []string{r.verdict(all)}
	if r.isOfPins() {
		sentences = append(sentences, r.summarisePins(all)...)
	} else {
		sentences = append(sentences, summariseDefaults(all)...)
	}
	if n := len(all.findings(plan.Warning)); n > 0 && r.Mode != Check {
		sentences = append(sentences, count(n, "thing")+verb(n, " needs", " need")+" a human.")
	}
	if n := len(all.projects(plan.Skipped)); n > 0 {
		sentences = append(sentences, count(n, "project")+verb(n, " is", " are")+" skipped.")
	}
	return sentences
}

func (r *Report) verdict(all Repository) string {
	if len(r.Repositories) > 1 {
		byResult := largestFirst(grouped(r.Repositories, r.result))
		tallies := mapped(byResult, func(alike []Repository) string { return number(len(alike)) + " " + r.result(alike[0]) })
		return count(len(r.Repositories), "repository") + ": " + strings.Join(tallies, ", ") + "."
	}
	errors := len(all.findings(plan.Error))
	switch {
	case all.Failed():
		return "Failed."
	case r.Mode == Check:
		return checkVerdict(all)
	case all.Outcome == plan.Refused:
		return "Refused because of " + count(errors, "error") + ". Nothing was written."
	case r.isOfPins():
		return r.pinsVerdict(all)
	case all.Outcome == plan.NothingToDo:
		return "Nothing to do."
	}
	extent := count(len(all.Files), "file")
	if n := len(all.projects(plan.Changed)); n > 0 {
		extent += ", for " + count(n, "project")
	}
	return r.tense("Would change ", "Changed ") + extent + "."
}

// tense picks the words for what a dry run would do, or for what a run has done.
func (r *Report) tense(dryRun, done string) string {
	if r.Mode == WhatIf {
		return dryRun
	}
	return done
}

func checkVerdict(r Repository) string {
	var found []string
	for _, severity := range []plan.Severity{plan.Error, plan.Warning} {
		if n := len(r.findings(severity)); n > 0 {
			found = append(found, count(n, string(severity)))
		}
	}
	if len(found) == 0 {
		found = []string{"no errors or warnings"}
	}
	verdict := "Found " + strings.Join(found, " and ")
	if n := len(r.Projects) - len(r.projects(plan.Skipped)); n > 0 {
		verdict += " in " + count(n, "project")
	}
	return verdict + "."
}

// result is the verdict on one repository of several.
func (r *Report) result(repository Repository) string {
	switch {
	case repository.Failed():
		return "failed"
	case r.Mode == Check && repository.NeedsAttention():
		return "with findings"
	case r.Mode == Check:
		return "clean"
	case repository.Outcome == plan.Refused:
		return "refused"
	case r.Mode == List && len(repository.Defaults) > 0:
		return "with pins"
	case r.Mode == List:
		return "with no pins"
	case repository.Outcome == plan.NothingToDo:
		return "with nothing to do"
	}
	return r.tense("would change", "changed")
}

// column is a number that the overview gives for each repository.
type column struct {
	heading string
	count   func(Repository) int
}

// overview is the table of a report on several repositories. The name and the result are followed by those numbers
// that are not 0 throughout.
func (r *Report) overview() (header []string, rows [][]string) {
	projects := func(heading string, status plan.Status) column {
		return column{heading, func(one Repository) int { return len(one.projects(status)) }}
	}
	findings := func(severity plan.Severity) column {
		return column{findingsHeading(r.Mode, severity), func(one Repository) int { return len(one.findings(severity)) }}
	}
	counted := projects("Projects", plan.Changed)
	if r.Mode == Check {
		counted = projects("Projects", plan.Unchanged)
	}
	columns := lists.Filter([]column{
		counted,
		projects("Skipped", plan.Skipped),
		{"Files", func(one Repository) int { return len(one.Files) }},
		{"Pinned", func(one Repository) int { return one.pinCount(plan.Pinned) }},
		findings(plan.Warning),
		findings(plan.Error),
	}, func(c column) bool {
		return slices.ContainsFunc(r.Repositories, func(one Repository) bool { return c.count(one) > 0 })
	})
	header = append([]string{"Repository", "Result"}, mapped(columns, func(c column) string { return c.heading })...)
	return header, mapped(r.Repositories, func(one Repository) []string {
		result := strings.TrimPrefix(r.result(one), "with ")
		return append([]string{one.Name, result}, mapped(columns, func(c column) string { return number(c.count(one)) })...)
	})
}

// heading is the title, which tells a dry run from a write.
func (r *Report) heading() string { return r.Title + r.tense(" (dry run)", "") }
