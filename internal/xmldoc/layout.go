package xmldoc

import (
	"strings"

	"dotnet-base/rewrite"
)

const defaultIndentUnit = "  "

// gap is the white space, which may be none, between two pieces of markup.
type gap struct {
	rewrite.Span
	lineStarts  []int
	first, last bool // in the content of its element
}

// gapAt is the gap around an offset in the content of e.
func (e *Element) gapAt(offset int) gap {
	source := e.source()
	g := gap{Span: rewrite.Span{Start: spaceStart(source, offset)}}
	for g.End = g.Start; g.End < len(source) && isSpace(source[g.End]); g.End++ {
		if c := source[g.End]; c == '\n' || c == '\r' && !strings.HasPrefix(source[g.End:], "\r\n") {
			g.lineStarts = append(g.lineStarts, g.End+1)
		}
	}
	g.first, g.last = g.Start == e.contentStart(), g.End == e.Inner.End
	return g
}

// contentStart leaves a comment on the line of the start tag with that tag.
func (e *Element) contentStart() int { return skipTrailingComments(e.source(), e.Inner.Start) }

// spaceStart is the start of the white space that ends at offset.
func spaceStart(source string, offset int) int {
	return len(strings.TrimRight(source[:offset], whiteSpace))
}

func (g gap) hasBlankLine() bool { return len(g.lineStarts) > 1 }

// blankLine is the topmost or the lowest of the gap's blank lines, with its line end.
func (g gap) blankLine(topmost bool) rewrite.Span {
	i := len(g.lineStarts) - 2
	if topmost {
		i = 0
	}
	return rewrite.Span{Start: g.lineStarts[i], End: g.lineStarts[i+1]}
}

// wantsBlankLine reports whether a new child at place is set apart. At either end, the nearest siblings decide.
func (e *Element) wantsBlankLine(place gap) bool {
	switch {
	case place.first == place.last:
		return place.hasBlankLine()
	case len(e.Children) < 2:
		return e.gapAt(e.contentStart()).hasBlankLine() || e.gapAt(e.Inner.End).hasBlankLine()
	}
	upper := e.Children[0]
	if place.last {
		upper = e.Children[len(e.Children)-2]
	}
	return e.gapAt(skipTrailingComments(e.source(), upper.Outer.End)).hasBlankLine()
}

// indent is the white space that starts the line of e.
func (e *Element) indent() string {
	line := e.source()[e.Document.Text.Line(e.Outer.Start).Start:]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (e *Element) startsLine() bool {
	before := strings.TrimRight(e.source()[:e.Outer.Start], " \t")
	return before == "" || isSpace(before[len(before)-1])
}

// indentAt is the indent for a new child at place: that of the child below, else of the one above.
func (e *Element) indentAt(place gap) string {
	next := e.childAt(place.End)
	for _, i := range []int{next, next - 1} {
		if 0 <= i && i < len(e.Children) && e.Children[i].startsLine() {
			return e.Children[i].indent()
		}
	}
	return e.indent() + e.indentUnit()
}

// indentUnit is what one level of nesting adds to the indent, judged as near to e as possible.
func (e *Element) indentUnit() string {
	for ; e != nil; e = e.Parent {
		for inner := range e.Walk {
			if inner == e || !inner.startsLine() {
				continue
			}
			if unit, ok := strings.CutPrefix(inner.indent(), inner.Parent.indent()); ok && unit != "" {
				return unit
			}
		}
	}
	return defaultIndentUnit
}
