package function

import (
	"strings"
	"unicode"
)

const unimplementedOnString = `Clone CopyTo EnumerateRunes GetEnumerator GetHashCode GetTypeCode IsNormalized Normalize`

var stringMembers = []member{
	{"Length", 0, 0, func(c *call) Value { return int64(unitCount(c.self())) }},
	{"get_Chars", 1, 1, (*call).index},
	{"ToLower", 0, 0, func(c *call) Value { return lower(c.self()) }},
	{"ToLowerInvariant", 0, 0, func(c *call) Value { return lower(c.self()) }},
	{"ToUpper", 0, 0, func(c *call) Value { return upper(c.self()) }},
	{"ToUpperInvariant", 0, 0, func(c *call) Value { return upper(c.self()) }},
	{"Contains", 1, 2, func(c *call) Value { return c.testText(strings.Contains) }},
	{"StartsWith", 1, 2, func(c *call) Value { return c.testText(strings.HasPrefix) }},
	{"EndsWith", 1, 2, func(c *call) Value { return c.testText(strings.HasSuffix) }},
	{"Equals", 1, 2, stringEquals},
	{"IndexOf", 1, 4, func(c *call) Value { return c.searchForward(strings.Index) }},
	{"IndexOfAny", 1, 3, func(c *call) Value { return c.searchForward(indexAny) }},
	{"LastIndexOf", 1, 4, func(c *call) Value { return c.searchBackward(strings.LastIndex) }},
	{"LastIndexOfAny", 1, 3, func(c *call) Value { return c.searchBackward(lastIndexAny) }},
	{"Substring", 1, 2, func(c *call) Value { _, part, _ := c.cut(); return part }},
	{"Remove", 1, 2, func(c *call) Value { before, _, after := c.cut(); return before + after }},
	{"Insert", 2, 2, stringInsert},
	{"Replace", 2, 3, stringReplace},
	{"ReplaceLineEndings", 0, 1, replaceLineEndings},
	{"Trim", 0, many, func(c *call) Value { return strings.TrimFunc(c.self(), c.charSet(len(c.args))) }},
	{"TrimStart", 0, many, func(c *call) Value { return strings.TrimLeftFunc(c.self(), c.charSet(len(c.args))) }},
	{"TrimEnd", 0, many, func(c *call) Value { return strings.TrimRightFunc(c.self(), c.charSet(len(c.args))) }},
	{"PadLeft", 1, 2, func(c *call) Value { return c.padding() + c.self() }},
	{"PadRight", 1, 2, func(c *call) Value { return c.self() + c.padding() }},
	{"Split", 0, many, stringSplit},
	{"ToCharArray", 0, 2, toCharArray},
}

func (c *call) testText(test func(text, part string) bool) bool {
	how := c.comparison(1)
	return test(how.fold(c.self()), how.fold(c.text(0)))
}

func stringEquals(c *call) Value {
	if !c.has(1) {
		return c.compareToReceiver(strings.Compare) == 0
	}
	return c.testText(func(a, b string) bool { return a == b })
}

// within reports whether count units from start lie inside text.
func (c *call) within(text units, start, count int) bool {
	if start < 0 || count < 0 || count > len(text)-start {
		c.fail("a range of %d from index %d is outside %.40q, whose length is %d", count, start, text, len(text))
	}
	return c.err == nil
}

// cut divides the receiver around the arguments (start[, count]).
func (c *call) cut() (before, part, after string) {
	text := toUnits(c.self())
	start := c.int(0)
	count := c.intOr(1, max(len(text)-start, 0))
	if !c.within(text, start, count) {
		return "", "", ""
	}
	return text[:start].String(), text[start : start+count].String(), text[start+count:].String()
}

// searchArguments reads (value[, start[, count]][, comparison]) and leaves only the numbers to be read.
func (c *call) searchArguments() (text units, value string) {
	var how comparison
	if last := len(c.args) - 1; last > 0 && !c.isInteger(last) {
		how = c.comparison(last)
		c.args = c.args[:last]
	}
	return toUnits(how.fold(c.self())), how.fold(c.characters(0))
}

func (c *call) searchForward(search func(text, value string) int) Value {
	text, value := c.searchArguments()
	start := c.intOr(1, 0)
	return c.searchRange(search, text, value, start, c.intOr(2, max(len(text)-start, 0)))
}

// searchBackward counts its range back from the start index, which may also be the length.
func (c *call) searchBackward(search func(text, value string) int) Value {
	text, value := c.searchArguments()
	end := c.intOr(1, len(text)-1) + 1
	count := c.intOr(2, end)
	if end == len(text)+1 {
		end, count = end-1, max(count-1, 0)
	}
	return c.searchRange(search, text, value, end-count, count)
}

func (c *call) searchRange(search func(text, value string) int, text units, value string, start, count int) Value {
	if !c.within(text, start, count) {
		return nil
	}
	part := text[start : start+count].String()
	at := search(part, value)
	if at < 0 {
		return int64(-1)
	}
	return int64(start + unitCount(part[:at]))
}

func stringInsert(c *call) Value {
	text, at := toUnits(c.self()), c.int(0)
	if !c.within(text, at, 0) {
		return nil
	}
	return text[:at].String() + c.text(1) + text[at:].String()
}

func stringReplace(c *call) Value {
	how := c.comparison(2)
	text, old, replacement := how.fold(c.self()), how.fold(c.text(0)), c.optionalText(1)
	if old == "" {
		return c.fail("the text to replace is empty")
	}
	if !c.fits(len(text) + strings.Count(text, old)*(len(replacement)-len(old))) {
		return nil
	}
	if !how.ignoreCase {
		return strings.ReplaceAll(text, old, replacement)
	}
	original, pieces := toUnits(c.self()), strings.Split(text, old)
	for i, start := 0, 0; i < len(pieces); i++ {
		end := start + unitCount(pieces[i])
		pieces[i], start = original[start:end].String(), end+unitCount(old)
	}
	return strings.Join(pieces, replacement)
}

func replaceLineEndings(c *call) Value {
	const lf = "\n"
	text := strings.NewReplacer("\r\n", lf, "\r", lf, "\f", lf, "\u0085", lf, "\u2028", lf, "\u2029", lf).Replace(c.self())
	var ending string
	if c.has(0) {
		ending = c.text(0)
	} else {
		ending = c.newLine()
	}
	if !c.fits(len(text) + strings.Count(text, lf)*(len(ending)-len(lf))) {
		return nil
	}
	return strings.ReplaceAll(text, lf, ending)
}

// characters reads a string, or an array of characters, as a string.
func (c *call) characters(i int) string {
	if array, ok := c.args[i].([]Value); ok {
		return c.join("", array)
	}
	return c.text(i)
}

// charSet takes the first count arguments as a set of characters. An empty set means white space.
func (c *call) charSet(count int) func(rune) bool {
	var set strings.Builder
	for i := range count {
		if c.args[i] != nil {
			set.WriteString(c.characters(i))
		}
	}
	if set.Len() == 0 {
		return unicode.IsSpace
	}
	return inSet(set.String())
}

func (c *call) padding() string {
	width, fill := c.int(0), char(' ')
	if c.has(1) {
		fill = c.char(1)
	}
	if width < 0 {
		c.fail("the width %d is negative", width)
	}
	return c.repeat(fill, max(width-unitCount(c.self()), 0))
}

func (c *call) repeat(fill char, count int) string {
	if count < 0 {
		c.fail("the count %d is negative", count)
	}
	if !c.fits(count) {
		return ""
	}
	return strings.Repeat(toString(fill), count)
}
