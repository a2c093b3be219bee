package textfile

import (
	"html"
	"strconv"
	"strings"

	"dotnet-base/rewrite"
)

// run is text with its quoting and escaping undone, which remembers where in the file each byte came from.
type run struct {
	text  string
	spans []rewrite.Span
}

// verbatim is the run of a span that has no escapes.
func verbatim(text *rewrite.Text, span rewrite.Span) run {
	return unescaped(text, span, func(string) (string, int) { return "", 0 })
}

// escape reads the escape at the start of rest, and gives its meaning and its length; 0 if there is none.
type escape func(rest string) (meaning string, length int)

func unescaped(text *rewrite.Text, span rewrite.Span, read escape) run {
	raw := text.Slice(span)
	b := runBuilder{make([]byte, 0, len(raw)), make([]rewrite.Span, 0, len(raw))}
	for i := 0; i < len(raw); {
		meaning, length := read(raw[i:])
		if length == 0 {
			meaning, length = raw[i:i+1], 1
		}
		b.add(meaning, rewrite.Span{Start: span.Start + i, End: span.Start + i + length})
		i += length
	}
	return b.run()
}

// backslashEscape reads the escapes of JSON, and of YAML between double quotes.
func backslashEscape(rest string) (string, int) {
	if len(rest) < 2 || rest[0] != '\\' {
		return "", 0
	}
	if char, _, tail, err := strconv.UnquoteChar(rest, '"'); err == nil {
		return string(char), len(rest) - len(tail)
	}
	return rest[1:2], 2
}

func entityEscape(rest string) (string, int) {
	if rest[0] != '&' {
		return "", 0
	}
	const longest = len("&#x10FFFF;")
	length := strings.IndexByte(rest[:min(len(rest), longest)], ';') + 1
	return html.UnescapeString(rest[:length]), length
}

func (r run) slice(start, end int) run { return run{r.text[start:end], r.spans[start:end]} }

func (r run) from(start int) run { return r.slice(start, len(r.text)) }

func (r run) trimmed() run {
	r = r.from(len(r.text) - len(strings.TrimLeft(r.text, blanks)))
	return r.slice(0, len(strings.TrimRight(r.text, blanks)))
}

// span is where a run that is not empty lies in the file.
func (r run) span() rewrite.Span {
	return rewrite.Span{Start: r.spans[0].Start, End: r.spans[len(r.spans)-1].End}
}

// split cuts r at the bytes in delimiters, but not inside a variable, and drops the empty parts.
func (r run) split(delimiters string) []run {
	var parts []run
	for start, i := 0, 0; i <= len(r.text); {
		if i < len(r.text) && strings.IndexByte(delimiters, r.text[i]) < 0 {
			i += max(1, variableLength(r.text[i:]))
			continue
		}
		if i > start {
			parts = append(parts, r.slice(start, i))
		}
		i++
		start = i
	}
	return parts
}

type runBuilder struct {
	text  []byte
	spans []rewrite.Span
}

// add appends text, all of which stands for span.
func (b *runBuilder) add(text string, span rewrite.Span) {
	b.text = append(b.text, text...)
	for range len(text) {
		b.spans = append(b.spans, span)
	}
}

func (b *runBuilder) addRun(r run) {
	b.text, b.spans = append(b.text, r.text...), append(b.spans, r.spans...)
}

func (b *runBuilder) run() run { return run{string(b.text), b.spans} }

const (
	blanks     = " \t\r\n"
	lineEnds   = "\r\n"
	separators = `/\`
)

// lineLength is the length of the first line of text, without its end.
func lineLength(text string) int {
	if length := strings.IndexAny(text, lineEnds); length >= 0 {
		return length
	}
	return len(text)
}

// lineEndLength is the length of the line end that text starts with, or 0.
func lineEndLength(text string) int {
	switch {
	case strings.HasPrefix(text, "\r\n"):
		return 2
	case text != "" && lineLength(text[:1]) == 0:
		return 1
	}
	return 0
}
