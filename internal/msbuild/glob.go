package msbuild

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild/function"
)

// effort is what finding the files of an Import has taken. Each evaluation that uses the result answers for it.
type effort struct {
	lookUps  function.LookUps
	matching matching
}

// glob lists the files that an escaped pattern matches from dir, in the order that MSBuild imports them.
func (e *Evaluator) glob(dir, pattern string, spent *effort) ([]string, error) {
	fixed := pattern[:strings.LastIndexAny(pattern[:strings.IndexAny(pattern, "*?")], `/\`)+1]
	search := globSearch{Evaluator: e, effort: spent}
	for segment := range strings.FieldsFuncSeq(pattern[len(fixed):], func(r rune) bool { return r == '/' || r == '\\' }) {
		if segment != "." {
			search.pattern = append(search.pattern, function.Unescape(segment))
		}
	}
	if search.pattern[len(search.pattern)-1] == "**" {
		search.pattern = append(search.pattern, "*")
	}
	if err := search.walk(e.absolute(pathFrom{dir, function.Unescape(fixed)}), nil); err != nil {
		return nil, err
	}
	slices.SortFunc(search.matches, func(a, b string) int { return strings.Compare(strings.ToUpper(a), strings.ToUpper(b)) })
	return search.matches, nil
}

type globSearch struct {
	*Evaluator
	*effort
	pattern []string // segments, from the first that holds a wildcard
	matches []string
}

// walk searches dir, which segments lead to from the start of the search.
func (g *globSearch) walk(dir string, segments []string) error {
	entries, err := g.files.ReadDir(dir)
	if errors.Is(err, ErrOffLimits) {
		return &Unknown{Reason: "cannot list " + dir + ": " + ErrOffLimits.Error()}
	}
	for _, entry := range entries {
		path, segments := g.paths.Combine(dir, entry.Name()), append(segments, entry.Name())
		if err := g.lookUps.Add(path); err != nil {
			return err
		}
		isDir, exists := entry.IsDir(), entry.IsDir() || entry.Type().IsRegular()
		if entry.Type()&fs.ModeSymlink != 0 {
			isDir, exists = g.files.Stat(path)
		}
		switch {
		case !exists:
		case !isDir && g.matching.path(g.pattern, segments):
			g.matches = append(g.matches, path)
		case isDir && g.mayLeadToMatch(segments):
			if err := g.walk(path, segments); err != nil {
				return err
			}
		}
	}
	return g.matching.err()
}

func (g *globSearch) mayLeadToMatch(folders []string) bool {
	for i, folder := range folders {
		if g.pattern[i] == "**" {
			return true
		}
		if i == len(g.pattern)-1 || !g.matching.name(g.pattern[i], folder) {
			return false
		}
	}
	return true
}
