package rewrite

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Span is the bytes of a [Text] from Start up to, but not including, End.
type Span struct{ Start, End int }

// Edit replaces a span with new text. An empty span inserts; empty text deletes.
type Edit struct {
	Span
	Text string
}

// Replace is the edit that puts text in the place of span.
func Replace(span Span, text string) Edit { return Edit{span, text} }

// Insert is the edit that puts text at offset.
func Insert(offset int, text string) Edit { return Edit{Span{offset, offset}, text} }

// Delete is the edit that removes span.
func Delete(span Span) Edit { return Edit{Span: span} }

// Apply splices the edits, which all refer to t, and returns the result in t's encoding.
//
// Equal edits count once, since several projects may ask the same of a file that they share. Insertions at one offset
// keep their order. Edits that overlap are an error, and so is an insertion inside a replaced span.
func (t *Text) Apply(edits ...Edit) (*Text, error) {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	var (
		result   strings.Builder
		previous Edit
		applied  = make(map[Edit]bool, len(edits))
	)
	for _, edit := range edits {
		switch {
		case applied[edit]:
			continue
		case edit.Start < 0 || edit.End < edit.Start || edit.End > len(t.content):
			return nil, fmt.Errorf("the edit of bytes %d to %d lies outside the text", edit.Start, edit.End)
		case edit.Start < previous.End:
			return nil, fmt.Errorf("the edits at %s and %s overlap", t.place(previous.Start), t.place(edit.Start))
		}
		result.WriteString(t.content[previous.End:edit.Start])
		result.WriteString(edit.Text)
		previous, applied[edit] = edit, true
	}
	result.WriteString(t.content[previous.End:])
	return &Text{result.String(), t.encoding}, nil
}

func (t *Text) place(offset int) string {
	line, column := t.Position(offset)
	return fmt.Sprintf("%d:%d", line, column)
}
