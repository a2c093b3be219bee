package function

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"github.com/dlclark/regexp2"
)

// pattern is a compiled Regex.
type pattern struct {
	source   string
	compiled *regexp2.Regexp
	recent   recentMatches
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
		c.refuse(PastLimit("its pattern is longer than the limit of %d bytes", maxPatternLength))
	}
	if c.err != nil {
		return nil
	}
	if cached, ok := c.patterns.Load(key); ok {
		return cached.(*pattern)
	}
	start := time.Now()
	compiled, err := regexp2.Compile(spellSurrogates(key.source), key.options)
	c.spendOnPatterns(time.Since(start))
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
		if c.err != nil {
			return
		}
		start := time.Now()
		match, err := p.compiled.FindRunesMatch(toUnits(input))
		late := false
		for err == nil && match != nil && yield(match) && c.err == nil && !late {
			match, err = p.compiled.FindNextMatch(match)
			late = match != nil && time.Since(start) > regexTimeLimit
		}
		if err != nil || late {
			c.refuse(PastLimit("the pattern %.60q takes longer than the limit of %s", p.source, regexTimeLimit))
		}
		c.spendOnPatterns(time.Since(start))
	}
}

// spendOnPatterns counts at most one call's limit, so that a machine that pauses once does not cause a refusal.
func (c *call) spendOnPatterns(taken time.Duration) {
	if c.matchingTime += min(taken, regexTimeLimit); c.matchingTime > regexTimeBudget {
		c.refuse(PastLimit("the project's patterns together take longer than the limit of %s", regexTimeBudget))
	}
}

// recentMatches remembers the first match in the last few inputs. The builds of one project follow each other, and
// the bridge searches the project's text in each.
type recentMatches struct {
	mu      sync.Mutex
	inputs  [16]string
	matches [16]*capture
	next    int
}

func (r *recentMatches) find(input string) *capture {
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.Index(r.inputs[:], input); i >= 0 {
		return r.matches[i]
	}
	return nil
}

func (r *recentMatches) add(input string, match *capture) {
	const longest = 64 << 10
	if len(input) > longest {
		return
	}
	if match.match != nil {
		match.match.Groups() // fills them in, after which goroutines can share the match
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.inputs[r.next], r.matches[r.next], r.next = input, match, (r.next+1)%len(r.inputs)
}
