package xmldoc

import "strings"

// Node is markup to be written. Its strings are plain text: they are escaped on the way into the file.
type Node struct {
	Comment  string // a one-line comment above the element; with no Name, the comment alone
	Name     string
	Attrs    []Attr // only Name and Value count
	Text     string
	Children []Node
}

// printer spells nodes in the style of the document that they go into.
type printer struct {
	escaper
	unit, lineEnd string
}

// printer is for new children of e, with the line end of the line that holds offset.
func (e *Element) printer(offset int) printer {
	return printer{e.Document.escaper(), e.indentUnit(), e.Document.Text.LineEnd(offset)}
}

// lines gives whole lines, with the separator between one node and the next.
func (p printer) lines(nodes []Node, indent, separator string) string {
	var out strings.Builder
	for i, node := range nodes {
		if i > 0 {
			out.WriteString(separator)
		}
		for _, markup := range p.markup(node, indent) {
			out.WriteString(indent + markup + p.lineEnd)
		}
	}
	return out.String()
}

// inline gives markup with no white space around it.
func (p printer) inline(nodes []Node, indent string) string {
	var out strings.Builder
	for _, node := range nodes {
		out.WriteString(strings.Join(p.markup(node, indent), ""))
	}
	return out.String()
}

// markup gives the comment and the element of a node, as far as it has them.
func (p printer) markup(node Node, indent string) []string {
	var pieces []string
	if node.Comment != "" {
		pieces = append(pieces, p.comment(node.Comment))
	}
	if node.Name == "" {
		return pieces
	}
	tag := "<" + node.Name
	for _, attr := range node.Attrs {
		tag += " " + attr.Name + `="` + p.attribute(attr.Value, '"') + `"`
	}
	content := p.text(node.Text)
	if len(node.Children) > 0 {
		content += p.lineEnd + p.lines(node.Children, indent+p.unit, "") + indent
	}
	if content == "" {
		return append(pieces, tag+" />")
	}
	return append(pieces, tag+">"+content+"</"+node.Name+">")
}

// Render writes a new file whose root is node, indented by two spaces.
func Render(root Node, lineEnd string) string {
	return printer{unit: defaultIndentUnit, lineEnd: lineEnd}.lines([]Node{root}, "", "")
}
