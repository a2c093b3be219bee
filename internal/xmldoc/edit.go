package xmldoc

import (
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

// The edits below put each node on its own lines, with the indent and line end of its neighbours. Where the siblings
// are set apart by blank lines, so is the new node; where they share a line, it joins them. Remove undoes any of
// this byte for byte, except that an empty element which had to be opened stays open.

// Prepend adds nodes as the first children of e, opening e if it closes itself.
func (e *Element) Prepend(nodes ...Node) rewrite.Edit {
	if e.closesItself() {
		return e.open(nodes)
	}
	return e.insert(e.gapAt(e.contentStart()), nodes)
}

// Append adds nodes as the last children of e, opening e if it closes itself.
func (e *Element) Append(nodes ...Node) rewrite.Edit {
	if e.closesItself() {
		return e.open(nodes)
	}
	return e.insert(e.gapAt(e.Inner.End), nodes)
}

// InsertAfter adds nodes below e and a comment that ends its line. The root can have no siblings.
func (e *Element) InsertAfter(nodes ...Node) rewrite.Edit {
	return e.Parent.insert(e.Parent.gapAt(skipTrailingComments(e.source(), e.Outer.End)), nodes)
}

func (e *Element) insert(place gap, nodes []Node) rewrite.Edit {
	if len(nodes) == 0 {
		return rewrite.Insert(place.Start, "")
	}
	if len(place.lineStarts) == 0 {
		if place.Span == e.Inner {
			return e.open(nodes)
		}
		return rewrite.Insert(place.End, e.printer(place.Start).inline(nodes, e.indent()))
	}
	// The new blank line is a copy of its neighbour, so it does not matter which of the two Remove takes.
	at, separator := place.lineStarts[len(place.lineStarts)-1], ""
	below := place.last && !place.first
	if below {
		at = place.lineStarts[0]
	}
	printer := e.printer(at - 1)
	if e.wantsBlankLine(place) {
		separator = printer.lineEnd
		if place.hasBlankLine() {
			separator = e.Document.Text.Slice(place.blankLine(below))
		}
	}
	lines := printer.lines(nodes, e.indentAt(place), separator)
	if below {
		return rewrite.Insert(at, separator+lines)
	}
	return rewrite.Insert(at, lines+separator)
}

// open gives children to an element that is empty and on one line.
func (e *Element) open(nodes []Node) rewrite.Edit {
	printer := e.printer(e.Outer.End)
	return e.setContent(printer.lineEnd + printer.lines(nodes, e.indent()+printer.unit, "") + e.indent())
}

// SetText replaces the content of e.
func (e *Element) SetText(text string) rewrite.Edit {
	return e.setContent(e.Document.escaper().text(text))
}

func (e *Element) setContent(markup string) rewrite.Edit {
	if e.closesItself() {
		return rewrite.Replace(e.AfterAttrs(), ">"+markup+"</"+e.Name+">")
	}
	return rewrite.Replace(e.Inner, markup)
}

// AfterAttrs is all of the element that follows its name and attributes.
func (e *Element) AfterAttrs() rewrite.Span {
	return rewrite.Span{Start: e.attrsEnd(), End: e.Outer.End}
}

// attrsEnd is the end of the last attribute, or of the name.
func (e *Element) attrsEnd() int {
	if len(e.Attrs) == 0 {
		return e.Outer.Start + len("<") + len(e.Name)
	}
	return e.Attrs[len(e.Attrs)-1].Outer.End
}

// SetAttr changes an attribute within its own quotes, or adds it after the others.
func (e *Element) SetAttr(name, value string) rewrite.Edit {
	source, escaper := e.source(), e.Document.escaper()
	if attr := e.Attr(name); attr != nil {
		return rewrite.Replace(attr.Inner, escaper.attribute(value, source[attr.Inner.End]))
	}
	space, quote := " ", byte('"')
	if len(e.Attrs) > 0 {
		last := e.Attrs[len(e.Attrs)-1]
		if before := source[spaceStart(source, last.Outer.Start):last.Outer.Start]; strings.ContainsAny(before, "\r\n") {
			space = before
		}
		if !strings.Contains(value, "'") {
			quote = source[last.Inner.End]
		}
	}
	return rewrite.Insert(e.attrsEnd(), space+name+"="+string(quote)+escaper.attribute(value, quote)+string(quote))
}

// RemoveAttr deletes an attribute of e with the white space that set it apart.
func (e *Element) RemoveAttr(attr *Attr) rewrite.Edit {
	return rewrite.Delete(rewrite.Span{Start: spaceStart(e.source(), attr.Outer.Start), End: attr.Outer.End})
}

// Remove deletes spans of whole elements or comments, with the lines that this empties and a blank line that only set
// them apart. Pass all that go from one document in one call, so that neighbours do not claim the same white space.
func (d *Document) Remove(spans ...rewrite.Span) []rewrite.Edit {
	var edits []rewrite.Edit
	for _, run := range d.runs(spans) {
		edits = append(edits, rewrite.Delete(d.withOwnSpace(run)))
	}
	return edits
}

// runs joins the spans that overlap or have only white space between them.
func (d *Document) runs(spans []rewrite.Span) []rewrite.Span {
	var runs []rewrite.Span
	for _, span := range slices.SortedFunc(slices.Values(spans), func(a, b rewrite.Span) int { return a.Start - b.Start }) {
		if last := len(runs) - 1; last >= 0 && spaceStart(d.Text.String(), span.Start) <= runs[last].End {
			runs[last].End = max(runs[last].End, span.End)
		} else {
			runs = append(runs, span)
		}
	}
	return runs
}

func (d *Document) withOwnSpace(run rewrite.Span) rewrite.Span {
	parent := d.Root.innermostAround(run.Start)
	above, below := parent.gapAt(run.Start), parent.gapAt(run.End)
	startsLine, endsLine := len(above.lineStarts) > 0, len(below.lineStarts) > 0
	switch {
	case !startsLine && !endsLine:
		return run
	case !startsLine:
		return rewrite.Span{Start: above.Start, End: run.End}
	case !endsLine:
		return rewrite.Span{Start: run.Start, End: below.End}
	}
	lines := rewrite.Span{Start: above.lineStarts[len(above.lineStarts)-1], End: below.lineStarts[0]}
	switch {
	case above.hasBlankLine() && below.last && (below.hasBlankLine() || !above.first):
		lines.Start = above.blankLine(false).Start
	case below.hasBlankLine() && (above.hasBlankLine() || above.first && !below.last):
		lines.End = below.blankLine(true).End
	}
	return lines
}

// innermostAround finds the element whose own content holds offset.
func (e *Element) innermostAround(offset int) *Element {
	if i := e.childAt(offset); i > 0 && offset < e.Children[i-1].Outer.End {
		return e.Children[i-1].innermostAround(offset)
	}
	return e
}
