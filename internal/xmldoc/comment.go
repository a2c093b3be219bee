package xmldoc

import (
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

// Comment is an XML comment. Text is trimmed.
type Comment struct {
	Text  string
	Outer rewrite.Span
}

func (p part) comment() Comment {
	return Comment{strings.TrimSpace(validUTF8(p.source[len(commentOpen) : len(p.source)-len(commentClose)])), p.Span}
}

// Comments lists the comments directly inside e.
func (e *Element) Comments() []Comment {
	var comments []Comment
	for part := range e.parts() {
		if part.kind == commentPart {
			comments = append(comments, part.comment())
		}
	}
	return comments
}

// LeadingComment finds the comment that stands before e with only white space between them. One that ends the line
// of earlier markup belongs to that markup, and does not count.
func (e *Element) LeadingComment() (comment Comment, found bool) {
	if e.Parent == nil {
		return Comment{}, false
	}
	start := e.Parent.Inner.Start
	if i := e.Parent.childAt(e.Outer.Start); i > 0 {
		start = e.Parent.Children[i-1].Outer.End
	}
	for part := range partsIn(e.source(), rewrite.Span{Start: skipTrailingComments(e.source(), start), End: e.Outer.Start}, nil) {
		if part.kind == commentPart {
			comment, found = part.comment(), true
		} else if part.kind != spacePart {
			comment, found = Comment{}, false
		}
	}
	return comment, found
}

// childAt is the index of the first child that starts at offset or later.
func (e *Element) childAt(offset int) int {
	i, _ := slices.BinarySearchFunc(e.Children, offset, func(child *Element, offset int) int { return child.Outer.Start - offset })
	return i
}

// skipTrailingComments moves an offset in content past the comments that end its line.
func skipTrailingComments(source string, offset int) int {
	for end := offset; ; {
		rest := strings.TrimLeft(source[end:], " \t")
		switch {
		case strings.HasPrefix(rest, commentOpen):
			end = len(source) - len(rest) + len(firstPart(rest).source)
		case rest == "" || isSpace(rest[0]):
			return end
		default:
			return offset
		}
	}
}
