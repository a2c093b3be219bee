package textfile

import (
	"path"
	"sort"
	"strings"

	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// Word is a value, or a word of a command or a comment.
type Word struct {
	rewrite.Span        // without the quotes around it
	Text         string // without quotes and escapes
	// Key is what the word is given to: a JSON or YAML key, an XML element or element@attribute, a script's variable,
	// or a Dockerfile's instruction.
	Key string
	// Paths are the parts that may be paths, bare names included.
	Paths     []*Mention
	InComment bool

	// What the word stands in; each may be nil.
	Command *Command
	Node    *Node
	Element *xmldoc.Element

	run run
	// roomy is set if a space would not end the word.
	roomy bool
}

// Part is the span of Text[start:end], which must not be empty.
func (w *Word) Part(start, end int) rewrite.Span { return w.run.slice(start, end).span() }

// Within is the part of w that lies in span, such as one segment of a path.
func (w *Word) Within(span rewrite.Span) *Word {
	start := sort.Search(len(w.Text), func(i int) bool { return w.run.spans[i].Start >= span.Start })
	end := sort.Search(len(w.Text), func(i int) bool { return w.run.spans[i].End > span.End })
	return w.holding(w.run.slice(start, end))
}

// holding is a copy of w with other text.
func (w Word) holding(r run) *Word {
	w.run, w.Text = r, r.text
	if r.text != "" {
		w.Span = r.span()
	}
	return &w
}

// Command is one command of a script, from its program on.
type Command struct {
	Words []*Word
	// From are the folders that it may run in, the likeliest first.
	From []string
}

// Program is the name of what runs: in lower case, without its folder or ".exe".
func (c *Command) Program() string { return programName(c.Words[0].Text) }

func programName(text string) string {
	return strings.TrimSuffix(path.Base(Fold(strings.ReplaceAll(text, `\`, "/"))), ".exe")
}

// Option finds the value of an option that has one of these names, in any letter case. The value is the next word,
// or follows "=" or ":".
func (c *Command) Option(names ...string) (*Word, bool) {
	for i, word := range c.Words {
		for _, name := range names {
			if !hasPrefixFold(word.Text, name) {
				continue
			}
			switch rest := word.run.from(len(name)); {
			case rest.text == "" && i+1 < len(c.Words):
				return c.Words[i+1], true
			case len(rest.text) > 1 && (rest.text[0] == '=' || rest.text[0] == ':'):
				return word.holding(rest.from(1)), true
			}
		}
	}
	return nil, false
}
