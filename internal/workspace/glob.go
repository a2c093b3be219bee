package workspace

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// glob is a pattern in git's dialect, which differs from that of the glob libraries: it matches bytes, has the POSIX
// classes, and has no braces.
type glob struct {
	// literal is text that every match holds. The usual .gitignore for .NET has some 250 patterns, and this spares
	// most of them the matcher.
	literal string
	matcher func() (*regexp.Regexp, error)
}

// globToken finds an escape, a class, a run of stars with its slash, or one byte.
var globToken = regexp.MustCompile(`(?s)\\.|\[[!^]?\]?(?:\[:[a-z]+:\]|\\.|[^\]\\])*\]|\*\*+/?|.`)

// parseGlob is not ok for a pattern that git never matches.
func parseGlob(pattern string) (g glob, ok bool) {
	var expression, run strings.Builder
	tokens := globToken.FindAllString(bytesAsRunes(pattern), -1)
	for i, token := range tokens {
		startsName, literal := i == 0 || strings.HasSuffix(tokens[i-1], "/"), ""
		switch {
		case token == `\`, token == "[", token == "[]", token == "[!]", token == "[^]":
			return g, false
		case token == "?":
			expression.WriteString(`[^/]`)
		case token[0] == '[':
			expression.WriteString(classExpression(token[1 : len(token)-1]))
		case token[0] != '*':
			literal = strings.TrimPrefix(token, `\`)
			expression.WriteString(regexp.QuoteMeta(literal))
		case startsName && strings.HasSuffix(token, "/"):
			expression.WriteString(`(?:.*/)?`)
		case startsName && token != "*" && i == len(tokens)-1:
			expression.WriteString(`.*`)
		default:
			expression.WriteString(`[^/]*` + strings.TrimLeft(token, "*"))
		}
		if literal == "" {
			run.Reset()
		} else if run.WriteString(literal); run.Len() > len(g.literal) {
			g.literal = run.String()
		}
	}
	g.matcher = sync.OnceValues(func() (*regexp.Regexp, error) { return regexp.Compile(`(?s)^` + expression.String() + `$`) })
	return g, pattern != ""
}

// classMember finds a POSIX class, or a byte or a range with its ends.
var classMember = regexp.MustCompile(`(?s)(\[:[a-z]+:\])|\\?(.)(?:-\\?(.))?`)

// classExpression translates what stands between brackets. No class matches a slash.
func classExpression(members string) string {
	negated := members[0] == '!' || members[0] == '^'
	if negated {
		members = members[1:]
	}
	var listed [256]bool
	for _, member := range classMember.FindAllStringSubmatch(members, -1) {
		low, _ := utf8.DecodeRuneInString(member[2])
		high, _ := utf8.DecodeRuneInString(member[3] + member[2])
		has := func(c rune) bool { return c == low || low < c && c <= high }
		if named, err := regexp.Compile("[" + member[1] + "]"); err == nil {
			has = func(c rune) bool { return named.MatchString(string(c)) }
		}
		for c := range rune(len(listed)) {
			listed[c] = listed[c] || has(c)
		}
	}
	class := []byte(`[\x00`) // which no name holds, so that the class is never empty
	for c, isListed := range listed {
		if isListed != negated && c != '/' {
			class = fmt.Appendf(class, `\x%02x`, c)
		}
	}
	return string(class) + "]"
}

// matches takes a path that has passed through bytesAsRunes.
func (g glob) matches(path string) bool {
	if !strings.Contains(path, g.literal) {
		return false
	}
	matcher, err := g.matcher()
	return err == nil && matcher.MatchString(path)
}

// bytesAsRunes makes each byte a character, since regexp knows only those.
func bytesAsRunes(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	runes := make([]rune, len(text))
	for i := range runes {
		runes[i] = rune(text[i])
	}
	return string(runes)
}
