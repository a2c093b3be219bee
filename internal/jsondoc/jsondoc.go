// Package jsondoc reads JSON with comments and trailing commas, as .NET's tools do, and keeps the span of every value.
package jsondoc

import (
	"bytes"
	"encoding/json"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// Document is a parsed file.
type Document struct {
	Path string
	Text *rewrite.Text
	Root *Value
}

// Kind is the type of a Value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// Value is a JSON value and its place in the text.
type Value struct {
	Kind     Kind
	Key      string // its name, if Parent is an object
	Text     string // a string's content with its escapes decoded; a number, true, false or null as written
	Children []*Value
	Parent   *Value
	Document *Document
	Outer    rewrite.Span
	Inner    rewrite.Span // between the quotes or brackets; otherwise the same as Outer
}

// Position is the place where v starts.
func (v *Value) Position() diag.Position { return v.Document.Position(v.Outer.Start) }

// Position is the place of a byte offset.
func (d *Document) Position(offset int) diag.Position {
	line, column := d.Text.Position(offset)
	return diag.Position{File: d.Path, Line: line, Column: column}
}

// Is reports whether v is of a kind. A nil value is of none.
func (v *Value) Is(kind Kind) bool { return v != nil && v.Kind == kind }

// Find descends through objects by exact keys, or returns nil. Of two equal keys it takes the first. v may be nil.
func (v *Value) Find(keys ...string) *Value {
	if len(keys) == 0 {
		return v
	}
	if v.Is(Object) {
		for _, member := range v.Children {
			if member.Key == keys[0] {
				return member.Find(keys[1:]...)
			}
		}
	}
	return nil
}

// Walk visits v and then its descendants, in document order. It is an iter.Seq.
func (v *Value) Walk(yield func(*Value) bool) { v.walk(yield) }

func (v *Value) walk(yield func(*Value) bool) bool {
	if !yield(v) {
		return false
	}
	for _, child := range v.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// SetString replaces v with a string.
func (v *Value) SetString(text string) rewrite.Edit {
	var quoted bytes.Buffer
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes
	return rewrite.Replace(v.Outer, strings.TrimSuffix(quoted.String(), "\n"))
}
