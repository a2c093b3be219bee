package textfile

import (
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

// dialect is what sets one shell's syntax apart.
type dialect struct {
	quotes    string
	operators string // each ends a command
	escape    byte
	// escapable is what the escape applies to, besides a line end. Before anything else it is an ordinary character,
	// so that a Windows path is still seen where the shell is only a guess.
	escapable string
	// commentLength is the length of the comment that rest starts with, or 0.
	commentLength func(rest string, startsCommand bool) int
}

// token is a word, an operator or a comment.
type token struct {
	run
	quoted   bool
	operator byte
	comment  bool
}

func hashComment(rest string, _ bool) int {
	if rest[0] == '#' {
		return lineLength(rest)
	}
	return 0
}

// tokens splits a script. It never fails: a quote that is not closed is an ordinary character.
func (d *dialect) tokens(script run) []token {
	var tokens []token
	startsCommand := true
	for i := 0; i < len(script.text); {
		rest := script.text[i:]
		if length := d.continuationLength(rest); length > 0 || rest[0] == ' ' || rest[0] == '\t' {
			i += max(length, 1)
		} else if length := d.commentLength(rest, startsCommand); length > 0 {
			tokens = append(tokens, token{run: script.slice(i, i+length), comment: true})
			i += length
		} else if d.isOperator(rest[0]) {
			tokens = append(tokens, token{operator: rest[0]})
			i, startsCommand = i+1, true
		} else {
			word, length := d.word(script.from(i))
			if word.text != "" {
				tokens = append(tokens, word)
			}
			i, startsCommand = i+length, false
		}
	}
	return tokens
}

// words is the tokens of text that holds a list of words.
func (d *dialect) words(text run) []token {
	return slices.DeleteFunc(d.tokens(text), func(t token) bool { return t.operator != 0 || t.comment })
}

func (d *dialect) isOperator(c byte) bool {
	return c == '\r' || c == '\n' || strings.IndexByte(d.operators, c) >= 0
}

func (d *dialect) continuationLength(rest string) int {
	if rest[0] != d.escape || lineEndLength(rest[1:]) == 0 {
		return 0
	}
	return 1 + lineEndLength(rest[1:])
}

// word reads the word at the start of r, and says how much of r it takes up.
func (d *dialect) word(r run) (token, int) {
	var (
		b      runBuilder
		quote  byte
		quoted bool
		i      int
	)
	for i < len(r.text) {
		c, rest, length := r.text[i], r.text[i:], 1
		switch {
		case quote == 0 && (c == ' ' || c == '\t' || d.isOperator(c)):
			return token{run: b.run(), quoted: quoted}, i
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && strings.IndexByte(d.quotes, c) >= 0 && closesQuote(rest):
			quote, quoted = c, true
		case quote != '\'' && d.continuationLength(rest) > 0:
			length = d.continuationLength(rest)
		case quote != '\'' && c == d.escape && len(rest) > 1 && strings.IndexByte(d.escapable, rest[1]) >= 0:
			length = 2
			b.add(rest[1:2], rewrite.Span{Start: r.spans[i].Start, End: r.spans[i+1].End})
		default:
			if quote != '\'' {
				length = max(1, variableLength(rest))
			}
			b.addRun(r.slice(i, i+length))
		}
		i += length
	}
	return token{run: b.run(), quoted: quoted}, i
}

// closesQuote reports whether the quote that rest starts with is closed. A single one must be closed on its own line,
// or it is more likely an apostrophe in a here-document.
func closesQuote(rest string) bool {
	end := strings.IndexByte(rest[1:], rest[0])
	return end >= 0 && (rest[0] != '\'' || !strings.ContainsAny(rest[1:1+end], lineEnds))
}
