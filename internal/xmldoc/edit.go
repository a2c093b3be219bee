package xmldoc

import "dotnet-base/rewrite"

// Node is markup to be written. Its strings are plain text: they are escaped on the way into the file.
type Node struct {
	Comment  string // a one-line comment above the element; with no Name, the comment alone
	Name     string
	Attrs    []Attr // only Name and Value count
	Text     string
	Children []Node
}

// The edits below put each node on its own lines, with the indent and line end of its neighbours. Where the siblings
// are set apart by blank lines, so is the new node. Remove undoes any of them byte for byte.

// Prepend adds nodes as the first children of e, opening e if it closes itself.
func (e *Element) Prepend(nodes ...Node) rewrite.Edit { panic("TODO") }

// Append adds nodes as the last children of e, opening e if it closes itself.
func (e *Element) Append(nodes ...Node) rewrite.Edit { panic("TODO") }

// InsertBefore adds nodes above e and its leading comment.
func (e *Element) InsertBefore(nodes ...Node) rewrite.Edit { panic("TODO") }

// InsertAfter adds nodes below e.
func (e *Element) InsertAfter(nodes ...Node) rewrite.Edit { panic("TODO") }

// Remove deletes spans of whole elements or comments, with the lines that this empties and a blank line that only set
// them apart. Pass all that go from one document in one call, so that neighbours do not claim the same white space.
func (d *Document) Remove(spans ...rewrite.Span) []rewrite.Edit { panic("TODO") }

// SetText replaces the content of e.
func (e *Element) SetText(text string) rewrite.Edit { panic("TODO") }

// SetAttr changes an attribute within its own quotes, or adds it after the others.
func (e *Element) SetAttr(name, value string) rewrite.Edit { panic("TODO") }

// RemoveAttr deletes an attribute of e with the white space that set it apart.
func (e *Element) RemoveAttr(attr *Attr) rewrite.Edit { panic("TODO") }

// Render writes a new file whose root is node, indented by two spaces.
func Render(root Node, lineEnd string) string { panic("TODO") }
