package msbuild

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

func hasWildcard(path string) bool { return strings.ContainsAny(path, "*?") }

// glob lists the files that an absolute pattern matches, in the order that MSBuild imports them.
func (e *Evaluator) glob(pattern string) ([]string, error) {
	fixed, _ := filepath.Split(pattern[:strings.IndexAny(pattern, "*?")+1])
	search := globSearch{files: e.files, pattern: strings.Split(filepath.ToSlash(pattern[len(fixed):]), "/")}
	if err := search.walk(filepath.Clean(fixed), nil); err != nil {
		return nil, err
	}
	slices.SortFunc(search.matches, func(a, b string) int { return strings.Compare(strings.ToUpper(a), strings.ToUpper(b)) })
	return search.matches, nil
}

type globSearch struct {
	files   FileSystem
	pattern []string // segments, from the first that holds a wildcard
	visited int
	matches []string
}

// walk searches dir, which segments lead to from the start of the search.
func (g *globSearch) walk(dir string, segments []string) error {
	entries, err := g.files.ReadDir(dir)
	if errors.Is(err, ErrOffLimits) {
		return &Unknown{Reason: "cannot list " + dir + ": " + ErrOffLimits.Error()}
	}
	if g.visited += len(entries); g.visited > maxWildcardReach {
		return pastLimit("a wildcard reaches beyond the limit of %d files and folders", maxWildcardReach)
	}
	for _, entry := range entries {
		path, segments := filepath.Join(dir, entry.Name()), append(segments, entry.Name())
		isDir, exists := entry.IsDir(), entry.IsDir() || entry.Type().IsRegular()
		if entry.Type()&fs.ModeSymlink != 0 {
			isDir, exists = g.files.Stat(path)
		}
		switch {
		case !exists:
		case !isDir && matchSegments(g.pattern, segments):
			g.matches = append(g.matches, path)
		case isDir && g.mayLeadToMatch(segments):
			if err := g.walk(path, segments); err != nil {
				return err
			}
		}
	}
	return nil
}

func (g *globSearch) mayLeadToMatch(folders []string) bool {
	for i, folder := range folders {
		if g.pattern[i] == "**" {
			return true
		}
		if i == len(g.pattern)-1 || !matchName(g.pattern[i], folder) {
			return false
		}
	}
	return true
}

// matchSegments matches a path, where "**" stands for any number of folders.
func matchSegments(pattern, path []string) bool {
	return matchStarred(pattern, path, func(p string) bool { return p == "**" }, matchName)
}

// matchName matches one file or folder name in any letter case, with "*" and "?".
func matchName(pattern, name string) bool {
	if pattern == "*.*" {
		return true
	}
	if !utf8.ValidString(name) {
		return false
	}
	return matchStarred([]rune(strings.ToUpper(pattern)), []rune(strings.ToUpper(name)),
		func(p rune) bool { return p == '*' }, func(p, r rune) bool { return p == '?' || p == r })
}

// matchStarred goes back only to the latest star, so no pattern takes more than quadratic time.
func matchStarred[T any](pattern, subject []T, isStar func(T) bool, matches func(p, s T) bool) bool {
	p, s, afterStar, resume := 0, 0, -1, 0
	for s < len(subject) {
		switch {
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
	return !slices.ContainsFunc(pattern[p:], func(element T) bool { return !isStar(element) })
}
