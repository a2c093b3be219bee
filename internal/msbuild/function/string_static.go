package function

import (
	"strings"
	"unicode"
)

var stringStatics = []member{
	{"Empty", 0, 0, func(*call) Value { return "" }},
	{"new", 1, 2, newString},
	{"Copy", 1, 1, func(c *call) Value { return c.text(0) }},
	{"IsNullOrEmpty", 1, 1, func(c *call) Value { return c.optionalText(0) == "" }},
	{"IsNullOrWhiteSpace", 1, 1, func(c *call) Value { return strings.TrimSpace(c.optionalText(0)) == "" }},
	{"Concat", 1, many, func(c *call) Value { return c.join("", c.rest(0)) }},
	{"Join", 1, many, func(c *call) Value { return c.join(c.optionalText(0), c.rest(1)) }},
	{"Format", 1, many, func(c *call) Value { return c.compose(c.text(0), c.rest(1)) }},
	{"Equals", 2, 3, func(c *call) Value {
		how := c.comparison(2)
		return how.fold(c.optionalText(0)) == how.fold(c.optionalText(1))
	}},
	{"Compare", 2, 7, func(c *call) Value { return c.compareArguments(comparison{}) }},
	{"CompareOrdinal", 2, 5, func(c *call) Value { return c.compareArguments(comparison{ordinal: true}) }},
}

func newString(c *call) Value {
	if c.has(1) {
		return c.repeat(c.char(0), c.int(1))
	}
	return c.characters(0)
}

func (c *call) join(separator string, values []Value) string {
	var joined strings.Builder
	for i, value := range values {
		if i > 0 {
			joined.WriteString(separator)
		}
		if joined.WriteString(toString(value)); !c.fits(joined.Len()) {
			break
		}
	}
	return joined.String()
}

// compareArguments reads (a, b[, ignoreCase or comparison]).
func (c *call) compareArguments(how comparison) Value {
	switch {
	case c.has(3):
		return c.unknown("is not implemented for parts of strings")
	case c.has(2) && listed("true false", c.text(2)):
		how.ignoreCase = c.bool(2)
	case c.has(2):
		how = c.comparison(2)
	}
	a, b := how.fold(c.optionalText(0)), how.fold(c.optionalText(1))
	if how.ordinal {
		return int64(compareOrdinal(a, b))
	}
	return int64(c.collate(a, b))
}

var charStatics = []member{
	{"Parse", 1, 1, func(c *call) Value { return c.char(0) }},
	{"ToString", 1, 1, func(c *call) Value { return toString(c.char(0)) }},
	{"ToLower", 1, 1, lowerChar},
	{"ToLowerInvariant", 1, 1, lowerChar},
	{"ToUpper", 1, 1, upperChar},
	{"ToUpperInvariant", 1, 1, upperChar},
	{"ConvertFromUtf32", 1, 1, func(c *call) Value { return string(rune(c.integer(0, integerRange{0, unicode.MaxRune}))) }},
	{"IsControl", 1, 2, func(c *call) Value { return unicode.IsControl(c.charAt()) }},
	{"IsDigit", 1, 2, func(c *call) Value { return unicode.IsDigit(c.charAt()) }},
	{"IsLetter", 1, 2, func(c *call) Value { return unicode.IsLetter(c.charAt()) }},
	{"IsLetterOrDigit", 1, 2, func(c *call) Value { return unicode.In(c.charAt(), unicode.Letter, unicode.Digit) }},
	{"IsLower", 1, 2, func(c *call) Value { return unicode.IsLower(c.charAt()) }},
	{"IsNumber", 1, 2, func(c *call) Value { return unicode.IsNumber(c.charAt()) }},
	{"IsPunctuation", 1, 2, func(c *call) Value { return unicode.IsPunct(c.charAt()) }},
	{"IsSymbol", 1, 2, func(c *call) Value { return unicode.IsSymbol(c.charAt()) }},
	{"IsUpper", 1, 2, func(c *call) Value { return unicode.IsUpper(c.charAt()) }},
	{"IsWhiteSpace", 1, 2, func(c *call) Value { return unicode.IsSpace(c.charAt()) }},
}

func lowerChar(c *call) Value { return char(toUnits(lower(toString(c.char(0))))[0]) }
func upperChar(c *call) Value { return char(toUnits(upper(toString(c.char(0))))[0]) }

// charAt reads (character) or (string, index).
func (c *call) charAt() rune {
	if !c.has(1) {
		return rune(c.char(0))
	}
	text, at := toUnits(c.text(0)), c.int(1)
	if !c.within(text, at, 1) {
		return 0
	}
	return text[at]
}
