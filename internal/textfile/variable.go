package textfile

import "strings"

// longestVariable bounds the search for a closing bracket, which keeps a file of unclosed ones cheap.
const longestVariable = 400

// variableLength is the length of the variable that text starts with, or 0. It knows the spellings of every kind of
// file, because they nest: a workflow holds a script, and a project a command.
func variableLength(text string) int {
	if len(text) < 2 || text[0] != '$' && text[0] != '%' && text[0] != '@' {
		return 0
	}
	text = text[:min(len(text), longestVariable)]
	switch {
	case text[1] == '(':
		return closingIndex(text, '(', ')') + 1
	case text[0] == '$' && text[1] == '{':
		return closingIndex(text, '{', '}') + 1
	case text[0] == '$':
		return dollarLength(text)
	case text[0] == '%':
		return percentLength(text)
	}
	return 0
}

func dollarLength(text string) int {
	start := 1
	if hasPrefixFold(text, "$env:") {
		start = len("$env:")
	}
	if length := nameLength(text[start:]); length > 0 {
		return start + length
	}
	return 0
}

// percentLength reads %NAME%, and cmd's arguments and loop variables: %1, %~dp0, %%f.
func percentLength(text string) int {
	length := nameLength(text[1:])
	switch {
	case text[1] == '~':
		return strings.IndexAny(text[:min(len(text), len("%~dpnx0"))], "0123456789") + 1
	case text[1] == '%' && nameLength(text[2:]) > 0:
		return 3
	case length > 0 && strings.HasPrefix(text[1+length:], "%"):
		return length + 2
	case isDigit(text[1]):
		return 2
	}
	return 0
}

// closingIndex finds the bracket that closes the first one, or returns -1.
func closingIndex(text string, opening, closing byte) int {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case opening:
			depth++
		case closing:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

// variableName is a variable without its brackets, in lower case. The environment's variables lose their prefix.
func variableName(variable string) string {
	name := Fold(strings.Trim(variable, "$%{}() "))
	return strings.TrimPrefix(strings.TrimPrefix(name, "env:"), "env.")
}

func hasVariable(text string) bool {
	for i := range len(text) {
		if variableLength(text[i:]) > 0 {
			return true
		}
	}
	return false
}

func nameLength(text string) int {
	for i := range len(text) {
		if c := text[i]; c != '_' && !isDigit(c) && (c|0x20)-'a' >= 26 {
			return i
		}
	}
	return len(text)
}

func isDigit(c byte) bool { return c-'0' < 10 }

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
