package jsondoc

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tailscale/hujson"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// The limits of a document, which docs/safety.md states.
const (
	MaxDepth  = 256
	MaxValues = 250_000
)

// Parse reads a document. Its errors are of type *diag.Error.
func Parse(path string, text *rewrite.Text) (*Document, error) {
	d := &Document{Path: path, Text: text}
	if source := text.String(); strings.Contains(source[:min(2, len(source))], "\x00") {
		return nil, diag.Errorf(d.Position(0), "the file seems to be UTF-16 or UTF-32 with no byte order mark").WithRemedy("save it as UTF-8")
	}
	data, fault := d.withoutComments()
	if fault != nil {
		return nil, fault
	}
	root, err := hujson.Parse(data)
	if err != nil {
		return nil, d.malformed(data, err)
	}
	d.Root = d.convert(root, nil)
	return d, nil
}

// withoutComments blanks the comments, keeping every offset, and checks the limits on the way. hujson has no limits,
// and rejects comments that .NET takes: one that ends at a CR or with the file, or is in a legacy code page.
func (d *Document) withoutComments() ([]byte, *diag.Error) {
	source := d.Text.String()
	data := []byte(source)
	depth, values := 0, 0
	for at := 0; at < len(source); at++ {
		switch source[at] {
		case '"':
			for at++; at < len(source) && source[at] != '"'; at++ {
				if source[at] == '\\' {
					at++
				}
			}
		case '/':
			if length := commentLength(source[at:]); length > 0 {
				copy(data[at:], strings.Repeat(" ", length))
				at += length - 1
			} else if length < 0 {
				return nil, diag.Errorf(d.Position(at), "not valid JSON: the comment is never closed").WithRemedy(`close it with "*/"`)
			}
		case '[', '{':
			depth, values = depth+1, values+1
		case ']', '}':
			depth--
		case ',':
			values++
		}
		if depth > MaxDepth || values > MaxValues {
			return nil, diag.Errorf(d.Position(at), "the file passes the limit of %d levels of nesting or %d values", MaxDepth, MaxValues).
				WithRemedy("simplify the file")
		}
	}
	return data, nil
}

// commentLength measures the comment at the start of text. It is 0 for none, and -1 for one that is never closed.
func commentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "//"):
		if end := strings.IndexAny(text, "\r\n"); end >= 0 {
			return end
		}
		return len(text)
	case strings.HasPrefix(text, "/*"):
		if end := strings.Index(text[2:], "*/"); end >= 0 {
			return end + len("/**/")
		}
		return -1
	}
	return 0
}

// malformed recovers the place of the error, which hujson gives only in words, counting bytes and LF alone.
func (d *Document) malformed(data []byte, err error) *diag.Error {
	var line, column, offset int
	if _, unknown := fmt.Sscanf(err.Error(), "hujson: line %d, column %d:", &line, &column); unknown == nil {
		for ; line > 1 && offset < len(data); offset++ {
			if data[offset] == '\n' {
				line--
			}
		}
		offset = min(offset+column-1, len(data))
	}
	if inner := errors.Unwrap(err); inner != nil {
		err = inner
	}
	cause, _, _ := strings.Cut(err.Error(), ": ") // what follows quotes the file
	if strings.Contains(err.Error(), "unexpected EOF") {
		cause = "the file ends too early"
	}
	if strings.HasPrefix(d.Text.String()[offset:], "<<<<<<<") {
		return diag.Errorf(d.Position(offset), "the file holds the markers of a merge conflict").WithRemedy("resolve it, then run again")
	}
	return diag.Errorf(d.Position(offset), "not valid JSON: %s", cause).WithRemedy("correct the file, then run again")
}

func (d *Document) convert(parsed hujson.Value, parent *Value) *Value {
	v := &Value{Parent: parent, Document: d, Outer: rewrite.Span{Start: parsed.StartOffset, End: parsed.EndOffset}}
	v.Inner = rewrite.Span{Start: v.Outer.Start + 1, End: v.Outer.End - 1}
	switch content := parsed.Value.(type) {
	case *hujson.Object:
		v.Kind = Object
		for _, member := range content.Members {
			child := d.convert(member.Value, v)
			child.Key = member.Name.Value.(hujson.Literal).String()
			v.Children = append(v.Children, child)
		}
	case *hujson.Array:
		v.Kind = Array
		for _, element := range content.Elements {
			v.Children = append(v.Children, d.convert(element, v))
		}
	case hujson.Literal:
		if v.Kind, v.Text = literalKind(content), content.String(); v.Kind != String {
			v.Inner = v.Outer
		}
	}
	return v
}

func literalKind(literal hujson.Literal) Kind {
	switch literal.Kind() {
	case '"':
		return String
	case '0':
		return Number
	case 't', 'f':
		return Bool
	}
	return Null
}
