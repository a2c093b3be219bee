package expr

import (
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// Text is compiled text: literals, property references and property functions, side by side.
type Text struct{ parts []part }

// part is a call if it has one, else a reference if it has a symbol, else a literal.
type part struct {
	call    *call
	symbol  Symbol
	literal string
	slashes bool // the literal may need its slashes adjusted
}

// Text compiles a property's value or an attribute.
func (c *Compiler) Text(source string) *Text {
	switch {
	case len(source) > maxSource && strings.Contains(source, "$("):
		return &Text{[]part{{call: &call{fault: errTooLong}}}}
	case source == "$(Solutions.VSVersion)": // old web projects test this, and MSBuild spares them an error
		return &Text{}
	}
	return c.text(source, 0)
}

func (c *Compiler) text(source string, depth int) *Text {
	text := &Text{}
	addLiteral := func(literal string) {
		if literal != "" {
			text.parts = append(text.parts, part{literal: literal, slashes: hasBackslash(literal)})
		}
	}
	for {
		start := strings.Index(source, "$(")
		if start < 0 {
			break
		}
		addLiteral(source[:start])
		source = source[start:]
		end := closingParenthesis(source, len("$("))
		if end < 0 {
			break
		}
		text.parts = append(text.parts, c.reference(source[len("$("):end], depth))
		source = source[end+1:]
	}
	addLiteral(source)
	return text
}

// reference compiles what stands between "$(" and ")".
func (c *Compiler) reference(body string, depth int) part {
	switch {
	case hasPrefixFold(body, "Registry:"):
		return part{call: c.call("[MSBuild]::GetRegistryValue('', '')", depth)} // whatever the key, it is empty or unknown
	case strings.ContainsAny(body, ".[$"):
		return part{call: c.call(body, depth+1)}
	}
	return part{symbol: c.Bind(body)}
}

// closingParenthesis finds the end of a group that opens just before start, or returns -1. Quotes hide parentheses.
func closingParenthesis(source string, start int) int {
	for i, depth := start, 1; i < len(source); i++ {
		switch c := source[i]; c {
		case '\'', '"', '`':
			length := strings.IndexByte(source[i+1:], c)
			if length < 0 {
				return -1
			}
			i += length + 1
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

// Expand gives the text with its references replaced, still escaped.
func (t *Text) Expand(scope Scope) (string, error) {
	switch len(t.parts) {
	case 0:
		return "", nil
	case 1:
		return t.parts[0].expand(scope)
	}
	pieces, length := make([]string, 0, 8), 0
	for i := range t.parts {
		piece, err := t.parts[i].expand(scope)
		if err != nil {
			return "", err
		}
		if piece != "" {
			pieces, length = append(pieces, piece), length+len(piece)
		}
	}
	if err := scope.Spend(length); err != nil {
		return "", err
	}
	return adjust(scope, strings.Join(pieces, "")), nil
}

// expand adjusts the slashes of each part on its own, as MSBuild does before it adjusts those of the whole.
func (p *part) expand(scope Scope) (string, error) {
	switch {
	case p.call != nil:
		value, err := p.call.evaluate(scope)
		if err != nil {
			return "", err
		}
		text := function.Format(value)
		return adjust(scope, text), scope.Spend(len(text))
	case p.symbol != nil:
		text, err := scope.Property(p.symbol)
		return adjust(scope, text), err
	case p.slashes:
		return scope.AdjustSlashes(p.literal), nil
	}
	return p.literal, nil
}

// literal gives the source of a text that refers to nothing.
func (t *Text) literal() (string, bool) {
	switch {
	case len(t.parts) == 0:
		return "", true
	case len(t.parts) == 1 && t.parts[0].call == nil && t.parts[0].symbol == nil:
		return t.parts[0].literal, true
	}
	return "", false
}

// soleSymbol gives the property of a text that is one plain reference, or nil.
func (t *Text) soleSymbol() Symbol {
	if len(t.parts) != 1 {
		return nil
	}
	return t.parts[0].symbol
}

func adjust(scope Scope, text string) string {
	if text != "" && hasBackslash(text) {
		return scope.AdjustSlashes(text)
	}
	return text
}

func hasBackslash(text string) bool { return strings.IndexByte(text, '\\') >= 0 }

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
