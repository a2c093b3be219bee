package workspace

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/ospath"
)

const (
	ignoreName    = ".gitignore"
	maxIgnoreSize = 256 << 10
)

// Ignores reports whether git would leave a file out of a commit. The file need not exist.
func (r *Repository) Ignores(path string) bool {
	_, inGit := r.tree.Stat(filepath.Join(r.Root, gitFolder))
	return inGit && r.matches(path, false, r.git.excludes) && !r.git.tracks(r.Rel(path), false)
}

// IgnoresFolder reports whether the .gitignore files, which every clone has, cover a folder. It need not exist.
func (r *Repository) IgnoresFolder(path string) bool { return r.matches(path, true, nil) }

// matches reports whether rules, or the .gitignore files on the way, ignore path or a folder above it.
func (r *Repository) matches(path string, isDir bool, rules *ignoreRules) bool {
	if path = filepath.Clean(path); path == r.Root || !ospath.Within(r.Root, path) {
		return false
	}
	name, folder := r.Rel(path), ""
	for element := range strings.SplitSeq(name, "/") {
		rules, _ = r.rulesIn(folder, rules) // Open has refused a file that is too large
		at := folder + element
		if rules.ignores(at, isDir || at != name) {
			return true
		}
		folder = at + "/"
	}
	return false
}

// rulesIn puts the rules of a folder's .gitignore, if it has one, before those of the folders around it.
func (r *Repository) rulesIn(folder string, outer *ignoreRules) (*ignoreRules, error) {
	patterns, known := r.ignorePatterns.Load(folder)
	if !known {
		text, err := r.tree.Peek(filepath.Join(r.Root, folder, ignoreName), maxIgnoreSize)
		if errors.Is(err, errTooLarge) {
			return outer, err
		} else if err != nil { // git passes over these too
			return outer, nil
		}
		patterns, _ = r.ignorePatterns.LoadOrStore(folder, parseIgnore(text.String()))
	}
	return &ignoreRules{bytesAsRunes(folder), patterns.([]ignorePattern), outer}, nil
}

// ignoreRules are the patterns of one .gitignore, which outrank those of the files around it.
type ignoreRules struct {
	folder   string // from the root, with a slash at its end unless it is empty
	patterns []ignorePattern
	outer    *ignoreRules
}

type ignorePattern struct {
	glob
	negated, anchored, onlyFolder bool
}

func parseIgnore(content string) (patterns []ignorePattern) {
	for line := range strings.Lines(content) {
		if pattern, ok := parseIgnorePattern(strings.TrimRight(line, "\r\n")); ok {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

func parseIgnorePattern(line string) (pattern ignorePattern, ok bool) {
	text := strings.TrimRight(line, " ")
	if backslashes := len(text) - len(strings.TrimRight(text, `\`)); backslashes%2 == 1 && text != line {
		text += " "
	}
	if strings.HasPrefix(text, "#") {
		return pattern, false
	}
	text, pattern.negated = strings.CutPrefix(text, "!")
	text, pattern.onlyFolder = strings.CutSuffix(text, "/")
	pattern.anchored = strings.Contains(text, "/")
	pattern.glob, ok = parseGlob(strings.TrimPrefix(text, "/"))
	return pattern, ok
}

// ignores decides a path from the root, whose folder is not itself ignored.
func (r *ignoreRules) ignores(path string, isDir bool) bool {
	path = bytesAsRunes(path)
	name := path[strings.LastIndexByte(path, '/')+1:]
	for ; r != nil; r = r.outer {
		for _, pattern := range slices.Backward(r.patterns) {
			subject := name
			if pattern.anchored {
				subject = path[len(r.folder):]
			}
			if (isDir || !pattern.onlyFolder) && pattern.matches(subject) {
				return !pattern.negated
			}
		}
	}
	return false
}
