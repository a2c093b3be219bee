package textfile

import (
	"strings"

	"dotnet-base/rewrite"
)

// Node is a value of a JSON or YAML file. Its methods accept nil, so that look-ups can be chained.
type Node struct {
	// Key is the name of a member. An element of a list has its list's.
	Key     string
	KeySpan rewrite.Span
	// Span is a scalar with its quotes. That of a YAML block starts at its first word.
	rewrite.Span
	Shape    Shape
	Text     string // of a scalar
	Parent   *Node
	Children []*Node

	run run
	// alias is the scalar that a YAML alias stands for. The alias itself has no text and no span.
	alias *Node
}

// Shape is the way that a Node is written.
type Shape uint8

// The shapes.
const (
	Plain   Shape = iota // a scalar with no quotes
	Quoted               // a scalar between quotes
	Literal              // a YAML block that keeps its lines
	Folded               // a YAML block that joins them
	Map
	FlowMap  // between braces
	List     // one element a line, after "-"
	FlowList // between brackets
)

// IsScalar reports whether n is a string, a number or the like.
func (n *Node) IsScalar() bool { return n != nil && n.Shape < Map }

// IsMap reports whether n has members.
func (n *Node) IsMap() bool { return n != nil && (n.Shape == Map || n.Shape == FlowMap) }

// Word is a scalar as one word, or nil if it is empty. That of an alias lies at its anchor.
func (n *Node) Word() *Word {
	if n != nil && n.alias != nil {
		return n.alias.Word()
	}
	if n.String() == "" {
		return nil
	}
	return (&Word{Key: n.Key, Node: n}).holding(n.run)
}

// Get follows keys, in any letter case, and returns nil if one is missing.
func (n *Node) Get(keys ...string) *Node {
	if n == nil || len(keys) == 0 {
		return n
	}
	for _, child := range n.Children {
		if n.IsMap() && strings.EqualFold(child.Key, keys[0]) {
			return child.Get(keys[1:]...)
		}
	}
	return nil
}

// String is the text of a scalar, and "" for anything else.
func (n *Node) String() string { return n.content().text }

// Items are the members of a map or the elements of a list.
func (n *Node) Items() []*Node {
	if n == nil {
		return nil
	}
	return n.Children
}

// Walk visits n and then its descendants, in file order. It is an iter.Seq.
func (n *Node) Walk(yield func(*Node) bool) { n.walk(yield) }

func (n *Node) walk(yield func(*Node) bool) bool {
	if n == nil {
		return true
	}
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

func (n *Node) content() run {
	if n == nil {
		return run{}
	}
	return n.run
}

// at returns the scope of the words in n.
func (s scope) at(n *Node) scope {
	s.node, s.key = n, n.Key
	return s
}

// values records every scalar under n as a value.
func (s scope) values(n *Node) {
	for scalar := range n.Walk {
		s.at(scalar).value(scalar.run)
	}
}

// setRoot records the parsed file, and its comments: whatever follows a marker between two scalars.
func (s scope) setRoot(root *Node, markers string) {
	s.file.content.root = root
	text, end := s.file.Text.String(), 0
	upTo := func(next rewrite.Span) {
		if next.Start < end || next.End == 0 {
			return
		}
		if i := strings.IndexAny(text[end:next.Start], markers); i >= 0 {
			s.comment(rewrite.Span{Start: end + i, End: next.Start})
		}
		end = next.End
	}
	for n := range root.Walk {
		upTo(n.KeySpan)
		if n.IsScalar() {
			upTo(n.Span)
		}
	}
	upTo(rewrite.Span{Start: len(text), End: len(text)})
}
