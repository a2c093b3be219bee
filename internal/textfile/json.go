package textfile

import (
	"github.com/tailscale/hujson"

	"dotnet-base/rewrite"
)

// readJSON parses the file as JSON with comments and trailing commas, or returns nil.
func (s scope) readJSON() *Node {
	root := ParseJSON(s.file.Text)
	if root != nil {
		s.setRoot(root, "/")
	}
	return root
}

func jsonNode(text *rewrite.Text, value hujson.Value, n *Node) *Node {
	n.Span = rewrite.Span{Start: value.StartOffset, End: value.EndOffset}
	switch v := value.Value.(type) {
	case *hujson.Object:
		n.Shape = FlowMap
		for _, member := range v.Members {
			key := jsonNode(text, member.Name, &Node{})
			n.Children = append(n.Children, jsonNode(text, member.Value, &Node{Key: key.Text, KeySpan: key.Span, Parent: n}))
		}
	case *hujson.Array:
		n.Shape = FlowList
		for _, element := range v.Elements {
			n.Children = append(n.Children, jsonNode(text, element, &Node{Key: n.Key, Parent: n}))
		}
	case hujson.Literal:
		inner := n.Span
		if v.Kind() == '"' {
			n.Shape, inner = Quoted, rewrite.Span{Start: n.Start + 1, End: n.End - 1}
		}
		n.run = unescaped(text, inner, backslashEscape)
		n.Text = n.run.text
	}
	return n
}

// ParseJSON reads a JSON file that is of no kind. It returns nil if the text does not parse.
func ParseJSON(text *rewrite.Text) *Node {
	// The parser wants a line end after a last comment, and a line feed to end any.
	data := []byte(text.String() + "\n")
	for i, c := range data {
		if c == '\r' {
			data[i] = '\n'
		} else if c >= 0x80 {
			data[i] = '_' // a legacy code page is not UTF-8
		}
	}
	value, err := hujson.Parse(data)
	if err != nil {
		return nil
	}
	return jsonNode(text, value, &Node{})
}
