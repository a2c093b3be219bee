package explain

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/report"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// Preprocess merges the user's files into one document, in evaluation order. Each import gives way to the content of
// the file that it read; the SDK, generated files and imports that were not followed leave a comment.
func (x *Explainer) Preprocess() string {
	m := &merger{documents: map[string]*xmldoc.Document{}}
	for _, document := range x.Evaluation.Files {
		m.documents[document.Path] = document
	}
	project, root := x.tree(), x.Evaluation.Project.Root
	m.WriteString(strings.TrimRight(x.Evaluation.Project.Text.Slice(rewrite.Span{Start: root.Outer.Start, End: root.Inner.Start}), "/> \t\r\n") + ">\n")
	m.content(project)
	m.WriteString("</Project>\n")
	return strings.ToValidUTF8(m.String(), "\uFFFD")
}

type merger struct {
	strings.Builder
	documents map[string]*xmldoc.Document
}

func (m *merger) node(node *Node) {
	switch node.Kind {
	case UserFile:
		m.comment("begin " + node.label())
		m.content(node)
		m.comment("end " + node.Name)
		return
	case Phase:
	default:
		m.comment(node.label())
	}
	for _, child := range node.Children {
		m.node(child)
	}
}

// content writes what stands inside the root of a user's file.
func (m *merger) content(file *Node) {
	document := m.documents[file.path]
	if !slices.ContainsFunc(file.Children, func(child *Node) bool { return child.Kind == Body }) {
		m.body(document, file.Children)
		return
	}
	for _, child := range file.Children {
		if child.Kind == Body {
			m.comment(child.Name)
			m.body(document, child.Children)
		} else {
			m.node(child)
		}
	}
}

// body copies a file's text, with nodes in place of the elements that brought them in.
func (m *merger) body(document *xmldoc.Document, nodes []*Node) {
	root := document.Root
	takeWhile := func(wanted func(by *xmldoc.Element) bool) {
		for ; len(nodes) > 0 && wanted(nodes[0].by); nodes = nodes[1:] {
			m.node(nodes[0])
		}
	}
	takeWhile(func(by *xmldoc.Element) bool { return by.Name != "Import" })
	from := root.Inner.Start
	for _, element := range root.Children {
		if element.Name == "Import" || element.Name == "ImportGroup" {
			m.copy(document.Text.Slice(rewrite.Span{Start: from, End: element.Outer.Start}))
			from = element.Outer.End
			takeWhile(func(by *xmldoc.Element) bool { return by == element || by.Parent == element || by.Name != "Import" })
		}
	}
	m.copy(document.Text.Slice(rewrite.Span{Start: from, End: root.Inner.End}))
}

// copy writes text as whole lines, with LF for every kind of line end.
func (m *merger) copy(text string) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if text = strings.TrimRight(strings.TrimLeft(text, "\n"), " \t\n"); text != "" {
		m.WriteString(text + "\n")
	}
}

func (m *merger) comment(text string) {
	for text = report.SafeLine(text); strings.Contains(text, "--"); {
		text = strings.ReplaceAll(text, "--", "- -")
	}
	fmt.Fprintf(m, "  <!-- %s -->\n", text)
}
