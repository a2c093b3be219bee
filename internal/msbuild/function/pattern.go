package function

import (
	"fmt"
	"iter"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"github.com/dlclark/regexp2"
)

// Limits on regular expressions. Past one, the result is unknown.
const (
	regexTimeLimit   = time.Second     // for a call
	regexTimeBudget  = 3 * time.Second // for an evaluation
	maxPatternLength = 1 << 14
)

// pattern is a compiled Regex.
type pattern struct {
	source   string
	compiled *regexp2.Regexp
	tooSlow  sync.Map // the inputs that ran out of time, so that each costs the limit only once
}

func (p *pattern) String() string { return p.source }

// patternCache holds the patterns that one call in a file has compiled, by patternKey.
type patternCache struct{ sync.Map }

type patternKey struct {
	source  string
	options regexp2.RegexOptions
}

// compile reads a pattern and, if the call has them, its options. It is nil after a failure.
func (c *call) compile(sourceAt, optionsAt int) *pattern {
	key := patternKey{c.text(sourceAt), c.regexOptions(optionsAt)}
	if len(key.source) > maxPatternLength {
		c.unknown("has a pattern longer than the limit of %d bytes", maxPatternLength)
	}
	if c.err != nil {
		return nil
	}
	if cached, ok := c.patterns.Load(key); ok {
		return cached.(*pattern)
	}
	compiled, err := regexp2.Compile(spellSurrogates(key.source), key.options)
	if err != nil {
		if strings.Contains(key.source, "{Is") {
			c.unknown("is not implemented for Unicode blocks")
		}
		c.fail("%w", err)
		return nil
	}
	compiled.MatchTimeout = regexTimeLimit
	cached, _ := c.patterns.LoadOrStore(key, &pattern{source: key.source, compiled: compiled})
	return cached.(*pattern)
}

// spellSurrogates writes each character outside the basic plane as the two units that it is in the input.
func spellSurrogates(source string) string {
	var spelled strings.Builder
	for _, unit := range toUnits(source) {
		if utf16.IsSurrogate(unit) {
			fmt.Fprintf(&spelled, `\u%04x`, unit)
		} else {
			spelled.WriteRune(unit)
		}
	}
	return spelled.String()
}

func (c *call) regexOptions(i int) (options regexp2.RegexOptions) {
	if !c.has(i) {
		return regexp2.None
	}
	for _, name := range c.enum(i, "System.Text.RegularExpressions.RegexOptions", "None", "IgnoreCase", "Multiline",
		"ExplicitCapture", "Compiled", "Singleline", "IgnorePatternWhitespace", "RightToLeft", "ECMAScript",
		"CultureInvariant", "NonBacktracking") {
		switch name {
		case "IgnoreCase":
			options |= regexp2.IgnoreCase
		case "Multiline":
			options |= regexp2.Multiline
		case "ExplicitCapture":
			options |= regexp2.ExplicitCapture
		case "Singleline":
			options |= regexp2.Singleline
		case "IgnorePatternWhitespace":
			options |= regexp2.IgnorePatternWhitespace
		case "RightToLeft":
			options |= regexp2.RightToLeft
		case "ECMAScript":
			options |= regexp2.ECMAScript
		}
	}
	return options
}

// matches yields the matches of p in input, until the call fails. The time limit is on all of them together.
func (c *call) matches(p *pattern, input string) iter.Seq[*regexp2.Match] {
	return func(yield func(*regexp2.Match) bool) {
		if c.matchingTime >= regexTimeBudget {
			c.unknown("is skipped, because this project's patterns have used up the limit of %s", regexTimeBudget)
		}
		if c.err != nil {
			return
		}
		start := time.Now()
		if p.scan(input, func(match *regexp2.Match) bool { return yield(match) && c.err == nil }) {
			c.matchingTime += time.Since(start)
			return
		}
		c.matchingTime += regexTimeLimit // also for a remembered failure, so that all builds of a project agree
		c.unknown("takes longer than the limit of %s on the pattern %.60q", regexTimeLimit, p.source)
	}
}

// scan visits matches until visit returns false, and reports whether it ended in time.
func (p *pattern) scan(input string, visit func(*regexp2.Match) bool) bool {
	if _, tooSlow := p.tooSlow.Load(input); tooSlow {
		return false
	}
	deadline := time.Now().Add(regexTimeLimit)
	match, err := p.compiled.FindRunesMatch(toUnits(input))
	for ; err == nil && time.Now().Before(deadline); match, err = p.compiled.FindNextMatch(match) {
		if match == nil || !visit(match) {
			return true
		}
	}
	p.tooSlow.Store(input, true)
	return false
}
