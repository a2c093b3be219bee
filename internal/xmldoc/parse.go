package xmldoc

import (
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// The limits of a document, which docs/safety.md states.
const (
	MaxDepth      = 256
	MaxNodes      = 250_000 // elements and attributes together
	MaxAttributes = 256     // on one element
)

// Parse reads a document. Its errors are of type *diag.Error, and quote no more of the text than a name.
//
// As in MSBuild, the declared encoding and a DOCTYPE are ignored, so no entity is ever defined or expanded.
func Parse(path string, text *rewrite.Text) (*Document, error) {
	source := text.String()
	p := parser{
		scanner:  scanner{document: &Document{Path: path, Text: text}, source: source},
		elements: slab[Element]{expected: strings.Count(source, "<") - strings.Count(source, "</") - strings.Count(source, "<!")},
		attrs:    slab[Attr]{expected: strings.Count(source, `="`)},
	}
	p.children.expected = p.elements.expected
	if err := p.file(); err != nil {
		return nil, err
	}
	return p.document, nil
}

type parser struct {
	scanner
	nodes int

	elements slab[Element]
	attrs    slab[Attr]
	children slab[*Element]

	// These hold what belongs to the open elements, until its number is known.
	openAttrs    []Attr
	openChildren []*Element
}

// slab hands out parts of a few large arrays, so that a document costs a handful of allocations.
type slab[T any] struct {
	free     []T
	expected int // a guess of how many more are needed
}

func (s *slab[T]) copyOf(values ...T) []T {
	n := len(values)
	if n == 0 {
		return nil
	}
	if len(s.free) < n {
		s.free = make([]T, max(n, min(s.expected, 1024)))
	}
	part := s.free[:n:n]
	s.free, s.expected = s.free[n:], s.expected-n
	copy(part, values)
	return part
}

func (p *parser) file() *diag.Error {
	if err := p.checkCharacters(); err != nil {
		return err
	}
	for p.skipSpace(); p.at < len(p.source); p.skipSpace() {
		var err *diag.Error
		switch {
		case p.sees(commentOpen):
			err = p.comment()
		case p.sees("<?"):
			err = p.instruction()
		case p.sees("<!DOCTYPE") && p.document.Root == nil:
			err = p.doctype()
		case !p.sees("<"):
			err = p.malformed(p.at, "there is text outside the root element")
		case p.document.Root != nil:
			err = p.malformed(p.at, "there is markup after the end of the root element")
		default:
			p.document.Root, err = p.element(nil, 1)
		}
		if err != nil {
			return err
		}
	}
	if p.document.Root == nil {
		return p.malformed(0, "the file has no root element").WithRemedy("give it one, such as <Project />, or delete the file")
	}
	return nil
}

func (p *parser) element(parent *Element, depth int) (*Element, *diag.Error) {
	start := p.at
	if depth > MaxDepth {
		return nil, p.pastLimit(start, "elements are nested more than %d deep", MaxDepth)
	}
	p.at++
	e := &p.elements.copyOf(Element{Name: p.name(), Parent: parent, Document: p.document})[0]
	e.Outer.Start = start
	if e.Name == "" {
		return nil, p.malformed(start, `"<" is not followed by a name`).WithRemedy(`write "&lt;" for a literal "<"`)
	}
	if err := p.attributes(e); err != nil {
		return nil, err
	}
	if p.nodes += 1 + len(e.Attrs); p.nodes > MaxNodes {
		return nil, p.pastLimit(start, "the file has more than %d elements and attributes", MaxNodes)
	}
	if p.take("/>") {
		e.Inner, e.Outer.End = rewrite.Span{Start: p.at, End: p.at}, p.at
		return e, nil
	}
	p.at++
	if err := p.content(e, depth); err != nil {
		return nil, err
	}
	return e, p.endTag(e)
}

// attributes reads up to the ">" or "/>" of a start tag.
func (p *parser) attributes(e *Element) *diag.Error {
	p.openAttrs = p.openAttrs[:0]
	for spaced := p.skipSpace(); !p.sees(">") && !p.sees("/>"); spaced = p.skipSpace() {
		start := p.at
		name := p.name()
		switch {
		case name == "":
			return p.malformed(start, `the tag <%s is not closed by ">"`, brief(e.Name))
		case !spaced:
			return p.malformed(start, "there is no space before the attribute %s", brief(name))
		case len(p.openAttrs) == MaxAttributes:
			return p.pastLimit(start, "an element has more than %d attributes", MaxAttributes)
		case slices.ContainsFunc(p.openAttrs, func(other Attr) bool { return other.Name == name }):
			return p.malformed(start, "the attribute %s is given twice", brief(name))
		}
		inner, err := p.attributeValue(name)
		if err != nil {
			return err
		}
		p.openAttrs = append(p.openAttrs, Attr{
			Name: name, Value: decode(p.source[inner.Start:inner.End]), Outer: rewrite.Span{Start: start, End: p.at}, Inner: inner,
		})
	}
	e.Attrs = p.attrs.copyOf(p.openAttrs...)
	return nil
}

func (p *parser) attributeValue(name string) (inner rewrite.Span, err *diag.Error) {
	p.skipSpace()
	assigned := p.take("=")
	p.skipSpace()
	if !assigned || !p.take(`"`) && !p.take("'") {
		return inner, p.malformed(p.at, "the attribute %s has no value in quotes", brief(name))
	}
	inner.Start, inner.End = p.at, p.find(p.source[p.at-1:p.at])
	if i := strings.IndexByte(p.source[inner.Start:inner.End], '<'); i >= 0 {
		return inner, p.malformed(inner.Start+i, `the value of the attribute %s holds a "<"`, brief(name)).
			WithRemedy(`close its quotes, or write "&lt;" for a literal "<"`)
	}
	if inner.End == len(p.source) {
		return inner, p.malformed(inner.Start-1, "the quotes of the attribute %s are never closed", brief(name))
	}
	p.at = inner.End + 1
	return inner, p.checkReferences(inner)
}

// content reads up to the "</" of e's end tag.
func (p *parser) content(e *Element, depth int) *diag.Error {
	e.Inner.Start = p.at
	firstChild := len(p.openChildren)
	for !p.sees("</") {
		var err *diag.Error
		switch {
		case p.at == len(p.source):
			err = p.malformed(p.at, "the file ends before <%s> of line %d is closed", brief(e.Name), e.Position().Line)
		case !p.sees("<"):
			err = p.text()
		case p.sees(commentOpen):
			err = p.comment()
		case p.sees(cdataOpen):
			err = p.skipPast(cdataClose, "the CDATA section")
		case p.sees("<?"):
			err = p.instruction()
		default:
			var child *Element
			child, err = p.element(e, depth+1)
			p.openChildren = append(p.openChildren, child)
		}
		if err != nil {
			return err
		}
	}
	e.Inner.End = p.at
	e.Children = p.children.copyOf(p.openChildren[firstChild:]...)
	p.openChildren = p.openChildren[:firstChild]
	return nil
}

func (p *parser) endTag(e *Element) *diag.Error {
	p.take("</")
	if name := p.name(); name != e.Name {
		return p.malformed(e.Inner.End, "</%s> does not match <%s> of line %d", brief(name), brief(e.Name), e.Position().Line)
	}
	if p.skipSpace(); !p.take(">") {
		return p.malformed(p.at, `the tag </%s is not closed by ">"`, brief(e.Name))
	}
	e.Outer.End = p.at
	return nil
}
