package workspace

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

const ignoreName = ".gitignore"

// Ignores reports whether git would leave a file out of a commit. The file need not exist.
func (r *Repository) Ignores(path string) bool {
	_, inGit := r.tree.Stat(filepath.Join(r.Root, gitFolder))
	return inGit && r.matches(path, false, r.git.excludes) && !r.git.tracks(r.Rel(path), false)
}

// IgnoresFolder reports whether the .gitignore files, which every clone has, cover a folder. It need not exist.
func (r *Repository) IgnoresFolder(path string) bool { return r.matches(path, true, nil) }

// matches reports whether rules, or the .gitignore files on the way, ignore path or a folder above it.
func (r *Repository) matches(path string, isDir bool, rules *ignoreRules) bool {
	if path = filepath.Clean(path); path == r.Root || !within(r.Root, path) {
		return false
	}
	name, folder := r.Rel(path), ""
	for element := range strings.SplitSeq(name, "/") {
		rules = r.tree.ignoreRules(folder, rules)
		at := folder + element
		if rules.ignores(at, isDir || at != name) {
			return true
		}
		folder = at + "/"
	}
	return false
}

// ignoreRules puts the rules of a folder's .gitignore, if it has one, before those of the folders around it.
func (t *Tree) ignoreRules(folder string, outer *ignoreRules) *ignoreRules {
	text, err := t.ReadText(filepath.Join(t.repository.Root, folder, ignoreName))
	if err != nil {
		return outer
	}
	return parseIgnore(text.String(), folder, outer)
}

// ignoreRules are the patterns of one .gitignore, which outrank those of the files around it.
type ignoreRules struct {
	folder   string // from the root, with a slash at its end unless it is empty
	patterns []ignorePattern
	outer    *ignoreRules
}

type ignorePattern struct {
	glob string
	// literal is text that every match holds. The usual .gitignore for .NET has some 250 patterns, and this spares
	// most of them the matcher.
	literal                       string
	negated, anchored, onlyFolder bool
}

func parseIgnore(content, folder string, outer *ignoreRules) *ignoreRules {
	rules := &ignoreRules{folder: folder, outer: outer}
	for line := range strings.Lines(content) {
		if pattern, ok := parseIgnorePattern(strings.TrimRight(line, "\r\n")); ok {
			rules.patterns = append(rules.patterns, pattern)
		}
	}
	return rules
}

func parseIgnorePattern(line string) (pattern ignorePattern, ok bool) {
	glob := strings.TrimRight(line, " ")
	if strings.HasSuffix(glob, `\`) && glob != line {
		glob += " "
	}
	if strings.HasPrefix(glob, "#") {
		return pattern, false
	}
	glob, pattern.negated = strings.CutPrefix(glob, "!")
	glob, pattern.onlyFolder = strings.CutSuffix(glob, "/")
	pattern.anchored = strings.Contains(glob, "/")
	glob = strings.TrimPrefix(glob, "/")
	// Unlike doublestar, git does not match a folder by "folder/**", and has no alternatives in braces.
	if strings.HasSuffix(glob, "/**") {
		glob += "/*"
	}
	pattern.glob = strings.NewReplacer(`\\`, `\\`, `\{`, `\{`, `\}`, `\}`, "{", `\{`, "}", `\}`).Replace(glob)
	pattern.literal = longestLiteral(glob)
	return pattern, glob != "" && doublestar.ValidatePattern(pattern.glob)
}

func longestLiteral(glob string) (longest string) {
	if strings.Contains(glob, `\`) {
		return ""
	}
	for glob != "" {
		end := strings.IndexAny(glob+"*", "*?[/")
		if end > len(longest) {
			longest = glob[:end]
		}
		if strings.HasPrefix(glob[end:], "[") {
			end += strings.IndexByte(glob[end:]+"]", ']')
		}
		glob = glob[min(end+1, len(glob)):]
	}
	return longest
}

// ignores decides a path from the root, whose folder is not itself ignored.
func (r *ignoreRules) ignores(path string, isDir bool) bool {
	name := path[strings.LastIndexByte(path, '/')+1:]
	for ; r != nil; r = r.outer {
		for _, pattern := range slices.Backward(r.patterns) {
			subject := name
			if pattern.anchored {
				subject = path[len(r.folder):]
			}
			if (isDir || !pattern.onlyFolder) && strings.Contains(subject, pattern.literal) && doublestar.MatchUnvalidated(pattern.glob, subject) {
				return !pattern.negated
			}
		}
	}
	return false
}
