package explain

import (
	"fmt"
	"strings"
	"unicode"
)

// Mermaid draws the tree as a flowchart. The edges from each node are numbered in evaluation order.
func (i *Imports) Mermaid() string {
	chart := &flowchart{}
	chart.WriteString("flowchart LR\n")
	chart.addTree(i.Project)
	for _, file := range i.Unreached {
		chart.addNode("[", file.Path+" (never reached)", "]:::absent")
	}
	chart.WriteString("  classDef absent stroke-dasharray: 4 4\n")
	return chart.String()
}

type flowchart struct {
	strings.Builder
	nodes int
}

func (c *flowchart) addTree(node *Node) (id string) {
	switch node.Kind {
	case Sdk, Phase:
		id = c.addNode("([", node.Name, "])")
	case SkippedImport, UnreadImport:
		id = c.addNode("[", node.Name+" ("+string(node.Kind)+")", "]:::absent")
	default:
		id = c.addNode("[", node.Name, "]")
	}
	for i, child := range node.Children {
		childID := c.addTree(child)
		fmt.Fprintf(c, "  %s -->|%d| %s\n", id, i+1, childID)
	}
	return id
}

func (c *flowchart) addNode(open, label, close string) (id string) {
	id = fmt.Sprintf("n%d", c.nodes)
	c.nodes++
	fmt.Fprintf(c, "  %s%s\"%s\"%s\n", id, open, mermaidText(label), close)
	return id
}

// mermaidText writes as an entity code whatever Mermaid could take for syntax, HTML or Markdown. That includes
// the space of a list item, and that of a "direction" statement, which Mermaid finds even inside quotes.
func mermaidText(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		isPlainSpace := r == ' ' && strings.Trim(text[:i], "0123456789.)- ") != "" && !strings.HasSuffix(text[:i], "direction")
		if isPlainSpace || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("./-()", r) {
			escaped.WriteRune(r)
		} else {
			fmt.Fprintf(&escaped, "#%d;", r)
		}
	}
	return escaped.String()
}
