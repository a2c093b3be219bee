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
	case n.Shape > Quoted || n.Start < line.Start || strings.ContainsAny(n.Text, "\"\\\n"):
		return nil, false
	case n.Parent.Shape == FlowMap:
		return []rewrite.Edit{rewrite.Replace(n.Span, `"`+n.Text+`\n`+text+`"`)}, true
	}
	keyColumn := len(f.lead(n.KeySpan.Start))
	step := 2
	if outer := n.Parent.KeySpan; outer.End > 0 {
		step = max(1, keyColumn-len(f.lead(outer.Start)))
	}
	newLine := lineEnd + strings.Repeat(" ", keyColumn+step)
	// A comment after the value stays where it is, which is now after the block's header.
	return []rewrite.Edit{rewrite.Replace(n.Span, "|"), rewrite.Insert(line.End, newLine+n.Text+newLine+text)}, true
}

// Lines is the span of a map that is an element of a YAML block list, from the start of its "-" line to the end of its
// last.
func (f *File) Lines(element *Node) (rewrite.Span, bool) {
	if element.Shape != Map || element.Parent == nil || element.Parent.Shape != List {
		return rewrite.Span{}, false
	}
	first, end := element.Children[0].KeySpan.Start, 0
	for n := range element.Walk {
		end = max(end, n.End, n.KeySpan.End)
	}
	return rewrite.Span{Start: f.Text.Line(first).Start, End: f.Text.Line(end).End}, strings.Trim(f.lead(first), " ") == "-"
}

// lead is what stands before offset on its line.
func (f *File) lead(offset int) string {
	return f.Text.Slice(rewrite.Span{Start: f.Text.Line(offset).Start, End: offset})
}
