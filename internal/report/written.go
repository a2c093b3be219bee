package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"dotnet-base/internal/linediff"
	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// followEdits moves each finding from its place in the old file to its place in the written one, which is the file
// that its reader will open.
func (r *Repository) followEdits() {
	files := make(map[string]File, len(r.Files))
	for _, file := range r.Files {
		files[file.Path] = file
	}
	hunks := map[string][]linediff.Hunk{}
	move := func(at plan.Location) plan.Location {
		file, changes := files[at.Path]
		switch {
		case !changes || at.Line == 0 || file.Action == Create:
			return at
		case file.Action == Delete:
			return plan.Location{Path: at.Path}
		case hunks[at.Path] == nil:
			hunks[at.Path] = linediff.Hunks(linesOf(file.Before), linesOf(file.After))
		}
		return afterHunks(at, hunks[at.Path])
	}
	r.Findings = mapped(r.Findings, func(finding plan.Finding) plan.Finding { return relocated(finding, move) })
}

func linesOf(content []byte) []string {
	return strings.Split(string(readable(content)), "\n")
}

func afterHunks(at plan.Location, hunks []linediff.Hunk) plan.Location {
	shift := 0
	for _, hunk := range hunks {
		end := hunk.Before.Start + hunk.Before.Count
		if at.Line < hunk.Before.Start {
			break
		}
		if at.Line < end {
			return withinHunk(at, hunk)
		}
		shift = hunk.After.Start + hunk.After.Count - end
	}
	at.Line += shift
	return at
}

func withinHunk(at plan.Location, hunk linediff.Hunk) plan.Location {
	before, after := hunk.Before.Start, hunk.After.Start
	for i, line := range hunk.Lines {
		switch {
		case line.Op == linediff.Insert:
			after++
		case before == at.Line && line.Op == linediff.Keep:
			at.Line = after
			return at
		case before == at.Line:
			at.Line = after
			return inReplacement(at, line.Text, hunk.Lines[i:])
		case line.Op == linediff.Keep:
			before, after = before+1, after+1
		default:
			before++
		}
	}
	return at
}

// inReplacement takes the place where old was removed, and the rest of its hunk. Of the lines inserted there it picks
// the one that starts most like old. The column stays only if all that stands before it does.
func inReplacement(at plan.Location, old string, rest []linediff.Line) plan.Location {
	if end := slices.IndexFunc(rest, func(line linediff.Line) bool { return line.Op == linediff.Keep }); end >= 0 {
		rest = rest[:end]
	}
	first, longest := at.Line, -1
	for i, line := range lists.Filter(rest, func(line linediff.Line) bool { return line.Op == linediff.Insert }) {
		if shared := sharedStart(old, line.Text); shared > longest {
			at.Line, longest = first+i, shared
		}
	}
	if longest < at.Column-1 {
		at.Column = 0
	}
	return at
}

// sharedStart counts the characters with which both a and b begin.
func sharedStart(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return utf8.RuneCountInString(a[:n])
}
