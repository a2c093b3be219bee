package upgrade

import (
	"regexp"
	"strings"
	"sync"

	"dotnet-base/rewrite"
)

// term is a part of a condition with no "and", "or" or grouping in it.
type term struct {
	span rewrite.Span
	// before and after are the words that join it to its neighbours, in lower case, or "".
	before, after string
}

// termsOf splits the condition that stands in a span of content. It reads the markup as written, entities and all,
// so that the spans can be edited.
func termsOf(content string, condition rewrite.Span) []term {
	var terms []term
	start, before := condition.Start, ""
	end := func(at int, word string, length int) {
		span := trimSpan(content, rewrite.Span{Start: start, End: at})
		if span.Start < span.End && content[span.Start:span.End] != "!" {
			terms = append(terms, term{span, before, word})
		}
		start, before = at+length, word
	}
	quoted, callDepth := false, 0
	for i := condition.Start; i < condition.End; i++ {
		rest := content[i:condition.End]
		switch c := content[i]; {
		case c == '(' && (callDepth > 0 || opensCall(content[i-1], quoted)):
			callDepth++
		case callDepth > 0:
			if c == ')' {
				callDepth--
			}
		case c == '\'' || strings.HasPrefix(rest, "&apos;"):
			quoted = !quoted
		case quoted:
		case c == '(' || c == ')':
			end(i, "", 1)
		case !isWordByte(content[i-1]):
			if word := connectiveAt(rest); word != "" {
				end(i, word, len(word))
				i += len(word) - 1
				if next := i + 1; next < condition.End && content[next] == '(' {
					end(next, "", 1)
					i++
				}
			}
		}
	}
	end(condition.End, "", 0)
	return terms
}

// opensCall reports whether a "(" after this byte starts $(...) or a call such as Exists(...), rather than a group.
func opensCall(previous byte, quoted bool) bool {
	return previous == '$' || previous == '@' || previous == '%' || !quoted && isWordByte(previous)
}

func isWordByte(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
}

func connectiveAt(text string) string {
	for _, word := range []string{"and", "or"} {
		if len(text) > len(word) && strings.EqualFold(text[:len(word)], word) && !isWordByte(text[len(word)]) {
			return word
		}
	}
	return ""
}

// frameworkTest is a term that picks out one framework by name.
type frameworkTest struct {
	// name is where the term spells the framework, within the term's own text.
	name rewrite.Span
	// exact is true for a comparison, and false for StartsWith or Contains, which may name only a part.
	exact bool
	// negated is true if the term holds for every framework but that one.
	negated bool
}

var testPatterns = sync.OnceValue(func() (patterns struct{ name, method, comparison, boolean *regexp.Regexp }) {
	patterns.name = regexp.MustCompile(`(?i)\b(?:net|netcoreapp|v)\d+(?:\.\d*)?(?:-[\w.]+)?`)
	patterns.method = regexp.MustCompile(`(?i)\$\(\w+\.(?:StartsWith|Contains|Equals)\(`)
	patterns.comparison = regexp.MustCompile(`^[^\[]*[=!]=[^\[]*$`)
	patterns.boolean = regexp.MustCompile(`(?i)[=!]=\s*(?:'|&apos;)?false`)
	return patterns
})

// readFrameworkTest recognises '$(X)' == 'net8.0' and $(X.StartsWith('net8')), negated or not, with more text around
// them or not. Anything else, such as IsTargetFrameworkCompatible, is about a range and has no one name to follow.
func readFrameworkTest(text string) (frameworkTest, bool) {
	patterns := testPatterns()
	names := patterns.name.FindAllStringIndex(text, -1)
	isMethod := patterns.method.MatchString(text)
	if len(names) != 1 || !isMethod && !patterns.comparison.MatchString(text) {
		return frameworkTest{}, false
	}
	negations := 0
	for _, negates := range []bool{strings.HasPrefix(text, "!"), strings.Contains(text, "!="), patterns.boolean.MatchString(text)} {
		if negates {
			negations++
		}
	}
	return frameworkTest{rewrite.Span{Start: names[0][0], End: names[0][1]}, !isMethod, negations%2 == 1}, true
}
