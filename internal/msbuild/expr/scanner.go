package expr

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	operandToken
	functionToken
	symbolToken // an operator, a keyword in lower case, a parenthesis or a comma
)

type token struct {
	kind  tokenKind
	text  string // of an operand, without its quotes
	items bool   // the operand refers to items or metadata
}

// scanner cuts a condition into tokens.
type scanner struct{ rest string }

func (s *scanner) next() (token, error) {
	s.rest = strings.TrimLeftFunc(s.rest, unicode.IsSpace)
	if s.rest == "" {
		return token{}, nil
	}
	first, _ := utf8.DecodeRuneInString(s.rest)
	switch {
	case first == '\'':
		return s.quoted()
	case first == '$' || first == '@' || first == '%':
		return s.reference()
	case strings.ContainsRune("=!<>", first) && strings.HasPrefix(s.rest[1:], "="):
		return s.take(symbolToken, 2), nil
	case strings.ContainsRune("!<>(),", first):
		return s.take(symbolToken, 1), nil
	case first == '=':
		return token{}, errors.New(`"=" is not an operator; comparing takes "=="`)
	case strings.ContainsRune("0123456789+-.", first):
		return s.number(), nil
	case first == '_' || unicode.IsLetter(first):
		return s.word(), nil
	}
	return token{}, fmt.Errorf("%q cannot stand outside single quotes", first)
}

func (s *scanner) take(kind tokenKind, length int) token {
	taken := token{kind: kind, text: s.rest[:length]}
	s.rest = s.rest[length:]
	return taken
}

// quoted reads up to the next single quote, even one inside $(...). Only an item list may hold quotes of its own.
func (s *scanner) quoted() (token, error) {
	items := false
	for i := 1; i < len(s.rest); i++ {
		switch {
		case s.rest[i] == '\'':
			text := s.take(operandToken, i+1).text
			return token{operandToken, text[1:i], items}, nil
		case strings.HasPrefix(s.rest[i:], "%("):
			items = true
		case strings.HasPrefix(s.rest[i:], "@("):
			if items, i = true, closingParenthesis(s.rest, i+len("@(")); i < 0 {
				return token{}, errors.New(`"@(" is not closed`)
			}
		}
	}
	return token{}, errors.New("a quote is not closed")
}

// reference reads an unquoted $(...), @(...) or %(...). Here MSBuild counts even the parentheses inside quotes.
func (s *scanner) reference() (token, error) {
	if !strings.HasPrefix(s.rest[1:], "(") {
		return token{}, fmt.Errorf(`%q must be followed by "("`, s.rest[:1])
	}
	for i, depth := 1, 0; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			reference := s.take(operandToken, i+1)
			if isSpacedName(reference.text[2:i]) {
				return token{}, fmt.Errorf("%s cannot hold a space", quote(reference.text))
			}
			reference.items = reference.text[0] != '$'
			return reference, nil
		}
	}
	return token{}, fmt.Errorf("%q is not closed", s.rest[:2])
}

func isSpacedName(text string) bool {
	words := strings.Fields(text)
	return strings.ContainsFunc(text, unicode.IsSpace) && IsName("_"+strings.Join(words, ""))
}

func (s *scanner) number() token {
	start, digits := 1, "0123456789."
	if len(s.rest) > len("0x") && hasPrefixFold(s.rest, "0x") {
		start, digits = len("0x"), "0123456789abcdefABCDEF"
	}
	return s.take(operandToken, len(s.rest)-len(strings.TrimLeft(s.rest[start:], digits)))
}

func (s *scanner) word() token {
	after := strings.TrimLeftFunc(s.rest, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	word := s.take(operandToken, len(s.rest)-len(after))
	switch lower := strings.ToLower(word.text); {
	case lower == "and" || lower == "or":
		return token{kind: symbolToken, text: lower}
	case strings.HasPrefix(strings.TrimLeftFunc(after, unicode.IsSpace), "("):
		word.kind = functionToken
	}
	return word
}
