package msbuild

import (
	"slices"
	"strings"
	"unicode/utf8"

	"dotnet-base/internal/msbuild/function"
)

func hasWildcard(path string) bool { return strings.ContainsAny(path, "*?") }

// matching counts the steps that comparing paths has taken. Past maxMatchingSteps nothing matches, and err says so.
type matching int

func (m *matching) spend(steps int) bool {
	*m += matching(steps)
	return *m <= maxMatchingSteps
}

func (m *matching) err() error {
	if m.spend(0) {
		return nil
	}
	return function.PastLimit("matching paths takes more than the limit of %d steps", maxMatchingSteps)
}

// path matches segments, where "**" stands for any number of folders.
func (m *matching) path(pattern, path []string) bool {
	return matchStarred(m, pattern, path, func(p string) bool { return p == "**" }, m.name)
}

// name matches one file or folder name in any letter case, with "*" and "?".
func (m *matching) name(pattern, name string) bool {
	switch {
	case !m.spend(len(pattern)+len(name)) || !utf8.ValidString(name):
		return false
	case !hasWildcard(pattern):
		return strings.EqualFold(pattern, name)
	}
	return pattern == "*.*" || matchStarred(m, []rune(strings.ToUpper(pattern)), []rune(strings.ToUpper(name)),
		func(p rune) bool { return p == '*' }, func(p, r rune) bool { return p == '?' || p == r })
}

// matchStarred goes back only to the latest star, so no pattern takes more than quadratic time.
func matchStarred[T any](m *matching, pattern, subject []T, isStar func(T) bool, matches func(p, s T) bool) bool {
	p, s, afterStar, resume := 0, 0, -1, 0
	for s < len(subject) {
		switch {
		case !m.spend(1):
			return false
		case p < len(pattern) && isStar(pattern[p]):
			p++
			afterStar, resume = p, s
		case p < len(pattern) && matches(pattern[p], subject[s]):
			p, s = p+1, s+1
		case afterStar >= 0:
			resume++
			p, s = afterStar, resume
		default:
			return false
		}
	}
	return !slices.ContainsFunc(pattern[p:], func(element T) bool { return !isStar(element) || !m.spend(1) })
}
