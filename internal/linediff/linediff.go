// Package linediff compares texts by line, for patches and for display.
package linediff

import (
	"fmt"
	"strings"

	"dotnet-base/rewrite"
)

// contextLines is how many unchanged lines stand on each side of a change.
const contextLines = 3

// Op says what happens to a line. It is the character that a unified diff puts before it.
type Op byte

// The operations.
const (
	Keep   Op = ' '
	Delete Op = '-'
	Insert Op = '+'
)

// Line is one line of a hunk.
type Line struct {
	Op   Op
	Text string
}

// Range is the lines of one side that a hunk covers. Start counts from 1; with no lines, it is the line that follows.
type Range struct{ Start, Count int }

// String spells the range as a unified diff does.
func (r Range) String() string {
	switch r.Count {
	case 0:
		return fmt.Sprintf("%d,0", r.Start-1)
	case 1:
		return fmt.Sprint(r.Start)
	}
	return fmt.Sprintf("%d,%d", r.Start, r.Count)
}

// Hunk is changes that lie close together, with their context.
type Hunk struct {
	Before, After Range
	Lines         []Line
}

// Header is the hunk's "@@" line, without a line end.
func (h Hunk) Header() string { return fmt.Sprintf("@@ -%s +%s @@", h.Before, h.After) }

func (h *Hunk) add(op Op, lines []string) {
	for _, text := range lines {
		h.Lines = append(h.Lines, Line{op, text})
	}
	if op != Insert {
		h.Before.Count += len(lines)
	}
	if op != Delete {
		h.After.Count += len(lines)
	}
}

// block is a run of lines that differ, from one pair of indexes up to another.
type block struct{ from, to pair }

func blocks(before, after []string) []block {
	var (
		found []block
		next  pair
	)
	for _, same := range append(match(before, after), pair{len(before), len(after)}) {
		if same != next {
			found = append(found, block{next, same})
		}
		next = pair{same.before + 1, same.after + 1}
	}
	return found
}

// Hunks is the shortest way from one list of lines to another.
func Hunks(before, after []string) []Hunk {
	var (
		hunks []Hunk
		hunk  Hunk
	)
	changed := blocks(before, after)
	for i, b := range changed {
		if hunk.Lines == nil {
			lead := min(contextLines, b.from.before)
			hunk.Before.Start, hunk.After.Start = b.from.before-lead+1, b.from.after-lead+1
			hunk.add(Keep, before[b.from.before-lead:b.from.before])
		}
		hunk.add(Delete, before[b.from.before:b.to.before])
		hunk.add(Insert, after[b.from.after:b.to.after])
		if i+1 < len(changed) && changed[i+1].from.before-b.to.before <= 2*contextLines {
			hunk.add(Keep, before[b.to.before:changed[i+1].from.before])
			continue
		}
		hunk.add(Keep, before[b.to.before:min(b.to.before+contextLines, len(before))])
		hunks, hunk = append(hunks, hunk), Hunk{}
	}
	return hunks
}

// Display compares two files as an editor shows them: decoded, as valid UTF-8, and without line ends of any kind.
func Display(before, after []byte) []Hunk {
	hunks := Hunks(decodedLines(before), decodedLines(after))
	for _, hunk := range hunks {
		for i, line := range hunk.Lines {
			hunk.Lines[i].Text = strings.ToValidUTF8(line.Text, "\uFFFD")
		}
	}
	return hunks
}

func decodedLines(data []byte) []string {
	content := string(data)
	if text, err := rewrite.Decode(data); err == nil {
		content = text.String()
	}
	if content == "" {
		return nil
	}
	content = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(content)
	return strings.Split(strings.TrimSuffix(content, "\n"), "\n")
}
