package report

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"dotnet-base/upgrade/plan"
)

// maxFileRows is how many files are listed one by one. More are grouped by their purpose.
const maxFileRows = 40

// textReport is the format for a terminal or a log.
type textReport struct {
	printer
	mode     Mode
	abridged bool
}

func renderText(out *bytes.Buffer, r *Report, options Options) error {
	t := &textReport{printer: printer{out, options}, mode: r.Mode}
	all := r.combined()
	t.line(0, span{bold, r.heading()})
	for _, sentence := range r.summary(all) {
		t.line(1, span{plain, sentence})
	}
	t.findings(all, plan.Error, red)
	if r.isOfPins() {
		for _, list := range r.pinLists(all) {
			t.pins(list)
		}
	} else {
		t.defaults(all)
	}
	t.files(all.Files)
	t.projects(all)
	t.findings(all, plan.Warning, yellow)
	t.findings(all, plan.Note, plain)
	if r.Mode == List && len(all.Defaults) > 0 {
		t.blank()
		t.line(0, span{plain, "To take a new default, run: dotnet-base pins --release NAME"})
	}
	if t.abridged {
		t.blank()
		t.line(0, span{plain, "Long lists are cut short. --verbose shows everything, and so does --format json."})
	}
	// On a terminal, the end is what stays in sight.
	if len(r.Repositories) > 1 {
		t.table(r.overview())
	}
	return nil
}

func (t *textReport) heading(s style, text string) {
	t.blank()
	t.line(0, span{style(strings.TrimSuffix(string(bold+";"+s), ";")), text})
}

func (t *textReport) limit(usual int) int {
	if t.Verbose {
		return math.MaxInt
	}
	return usual
}

func (t *textReport) omitted(depth int, what string) {
	t.abridged = true
	t.line(depth, span{faint, "... " + what})
}

// list writes paths, one to a line.
func (t *textReport) list(depth int, paths []string, limit int) {
	shown, rest := cut(paths, t.limit(limit))
	for _, path := range shown {
		t.line(depth, span{cyan, path})
	}
	if len(rest) > 0 {
		t.omitted(depth, "and "+number(len(rest))+" more")
	}
}

func (t *textReport) table(header []string, rows [][]string) {
	rows = mapped(append([][]string{header}, rows...), func(row []string) []string { return mapped(row, SafeLine) })
	widths := make([]int, len(header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	t.blank()
	for _, row := range rows {
		line := fmt.Sprintf("  %-*s  %-*s", widths[0], row[0], widths[1], row[1])
		for i := 2; i < len(row); i++ {
			line += fmt.Sprintf("  %*s", widths[i], row[i])
		}
		t.out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

func (t *textReport) files(files []File) {
	if len(files) == 0 {
		return
	}
	t.heading(plain, "Files")
	if len(files) <= t.limit(maxFileRows) {
		for _, file := range files {
			t.line(1, span{cyan, file.Path + ":"}, span{plain, purpose(file)})
		}
		return
	}
	shown, rest := cut(largestFirst(grouped(files, purpose)), maxGroups)
	for _, alike := range shown {
		t.group(purpose(alike[0]), "file", mapped(alike, func(file File) string { return file.Path }))
	}
	if len(rest) > 0 {
		t.omitted(1, "and "+count(total(rest), "more file"))
	}
}

func (t *textReport) projects(r Repository) {
	if t.mode == Check && !t.Verbose {
		r.Projects = r.projects(plan.Skipped)
	}
	if len(r.Projects) > 0 {
		t.heading(plain, "Projects")
	}
	for _, groups := range projectGroups(r) {
		shown, rest := cut(groups, t.limit(maxGroups))
		for _, alike := range shown {
			t.group(fate(alike[0]), "project", projectPaths(alike))
		}
		if len(rest) > 0 {
			t.omitted(1, fmt.Sprintf("and %s more %s", number(total(rest)), rest[0][0].Status))
		}
	}
}

// group writes paths that have a label in common.
func (t *textReport) group(label, noun string, paths []string) {
	if len(paths) == 1 {
		t.line(1, span{cyan, paths[0] + ":"}, span{plain, label})
		return
	}
	t.line(1, span{bold, count(len(paths), noun) + ":"}, span{plain, label})
	t.list(3, paths, maxMembers)
}

func (t *textReport) findings(r Repository, severity plan.Severity, colour style) {
	findings := r.findings(severity)
	if len(findings) > 0 {
		t.heading(colour, findingsHeading(t.mode, severity))
	}
	for _, remarks := range remarksByRule(findings) {
		shown, rest := cut(remarks, t.limit(maxRemarksOfRule))
		for _, kin := range byAdvice(shown) {
			t.remarks(kin)
		}
		if len(rest) > 0 {
			t.omitted(1, moreOfRule(rest))
		}
	}
}

// remarks writes those that have the same advice, and then the advice.
func (t *textReport) remarks(kin []remark) {
	for _, alike := range kin {
		t.remark(alike)
	}
	remedy, url := kin[0][0].Remedy, kin[0][0].URL
	if len(kin) > 1 && remedy != "" {
		remedy = forThese(kin) + remedy
	}
	t.line(3, span{plain, remedy})
	t.line(3, span{faint, url})
}

func (t *textReport) remark(alike remark) {
	finding, places := alike[0], alike.places()
	message, rule := span{plain, finding.Message}, span{}
	if t.mode == Check {
		rule = span{faint, bracketed(finding.Rule)}
	}
	switch len(places) {
	case 0:
		t.line(1, message, rule)
	case 1:
		t.line(1, span{cyan, places[0] + ":"}, message, rule)
	default:
		t.line(1, span{bold, count(len(places), "place") + ":"}, message, rule)
		t.list(3, places, maxPlaces)
	}
	lines, elsewhere := alike.related()
	if len(lines) > 0 {
		t.line(3, span{plain, "see " + lineList(lines, t.limit(maxPlaces))})
	}
	t.list(3, mapped(elsewhere, func(place string) string { return "see " + place }), maxMembers)
}

// capitalised is for this package's own words, which start with an ASCII letter.
func capitalised(text string) string {
	first := min(1, len(text))
	return strings.ToUpper(text[:first]) + text[first:]
}
