package report

import (
	"bytes"
	"strings"
	"unicode/utf8"
)

// style is the parameter of an ANSI "select graphic rendition" sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
)

// span is a part of a line. Only plain spans are wrapped, so that paths and links stay whole.
type span struct {
	style style
	text  string
}

// printer writes lines for a terminal or a log. Everything that passes through it is made safe.
type printer struct {
	out *bytes.Buffer
	Options
}

const indentWidth = 2

// line writes the spans that are not empty, with a space between them. If none is left, it writes nothing.
func (p *printer) line(depth int, spans ...span) {
	indent := depth * indentWidth
	column := 0
	for _, piece := range p.pieces(spans) {
		text := SafeLine(piece.text)
		width := utf8.RuneCountInString(text)
		switch {
		case column == 0:
			column = p.indent(indent)
		case p.Width > 0 && column+1+width >= p.Width:
			p.out.WriteByte('\n')
			column = p.indent(indent + indentWidth)
		default:
			column += p.indent(1)
		}
		p.out.WriteString(p.styled(piece.style, text))
		column += width
	}
	if column > 0 {
		p.out.WriteByte('\n')
	}
}

// pieces are the parts between which a line may break.
func (p *printer) pieces(spans []span) []span {
	var pieces []span
	for _, s := range spans {
		switch {
		case s.text == "":
		case s.style != plain || p.Width == 0:
			pieces = append(pieces, s)
		default:
			for word := range strings.SplitSeq(s.text, " ") {
				pieces = append(pieces, span{plain, word})
			}
		}
	}
	return pieces
}

func (p *printer) indent(width int) int {
	p.out.WriteString(strings.Repeat(" ", width))
	return width
}

func (p *printer) styled(s style, text string) string {
	if !p.Colour || s == plain {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (p *printer) blank() { p.out.WriteByte('\n') }
