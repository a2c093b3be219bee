package textfile

import (
	"strings"

	"dotnet-base/rewrite"
)

// AddElement inserts, after an element of a list, another that is written like it. The text must need no escapes.
func (f *File) AddElement(element *Node, text string) (rewrite.Edit, bool) {
	if !element.IsScalar() || element.Shape > Quoted || element.Parent == nil || element.Parent.IsMap() {
		return rewrite.Edit{}, false
	}
	if element.Shape == Quoted {
		quote := f.Text.String()[element.Start : element.Start+1]
		text = quote + text + quote
	}
	lead, line := f.lead(element.Start), f.Text.Line(element.End)
	switch {
	case element.Parent.Shape == List:
		return rewrite.Insert(line.End, f.Text.LineEnd(line.End)+lead+text), strings.Trim(lead, " ") == "-"
	case strings.Trim(lead, blanks) == "":
		return rewrite.Insert(element.End, ","+f.Text.LineEnd(line.End)+lead+text), true
	}
	return rewrite.Insert(element.End, ", "+text), true
}

// AddLine gives a YAML scalar one more line, which must need no escapes. One that is not a block becomes one.
func (f *File) AddLine(n *Node, text string) ([]rewrite.Edit, bool) {
	line, lineEnd := f.Text.Line(n.End), f.Text.LineEnd(n.End)
	switch {
	case n.Shape == Literal:
		return []rewrite.Edit{rewrite.Insert(line.End, lineEnd+f.lead(n.Start)+text)}, true
	case n.Shape > Quoted || n.Text == "" || n.Start < line.Start || strings.ContainsAny(n.Text, "\"\\\n"):
		return nil, false
	case n.Parent.Shape == FlowMap:
		return []rewrite.Edit{rewrite.Replace(n.Span, `"`+n.Text+`\n`+text+`"`)}, true
	}
	newLine := lineEnd + strings.Repeat(" ", len(f.lead(n.KeySpan.Start))) + f.indentAt(n.Parent)
	// A comment after the value stays where it is, which is now after the block's header.
	return []rewrite.Edit{rewrite.Replace(n.Span, "|"), rewrite.Insert(line.End, newLine+n.Text+newLine+text)}, true
}

// AddMembers appends lines to a YAML block map. A tab in a line stands for one more level of indentation.
func (f *File) AddMembers(m *Node, lines ...string) (rewrite.Edit, bool) {
	span, ok := f.blockOf(m)
	if !ok {
		return rewrite.Edit{}, false
	}
	return rewrite.Insert(span.End, f.laidOutLike(m, lines)), true
}

// AddMap inserts, after a map that is an element of a YAML block list, another with these lines, as for AddMembers.
func (f *File) AddMap(element *Node, lines ...string) (rewrite.Edit, bool) {
	span, ok := f.Lines(element)
	if !ok {
		return rewrite.Edit{}, false
	}
	lead := f.lead(element.Children[0].KeySpan.Start)
	return rewrite.Insert(span.End, strings.Replace(f.laidOutLike(element, lines), strings.Repeat(" ", len(lead)), lead, 1)), true
}

// Lines is the span of a map that is an element of a YAML block list, from the start of its "-" line to the end of its
// last.
func (f *File) Lines(element *Node) (rewrite.Span, bool) {
	span, ok := f.blockOf(element)
	return span, ok && element.Parent != nil && element.Parent.Shape == List && strings.Trim(f.lead(element.Children[0].KeySpan.Start), " ") == "-"
}

// blockOf is the lines of a block map. It fails if the map ends in a bracket, whose place the parser does not give.
func (f *File) blockOf(m *Node) (rewrite.Span, bool) {
	if m == nil || m.Shape != Map {
		return rewrite.Span{}, false
	}
	last := m
	for last.Shape == Map || last.Shape == List {
		last = last.Children[len(last.Children)-1]
	}
	end := max(last.End, last.KeySpan.End)
	return rewrite.Span{Start: f.Text.Line(m.Children[0].KeySpan.Start).Start, End: f.Text.Line(end).End}, last.IsScalar() && end > 0
}

// laidOutLike starts each line on a new one, in the column of a block map's keys.
func (f *File) laidOutLike(m *Node, lines []string) string {
	first := m.Children[0].KeySpan.Start
	newLine := f.Text.LineEnd(first) + strings.Repeat(" ", len(f.lead(first)))
	return newLine + strings.ReplaceAll(strings.Join(lines, newLine), "\t", f.indentAt(m))
}

// indentAt is one level of indentation, as the nearest block map at or above n has it.
func (f *File) indentAt(n *Node) string {
	for ; n != nil; n = n.Parent {
		if n.Shape == Map && n.KeySpan.End > 0 {
			return strings.Repeat(" ", max(1, len(f.lead(n.Children[0].KeySpan.Start))-len(f.lead(n.KeySpan.Start))))
		}
	}
	return "  "
}

// lead is what stands before offset on its line.
func (f *File) lead(offset int) string {
	return f.Text.Slice(rewrite.Span{Start: f.Text.Line(offset).Start, End: offset})
}
