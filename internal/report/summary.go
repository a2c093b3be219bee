package report

import (
	"fmt"
	"strings"

	"dotnet-base/upgrade/plan"
)

// summary is the verdict, and then a sentence for each part of the report. It quotes nothing from a repository.
func (r *Report) summary(all Repository) []string {
	sentences := []string{r.verdict(all)}
	if r.Mode != Check {
		sentences = append(sentences, summariseDefaults(all)...)
		if n := len(all.findings(plan.Warning)); n > 0 {
			sentences = append(sentences, count(n, "thing")+verb(n, " needs", " need")+" a human.")
		}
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
	case all.Outcome == plan.NothingToDo:
		return "Nothing to do."
	}
	extent := count(len(all.Files), "file")
	if n := len(all.projects(plan.Changed)); n > 0 {
		extent += ", for " + count(n, "project")
	}
	if r.Mode == WhatIf {
		return "Would change " + extent + "."
	}
	return "Changed " + extent + "."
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

func summariseDefaults(r Repository) []string {
	if len(r.Defaults) == 0 {
		return nil
	}
	var tallies []string
	for _, way := range []plan.Handling{plan.Pinned, plan.Accepted, plan.NotPinned, plan.Advice} {
		if alike := r.defaults(way); len(alike) > 0 {
			tallies = append(tallies, number(len(alike))+" "+handling(alike[0]))
		}
	}
	n := len(r.Defaults)
	sentences := []string{fmt.Sprintf("%s %s: %s.", count(n, "default"), verb(n, "changes", "change"), strings.Join(tallies, ", "))}
	if n := len(filtered(r.defaults(plan.Pinned), func(d plan.Default) bool { return d.Security })); n > 0 {
		sentences = append(sentences, count(n, "pin")+verb(n, " holds back a security default.", " hold back security defaults."))
	}
	return sentences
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
	case repository.Outcome == plan.NothingToDo:
		return "up to date"
	case r.Mode == WhatIf:
		return "would change"
	}
	return "changed"
}

// overview is the table of a report on several repositories. The name and the result are followed by numbers.
func (r *Report) overview() (header []string, rows [][]string) {
	header = []string{"Repository", "Result", "Projects", "Skipped", "Files", "Pinned", "Needs a human", "Errors"}
	if r.Mode == Check {
		header = []string{"Repository", "Result", "Errors", "Warnings", "Notes"}
	}
	return header, mapped(r.Repositories, func(one Repository) []string {
		errors, warnings := len(one.findings(plan.Error)), len(one.findings(plan.Warning))
		numbers := []int{errors, warnings, len(one.findings(plan.Note))}
		if r.Mode != Check {
			changed, skipped := len(one.projects(plan.Changed)), len(one.projects(plan.Skipped))
			numbers = []int{changed, skipped, len(one.Files), len(one.defaults(plan.Pinned)), warnings, errors}
		}
		return append([]string{one.Name, r.result(one)}, mapped(numbers, number)...)
	})
}

// headingSuffix follows the title.
func (r *Report) headingSuffix() string {
	if r.Mode == WhatIf {
		return " (dry run)"
	}
	return ""
}
