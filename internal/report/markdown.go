package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

const (
	// maxMarkdown is in bytes. GitHub takes 65,536 characters in a comment, and whoever posts it may add a line or two.
	maxMarkdown = 65_000
	// maxPatches is how many files have their diff shown, and maxPatchBytes how much of each.
	maxPatches    = 50
	maxPatchBytes = 8_000
	maxExamples   = 3 // of each purpose, where there are more than maxPatches files
)

// renderMarkdown writes the format for a pull request.
func renderMarkdown(out *bytes.Buffer, r *Report, _ Options) error {
	all := r.combined()
	summary := r.summary(all)
	fmt.Fprintf(out, "## %s\n\n", prose(r.heading()))
	fmt.Fprintln(out, joined(" ", "**"+summary[0]+"**", strings.Join(summary[1:], " ")))

	sections := []*section{overviewSection(r), findingsSection(findingsHeading(r.Mode, plan.Error), all.findings(plan.Error))}
	if r.isOfPins() {
		sections = append(sections, mapped(r.pinLists(all), pinsSection)...)
	} else {
		sections = append(sections, defaultsSections(all)...)
	}
	sections = append(sections, findingsSection(findingsHeading(r.Mode, plan.Warning), all.findings(plan.Warning)))
	sections = append(sections, notesSections(findingsHeading(r.Mode, plan.Note), all.findings(plan.Note))...)
	sections = append(sections, projectsSection(r.Mode, all))

	// The diff gets the room that the rest leaves, since the pull request shows it too.
	patches := patchesSection(all.Files)
	room := maxMarkdown - out.Len() - patches.emptySize()
	room -= fit(sections, room)
	fit([]*section{patches}, room+patches.emptySize())
	for _, s := range append(sections, patches) {
		s.write(out)
	}
	return nil
}

func overviewSection(r *Report) *section {
	s := &section{noun: "repository"}
	if len(r.Repositories) < 2 {
		return s
	}
	// Rows are cut from the end, so those that need a look come first.
	isRefused := func(one Repository) bool { return one.Outcome == plan.Refused }
	sorted := *r
	sorted.Repositories = frontloaded(r.Repositories, isRefused)
	header, rows := sorted.overview()
	s.open = tableRow(header...) + "|---|---|" + strings.Repeat("--:|", len(header)-2) + "\n"
	for _, row := range rows {
		row[0] = code(row[0])
		s.add(tableRow(row...), 1)
	}
	return s
}

// notesSections fold the notes on single lines, if there are many, so that those on the whole are seen.
func notesSections(heading string, notes []plan.Finding) []*section {
	onLines := lists.Filter(notes, func(note plan.Finding) bool { return note.Location.Line > 0 })
	if len(onLines) <= maxPlaces {
		return []*section{findingsSection(heading, notes)}
	}
	general := findingsSection(heading, lists.Filter(notes, func(note plan.Finding) bool { return note.Location.Line == 0 }))
	folded := findingsSection("", onLines)
	folded.open, folded.close = foldStart(count(len(onLines), "note")+" on single lines"), foldEnd
	return underOneHeading(general, folded)
}

func findingsSection(heading string, findings []plan.Finding) *section {
	s := &section{heading: heading, noun: "finding"}
	for _, remarks := range remarksByRule(findings) {
		bullet := "- [ ] "
		if findings[0].Severity == plan.Note {
			bullet = "- "
		}
		shown, rest := cut(remarks, maxRemarksOfRule)
		// Tasks that have one remedy stand under it.
		for _, kin := range byAdvice(shown) {
			s.add(remarkItems(bullet, kin), len(slices.Concat(kin...)))
		}
		if len(rest) > 0 {
			s.add(bullet+"… "+prose(moreOfRule(rest))+", which the JSON report lists\n", len(slices.Concat(rest...)))
		}
	}
	return s
}

func advice(finding plan.Finding) string {
	return joined(" ", prose(finding.Remedy), link("More", finding.URL))
}

// remarkItems sets remarks that have the same advice.
func remarkItems(bullet string, kin []remark) string {
	finding := kin[0][0]
	if len(kin) == 1 || finding.Remedy == "" {
		return strings.Join(mapped(kin, func(alike remark) string { return remarkItem("", bullet, alike, advice(finding)) }), "")
	}
	items := mapped(kin, func(alike remark) string { return remarkItem("  ", bullet, alike, "") })
	return bullet + forThese(kin) + advice(finding) + "\n" + strings.Join(items, "")
}

func remarkItem(indent, bullet string, alike remark, advice string) string {
	finding, places := alike[0], alike.places()
	text := prose(finding.Message)
	if len(places) == 1 {
		text, places = code(places[0])+": "+text, nil
	}
	if lines, elsewhere := alike.related(); len(finding.Related) > 0 {
		text += " (see " + joined("; ", lineList(lines, maxPlaces), codeList(elsewhere, maxMembers)) + ")"
	}
	separator := "<br>"
	if finding.Remedy == "" {
		separator = " "
	}
	item := indent + bullet + joined(separator, text, advice) + "\n"
	if len(places) > 0 {
		item += indent + "  - " + codeList(places, maxPlaces) + "\n"
	}
	return item
}

func projectsSection(mode Mode, r Repository) *section {
	if mode == Check {
		r.Projects = r.projects(plan.Skipped)
	}
	s := &section{heading: "Projects", noun: "project", close: foldEnd}
	var tallies []string
	for _, groups := range projectGroups(r) {
		tallies = append(tallies, count(total(groups), "project")+" "+string(groups[0][0].Status))
		shown, rest := cut(groups, maxGroups)
		for _, alike := range shown {
			s.add(tableRow(prose(fate(alike[0])), number(len(alike)), codeList(projectPaths(alike), maxMembers)), len(alike))
		}
		s.omitted += total(rest)
	}
	s.open = foldStart(strings.Join(tallies, ", ")) + tableHead("What happens", "Count", "Projects")
	return s
}

func patchesSection(files []File) *section {
	s := &section{heading: "Diff", noun: "file", elsewhere: "`--format diff` gives the whole patch."}
	files = lists.Filter(files, func(file File) bool { return file.Before != nil || file.After != nil })
	shown, _ := cut(examples(files), maxPatches)
	s.omitted = len(files) - len(shown)
	for _, file := range shown {
		body := patchExcerpt(file)
		fence := backticksAround(body, 3)
		label := htmlCode(file.Path) + ": " + htmlProse(purpose(file))
		s.add(foldStart(label)+fence+"diff\n"+body+"\n"+fence+"\n"+foldEnd, 1)
	}
	return s
}

// patchExcerpt is short enough that one long file leaves room for the others.
func patchExcerpt(file File) string {
	_, lines := readablePatch(file)
	lines = mapped(lines, clipped)
	size := 0
	for i, line := range lines {
		if size += len(line); size > maxPatchBytes {
			lines = append(lines[:i], "… and "+count(len(lines)-i, "more line"))
			break
		}
	}
	return strings.Join(lines, "\n")
}

// examples are a few files of each purpose if there are too many to show: one of each, then a second of each, and so
// on. The one global.json then stands before the two-thousandth project.
func examples(files []File) []File {
	if len(files) <= maxPatches {
		return files
	}
	var chosen []File
	groups := grouped(files, purpose)
	for round := range maxExamples {
		for _, alike := range groups {
			if round < len(alike) {
				chosen = append(chosen, alike[round])
			}
		}
	}
	return chosen
}
