package function

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
)

// units is a string as .NET counts it, in UTF-16 code units. They are held as runes, which regexp2 matches.
type units []rune

func toUnits(text string) units {
	u := make(units, 0, len(text))
	for _, r := range text {
		if high, low := utf16.EncodeRune(r); high != unicode.ReplacementChar {
			u = append(u, high, low)
		} else {
			u = append(u, r)
		}
	}
	return u
}

// String gives U+FFFD for half of a surrogate pair.
func (u units) String() string {
	narrow := make([]uint16, len(u))
	for i, unit := range u {
		narrow[i] = uint16(unit)
	}
	return string(utf16.Decode(narrow))
}

func unitCount(text string) int {
	count := 0
	for _, r := range text {
		count += utf16.RuneLen(r)
	}
	return count
}

// inSet tests for the characters of set in constant time, where strings.ContainsRune would search a long set each time.
func inSet(set string) func(rune) bool {
	const short = 64
	if len(set) <= short {
		return func(r rune) bool { return strings.ContainsRune(set, r) }
	}
	members := map[rune]bool{}
	for _, r := range set {
		members[r] = true
	}
	return func(r rune) bool { return members[r] }
}

func indexAny(text, set string) int     { return strings.IndexFunc(text, inSet(set)) }
func lastIndexAny(text, set string) int { return strings.LastIndexFunc(text, inSet(set)) }

func textValues(texts []string) []Value {
	values := make([]Value, len(texts))
	for i, text := range texts {
		values[i] = text
	}
	return values
}

// upper and lower are the invariant culture's, which leaves the Turkish and long-s letters alone.
func upper(text string) string { return mapExcept(text, unicode.ToUpper, "ıſ") }
func lower(text string) string { return mapExcept(text, unicode.ToLower, "İ") }

func mapExcept(text string, change func(rune) rune, kept string) string {
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && strings.ContainsRune(kept, r) {
			return r
		}
		return change(r)
	}, text)
}

// comparison is a StringComparison.
type comparison struct{ ordinal, ignoreCase bool }

// comparison reads an optional argument.
func (c *call) comparison(i int) comparison {
	if !c.has(i) {
		return comparison{}
	}
	name := c.enum(i, "System.StringComparison", "CurrentCulture", "CurrentCultureIgnoreCase",
		"InvariantCulture", "InvariantCultureIgnoreCase", "Ordinal", "OrdinalIgnoreCase")[0]
	return comparison{strings.HasPrefix(name, "Ordinal"), strings.HasSuffix(name, "IgnoreCase")}
}

// fold makes equal the strings that the comparison takes for equal, and keeps their lengths in units.
func (how comparison) fold(text string) string {
	if how.ignoreCase {
		return upper(text)
	}
	return text
}

// compareOrdinal gives the difference of the first units that differ, or else of the lengths.
func compareOrdinal(a, b string) int {
	x, y := toUnits(a), toUnits(b)
	for i := range min(len(x), len(y)) {
		if x[i] != y[i] {
			return int(x[i] - y[i])
		}
	}
	return len(x) - len(y)
}

// collationOrder is Unicode's default order for ASCII.
const collationOrder = "\t\n\v\f\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz"

// collate orders strings as the invariant culture does: by letter, and only then lower case before upper.
func (c *call) collate(a, b string) int {
	if a == b {
		return 0
	}
	ranks := func(text string) (ranks []int) {
		for _, r := range lower(text) {
			ranks = append(ranks, strings.IndexRune(collationOrder, r))
		}
		if slices.Contains(ranks, -1) {
			c.unknown("orders text outside ASCII by the culture of the machine that builds")
		}
		return ranks
	}
	return cmp.Or(slices.Compare(ranks(a), ranks(b)), strings.Compare(b, a))
}
