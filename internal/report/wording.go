package report

// This file holds the groups and phrases that the text and Markdown formats share.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// How much of each list a report for people shows.
const (
	maxRemarksOfRule = 20 // findings of one rule that differ in their words
	maxPlaces        = 10 // of one remark
	maxGroups        = 20 // of projects, or of files
	maxMembers       = 5  // of one such group
)

// remark is findings that differ only in their place.
type remark []plan.Finding

// remarksByRule groups findings by rule, and within a rule by their words.
func remarksByRule(findings []plan.Finding) [][]remark {
	byRule := grouped(findings, func(f plan.Finding) string { return f.Rule })
	return mapped(byRule, func(ofRule []plan.Finding) []remark {
		alike := grouped(ofRule, func(f plan.Finding) string { return fmt.Sprint([]string{f.Message, f.Remedy, f.URL}, f.Related) })
		return mapped(alike, func(findings []plan.Finding) remark { return findings })
	})
}

// byAdvice groups remarks that have one remedy and link, so that these are said once.
func byAdvice(remarks []remark) [][]remark {
	return grouped(remarks, func(alike remark) [2]string { return [2]string{alike[0].Remedy, alike[0].URL} })
}

// forThese introduces the remedy that several remarks share.
func forThese(kin []remark) string { return "For these " + number(len(slices.Concat(kin...))) + ": " }

// places is empty for a remark about the whole repository.
func (r remark) places() []string {
	places := mapped(r, func(f plan.Finding) string { return place(f.Location) })
	return lists.Filter(places, func(place string) bool { return place != "" })
}

// related points to the other places of a finding: by their lines alone, where they lie in its own file.
func (r remark) related() (lines []int, elsewhere []string) {
	for _, at := range r[0].Related {
		if len(r) == 1 && at.Path == r[0].Location.Path && at.Line > 0 {
			lines = append(lines, at.Line)
		} else {
			elsewhere = append(elsewhere, place(at))
		}
	}
	return distinct(lines), elsewhere
}

// lineList gives "line 4" or "lines 4, 9", and "" for none.
func lineList(lines []int, limit int) string {
	if len(lines) == 0 {
		return ""
	}
	return verb(len(lines), "line ", "lines ") + shortList(lines, limit, strconv.Itoa)
}

func shortList[T any](items []T, limit int, spell func(T) string) string {
	shown, rest := cut(items, limit)
	list := strings.Join(mapped(shown, spell), ", ")
	if len(rest) > 0 {
		list += " and " + number(len(rest)) + " more"
	}
	return list
}

// moreOfRule says what is left out when remarks are not shown.
func moreOfRule(remarks []remark) string {
	findings := slices.Concat(remarks...)
	return fmt.Sprintf("and %s more of this kind (%s)", number(len(findings)), findings[0].Rule)
}

func place(at plan.Location) string {
	return diag.Position{File: at.Path, Line: at.Line, Column: at.Column}.String()
}

// projectGroups collects the projects to which the same happens: first the changed, then the skipped, then the rest.
func projectGroups(r Repository) (byStatus [][][]plan.Project) {
	for _, status := range []plan.Status{plan.Changed, plan.Skipped, plan.Unchanged} {
		if projects := r.projects(status); len(projects) > 0 {
			byStatus = append(byStatus, largestFirst(grouped(projects, fate)))
		}
	}
	return byStatus
}

// fate says what happens to a project.
func fate(project plan.Project) string {
	text := string(project.Status)
	switch {
	case project.Status == plan.Changed && project.From != "" && project.To != "" && project.From != project.To:
		text = project.From + " -> " + project.To
	case project.Status == plan.Changed && project.From == "" && project.To != "":
		text += " to " + project.To
	case project.From != "":
		text += " (" + project.From + ")"
	}
	if project.Reason != "" {
		text += ": " + project.Reason
	}
	return text
}

func projectPaths(projects []plan.Project) []string {
	return mapped(projects, func(project plan.Project) string { return project.Path })
}

// purpose says why a file changes.
func purpose(file File) string {
	reasons := strings.Join(file.Reasons, "; ")
	switch file.Action {
	case Create:
		return strings.TrimSuffix("new: "+reasons, ": ")
	case Delete:
		return strings.TrimSuffix("deleted: "+reasons, ": ")
	}
	return cmp.Or(reasons, "edited")
}

// findingsHeading is the title over the findings of one severity.
func findingsHeading(mode Mode, severity plan.Severity) string {
	switch {
	case severity == plan.Error:
		return "Errors"
	case severity == plan.Note:
		return "Notes"
	case mode == Check:
		return "Warnings"
	}
	return "Needs a human"
}

// count gives "1 file" or "2,000 files".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	if stem, ok := strings.CutSuffix(noun, "y"); ok {
		noun = stem + "ie"
	}
	return number(n) + " " + noun + "s"
}

func number(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", number(n/1000), n%1000)
}

// verb picks the form that agrees with n.
func verb(n int, singular, plural string) string {
	if n == 1 {
		return singular
	}
	return plural
}

// verbatim is the quoting of the text format, whose printer makes everything safe.
func verbatim(text string) string { return text }

func bracketed(text string) string {
	if text == "" {
		return ""
	}
	return "[" + text + "]"
}
