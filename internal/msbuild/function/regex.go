package function

import (
	"slices"
	"strings"

	"github.com/dlclark/regexp2"
)

// The static forms take (input, pattern[, replacement][, options]).
var regexStatics = []member{
	{"new", 1, 2, func(c *call) Value { return c.compile(0, 1) }},
	{"IsMatch", 2, 3, func(c *call) Value { return c.firstMatch(c.compile(1, 2)).success }},
	{"Match", 2, 3, func(c *call) Value { return c.firstMatch(c.compile(1, 2)) }},
	{"Matches", 2, 3, func(c *call) Value { return c.allMatches(c.compile(1, 2)) }},
	{"Count", 2, 3, func(c *call) Value { return int64(len(c.allMatches(c.compile(1, 2)).items)) }},
	{"Split", 2, 3, func(c *call) Value { return c.splitAtMatches(c.compile(1, 2)) }},
	{"Replace", 3, 4, func(c *call) Value { return c.replaceMatches(c.compile(1, 3), c.text(2), -1) }},
	{"Escape", 1, 1, escapePattern},
	{"Unescape", 1, 1, unescapePattern},
}

var patternMembers = []member{
	{"IsMatch", 1, 1, func(c *call) Value { return c.firstMatch(c.receiver.(*pattern)).success }},
	{"Match", 1, 1, func(c *call) Value { return c.firstMatch(c.receiver.(*pattern)) }},
	{"Matches", 1, 1, func(c *call) Value { return c.allMatches(c.receiver.(*pattern)) }},
	{"Split", 1, 1, func(c *call) Value { return c.splitAtMatches(c.receiver.(*pattern)) }},
	{"Replace", 2, 3, func(c *call) Value { return c.replaceMatches(c.receiver.(*pattern), c.text(1), c.intOr(2, -1)) }},
}

func (c *call) firstMatch(p *pattern) *capture {
	input := c.text(0)
	if c.err != nil {
		return &capture{}
	}
	if known := p.recent.find(input); known != nil {
		return known
	}
	first := &capture{name: "0"}
	for match := range c.matches(p, input) {
		first = newMatch(match)
		break
	}
	if c.err == nil {
		p.recent.add(input, first)
	}
	return first
}

func (c *call) allMatches(p *pattern) (all collection) {
	length := 0
	for match := range c.matches(p, c.text(0)) {
		if length += match.Length + match.GroupCount(); c.fits(length) && c.holds(len(all.items)+1) {
			all.items = append(all.items, newMatch(match))
		}
	}
	return all
}

// between calls visit for the first limit matches from the left, each with the text before it, and gives the text
// after the last. A negative limit means all.
func (c *call) between(p *pattern, limit int, visit func(before string, match *regexp2.Match)) string {
	if c.err == nil && p.compiled.RightToLeft() {
		c.unknown("is not implemented for RightToLeft")
	}
	input, end := toUnits(c.text(0)), 0
	for match := range c.matches(p, c.text(0)) {
		if limit == 0 {
			break
		}
		visit(input[end:match.Index].String(), match)
		end, limit = match.Index+match.Length, limit-1
	}
	return input[end:].String()
}

// splitAtMatches also gives the text of each group that took part in a match.
func (c *call) splitAtMatches(p *pattern) Value {
	var parts []string
	length := 0
	rest := c.between(p, -1, func(before string, match *regexp2.Match) {
		parts = append(parts, before)
		for _, group := range match.Groups()[1:] {
			if length += group.Length + 1; len(group.Captures) > 0 && c.fits(length) {
				parts = append(parts, units(group.Runes()).String())
			}
		}
	})
	return textValues(append(parts, rest))
}

// replaceMatches does the substitutions itself, since regexp2's Replace can neither be bounded nor work on units.
func (c *call) replaceMatches(p *pattern, replacement string, limit int) Value {
	var replaced strings.Builder
	input := toUnits(c.text(0))
	rest := c.between(p, limit, func(before string, match *regexp2.Match) {
		replaced.WriteString(before)
		for template := replacement; template != "" && c.fits(replaced.Len()); {
			literal, after, found := strings.Cut(template, "$")
			replaced.WriteString(literal)
			if template = after; found {
				text, length := substitution(after, p, input, match)
				replaced.WriteString(text.String())
				template = after[length:]
			}
		}
	})
	return replaced.String() + rest
}

// substitution reads what follows a "$" in a replacement, and gives its text and how many bytes it read.
// A "$" that starts no substitution stands for itself.
func substitution(template string, p *pattern, input units, match *regexp2.Match) (units, int) {
	name := template[:len(template)-len(strings.TrimLeft(template, "0123456789"))]
	length := len(name)
	switch template[:min(1, len(template))] {
	case "$":
		return units{'$'}, 1
	case "&":
		return match.Runes(), 1
	case "`":
		return input[:match.Index], 1
	case "'":
		return input[match.Index+match.Length:], 1
	case "_":
		return input, 1
	case "+":
		return match.Groups()[match.GroupCount()-1].Runes(), 1
	case "{":
		if inside, _, closed := strings.Cut(template[1:], "}"); closed {
			name, length = inside, len(inside)+2
		}
	}
	group := match.GroupByName(name)
	if number, ok := parseInteger(name); ok && slices.Contains(p.compiled.GetGroupNumbers(), int(number)) {
		group = match.GroupByNumber(int(number))
	}
	if name == "" || group == nil {
		return units{'$'}, 0
	}
	return group.Runes(), length
}

// escapePattern is not regexp2.Escape, which also escapes "]" and "}".
func escapePattern(c *call) Value {
	pairs := []string{"\t", `\t`, "\n", `\n`, "\f", `\f`, "\r", `\r`}
	for _, meta := range `\*+?|{[()^$.# ` {
		pairs = append(pairs, string(meta), `\`+string(meta))
	}
	return strings.NewReplacer(pairs...).Replace(c.text(0))
}

func unescapePattern(c *call) Value {
	text, err := regexp2.Unescape(c.text(0))
	if err != nil {
		return c.fail("%w", err)
	}
	return text
}
