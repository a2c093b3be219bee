package xmldoc

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/beevik/etree"

	"dotnet-base/rewrite"
)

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
	document := etree.NewDocument()
	document.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	root.addTo(&document.Element)
	document.Indent(len(defaultIndentUnit))
	text, _ := document.WriteToString() // writing to memory cannot fail
	// .NET's tools put a space before the "/>" of an empty element. Nowhere else does "/>" end a line.
	return strings.NewReplacer("/>\n", " />"+lineEnd, "\n", lineEnd).Replace(text)
}

func (n Node) addTo(parent *etree.Element) {
	if n.Comment != "" {
		markup := escaper{}.comment(n.Comment)
		parent.CreateComment(markup[len(commentOpen) : len(markup)-len(commentClose)])
	}
	if n.Name == "" {
		return
	}
	element := parent.CreateElement(n.Name)
	for _, attr := range n.Attrs {
		element.CreateAttr(attr.Name, attr.Value)
	}
	if n.Text != "" {
		element.SetText(n.Text)
	}
	for _, child := range n.Children {
		child.addTo(element)
	}
}

// Verify checks that an edited file is still well-formed, with this parser and with one that shares no code with it.
func Verify(text *rewrite.Text) error {
	if _, err := Parse("", text); err != nil {
		// The fault is in the edit, so it must not pass for a fault in the user's input.
		return errors.New(err.Error())
	}
	if _, err := Etree(text); err != nil {
		return fmt.Errorf("not well-formed XML: %w", err)
	}
	return nil
}

// Etree reads text with etree, as MSBuild would decode it: whatever encoding it declares, and with U+FFFD for bytes
// that are not UTF-8.
func Etree(text *rewrite.Text) (*etree.Document, error) {
	document := etree.NewDocument()
	// ValidateInput stays off: it rejects whatever follows the root element, even a line end.
	document.ReadSettings.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return document, document.ReadFromString(withoutControlReferences(validUTF8(text.String())))
}

// withoutControlReferences drops references such as "&#x1B;", which MSBuild takes and etree does not.
func withoutControlReferences(source string) string {
	var out strings.Builder
	for {
		i := strings.Index(source, "&#")
		if i < 0 {
			return out.String() + source
		}
		const longest = 32
		r, length := reference(source[i:min(i+longest, len(source))])
		if length > 0 && isControl(r) {
			out.WriteString(source[:i] + "\uFFFD")
		} else {
			length = len("&#")
			out.WriteString(source[:i+length])
		}
		source = source[i+length:]
	}
}
