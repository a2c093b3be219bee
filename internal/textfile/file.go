// Package textfile finds the paths and command lines in the files around a repository's projects, says which folder
// each path starts from, and edits one without disturbing its anchor, separators or quoting.
//
// A kind of file is an entry in [kinds] and a function that cuts such a file into values, scripts and comments. The
// rest is shared: run.go undoes escaping, shell.go reads scripts, and mention.go picks the paths out of words.
package textfile

import (
	"cmp"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// File is a text file, which is parsed when it is first asked about. It is not safe for concurrent use.
type File struct {
	Path string
	Kind Kind
	Text *rewrite.Text

	scanner *Scanner
	content *content
}

// content is what a kind's reader finds.
type content struct {
	words    []*Word
	commands []*Command
	comments []rewrite.Span
	root     *Node
	docker   *Docker
	// definitions are the words that variables are given, by variableName. They are indexed on first use.
	definitions map[string][]*Word
	// loose is set if the syntax is not understood, so that any path is only a likeness.
	loose bool
}

// Editable reports whether the file's syntax is understood well enough to change it.
func (f *File) Editable() bool { return f.Kind.HasSyntax() && !f.parsed().loose }

// Malformed reports whether the file is of a kind that can be edited, but does not parse.
func (f *File) Malformed() bool { return f.Kind.HasSyntax() && f.parsed().loose }

// Words lists the values and the words of commands and comments, in file order.
func (f *File) Words() []*Word { return f.parsed().words }

// Commands lists the command lines.
func (f *File) Commands() []*Command { return f.parsed().commands }

// Root is the content of a JSON or YAML file, or nil.
func (f *File) Root() *Node { return f.parsed().root }

// Docker is the content of a Dockerfile, or nil.
func (f *File) Docker() *Docker { return f.parsed().docker }

// Mentions lists what has a separator or a known anchor, in file order. Bare names are in [Word.Paths].
func (f *File) Mentions() []*Mention {
	var mentions []*Mention
	for _, word := range f.Words() {
		for _, mention := range word.Paths {
			if len(mention.Segments) > 0 && (mention.separator != "" || mention.Anchor != "") {
				mentions = append(mentions, mention)
			}
		}
	}
	return mentions
}

// InComment reports whether offset lies in a comment.
func (f *File) InComment(offset int) bool {
	return slices.ContainsFunc(f.parsed().comments, func(s rewrite.Span) bool { return s.Start <= offset && offset < s.End })
}

// Position is the place of a byte offset.
func (f *File) Position(offset int) diag.Position {
	line, column := f.Text.Position(offset)
	return diag.Position{File: f.Path, Line: line, Column: column}
}

func (f *File) parsed() *content {
	if f.content == nil {
		f.content = &content{}
		if read := f.Kind.reader(); read == nil || !read(f) {
			f.content = &content{loose: true}
			readLoosely(f)
		}
		slices.SortStableFunc(f.content.words, func(a, b *Word) int { return cmp.Compare(a.Start, b.Start) })
	}
	return f.content
}

func (f *File) folder() string { return filepath.Dir(f.Path) }

func (f *File) whole() rewrite.Span { return rewrite.Span{End: len(f.Text.String())} }
