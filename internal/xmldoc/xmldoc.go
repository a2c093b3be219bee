// Package xmldoc parses XML as MSBuild does, keeps the span of everything, and makes edits that fit their surroundings.
package xmldoc

import (
	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// Document is a parsed file. It is immutable, so evaluations share it.
type Document struct {
	Path string
	Text *rewrite.Text
	Root *Element
}

// Element is an XML element and its place in the text.
type Element struct {
	Name     string
	Attrs    []Attr
	Children []*Element
	Parent   *Element
	Document *Document
	Outer    rewrite.Span // from "<" to the end of the closing tag
	Inner    rewrite.Span // between the tags; empty, and at Outer.End, when the element closes itself
}

// Attr is an attribute. Value has its entities decoded.
type Attr struct {
	Name, Value string
	Outer       rewrite.Span // name="value"
	Inner       rewrite.Span // between the quotes
}

// Position is the place of a byte offset.
func (d *Document) Position(offset int) diag.Position {
	line, column := d.Text.Position(offset)
	return diag.Position{File: d.Path, Line: line, Column: column}
}

// Position is the place of the element's "<".
func (e *Element) Position() diag.Position { return e.Document.Position(e.Outer.Start) }

// Attr finds an attribute by its exact name, or returns nil.
func (e *Element) Attr(name string) *Attr {
	for i := range e.Attrs {
		if e.Attrs[i].Name == name {
			return &e.Attrs[i]
		}
	}
	return nil
}

// AttrValue is the value of an attribute, or "" if there is none.
func (e *Element) AttrValue(name string) string {
	if attr := e.Attr(name); attr != nil {
		return attr.Value
	}
	return ""
}

// Walk visits e and then its descendants, in document order. It is an iter.Seq.
func (e *Element) Walk(yield func(*Element) bool) { e.walk(yield) }

func (e *Element) walk(yield func(*Element) bool) bool {
	if !yield(e) {
		return false
	}
	for _, child := range e.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}
