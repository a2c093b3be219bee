package textfile

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"go.yaml.in/yaml/v3"

	"dotnet-base/rewrite"
)

// readYAML parses the file, or returns nil. Several documents become the elements of a list.
func (s scope) readYAML() *Node {
	r := newYAMLReader(s.file.Text)
	root := &Node{Shape: List}
	for decoder := yaml.NewDecoder(bytes.NewReader(r.ascii)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil
		}
		for _, top := range document.Content {
			root.Children = append(root.Children, r.node(top, &Node{}))
		}
	}
	if len(root.Children) == 1 {
		root = root.Children[0]
	}
	s.setRoot(root, "#")
	return root
}

// yamlReader finds the spans of scalars, of which the parser gives only the line and column.
type yamlReader struct {
	text *rewrite.Text
	// ascii is the text with "_" for every other byte, so that columns count bytes and any code page parses.
	ascii   []byte
	lines   []int
	anchors map[*yaml.Node]*Node
}

func newYAMLReader(text *rewrite.Text) *yamlReader {
	r := &yamlReader{text: text, ascii: []byte(text.String()), lines: []int{0}, anchors: map[*yaml.Node]*Node{}}
	for i, c := range r.ascii {
		if c >= 0x80 {
			r.ascii[i] = '_'
		} else if lineEndLength(text.String()[i:]) == 1 {
			r.lines = append(r.lines, i+1)
		}
	}
	return r
}

func (r *yamlReader) node(y *yaml.Node, n *Node) *Node {
	switch y.Kind {
	case yaml.MappingNode:
		if n.Shape = Map; y.Style&yaml.FlowStyle != 0 {
			n.Shape = FlowMap
		}
		for i := 0; i+1 < len(y.Content); i += 2 {
			key := r.node(y.Content[i], &Node{})
			n.Children = append(n.Children, r.node(y.Content[i+1], &Node{Key: key.Text, KeySpan: key.Span, Parent: n}))
		}
	case yaml.SequenceNode:
		if n.Shape = List; y.Style&yaml.FlowStyle != 0 {
			n.Shape = FlowList
		}
		for _, element := range y.Content {
			n.Children = append(n.Children, r.node(element, &Node{Key: n.Key, Parent: n}))
		}
	case yaml.ScalarNode:
		if y.Value != "" && y.Line <= len(r.lines) {
			r.scalar(y, n)
		}
		if y.Anchor != "" {
			r.anchors[y] = n
		}
	case yaml.AliasNode:
		n.alias = r.anchors[y.Alias]
	}
	return n
}

func (r *yamlReader) scalar(y *yaml.Node, n *Node) {
	text := r.text.String()
	start := r.lines[y.Line-1] + y.Column - 1
	for start < len(text) && (text[start] == '&' || text[start] == '!') { // an anchor or a tag
		start = skipBlanks(text, start+max(1, strings.IndexAny(text[start:], blanks)))
	}
	if y.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0 {
		r.quoted(start, n)
		return
	}
	if y.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		if n.Shape = Folded; y.Style&yaml.LiteralStyle != 0 {
			n.Shape = Literal
		}
		start = skipBlanks(text, start+lineLength(text[start:]))
	}
	// Such a scalar has no escapes: apart from white space, its value is its text.
	end := start
	for _, field := range strings.Fields(y.Value) {
		end = min(len(text), skipBlanks(text, end)+len(field))
	}
	n.Span = rewrite.Span{Start: start, End: end}
	if n.run = unescaped(r.text, n.Span, foldLines); n.Shape == Literal {
		n.run = verbatim(r.text, n.Span)
	}
	n.Text = n.run.text
}

func (r *yamlReader) quoted(start int, n *Node) {
	text := r.text.String()
	read := func(rest string) (string, int) {
		switch {
		case text[start] == '\'' && strings.HasPrefix(rest, "''"):
			return "'", 2
		case text[start] == '"' && rest[0] == '\\' && lineEndLength(rest[1:]) > 0:
			return "", skipBlanks(rest, 1)
		case text[start] == '"' && rest[0] == '\\':
			return backslashEscape(rest)
		}
		return foldLines(rest)
	}
	end := start + 1
	for end < len(text)-1 {
		_, length := read(text[end:])
		if length == 0 && text[end] == text[start] {
			break
		}
		end += max(1, length)
	}
	n.Shape, n.Span = Quoted, rewrite.Span{Start: start, End: end + 1}
	n.run = unescaped(r.text, rewrite.Span{Start: start + 1, End: end}, read)
	n.Text = n.run.text
}

// foldLines turns one line end into a space. An empty line stays a line end.
func foldLines(rest string) (string, int) {
	first := lineEndLength(rest)
	if first == 0 {
		return "", 0
	}
	length := skipBlanks(rest, 0)
	if strings.ContainsAny(rest[first:length], lineEnds) {
		return "\n", length
	}
	return " ", length
}

func skipBlanks(text string, offset int) int {
	return len(text) - len(strings.TrimLeft(text[offset:], blanks))
}
