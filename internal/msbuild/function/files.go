package function

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/ospath"
)

var fileStatics = []member{
	{"Exists", 1, 1, fileExists},
	{"ReadAllText", 1, 1, readAllText},
}

var directoryStatics = []member{
	{"Exists", 1, 1, directoryExists},
	{"GetParent", 1, 1, func(c *call) Value { return c.parent(c.fullPath(c.path(0))) }},
	{"GetFiles", 1, 3, func(c *call) Value { return c.list(false) }},
	{"GetDirectories", 1, 3, func(c *call) Value { return c.list(true) }},
}

// directory is a DirectoryInfo, as its full path.
type directory string

var directoryMembers = []member{
	{"FullName", 0, 0, func(c *call) Value { return toString(c.receiver) }},
	{"Name", 0, 0, func(c *call) Value {
		if name := c.Paths.Base(toString(c.receiver)); name != "" {
			return name
		}
		return toString(c.receiver)
	}},
	{"Parent", 0, 0, func(c *call) Value { return c.parent(toString(c.receiver)) }},
	{"Exists", 0, 0, func(c *call) Value { isDir, _ := c.stat(toString(c.receiver)); return isDir }},
}

// parent is null for a root.
func (c *call) parent(path string) Value {
	if dir := c.Paths.Dir(path); dir != "" {
		return directory(dir)
	}
	return nil
}

// mayLookUp counts a question about a path, and reports whether the call is still sound.
func (c *call) mayLookUp(path string) bool {
	c.refuse(c.LookUps.Add(path))
	return c.err == nil
}

// stat finds no file under a name that is empty or ends in a separator.
func (c *call) stat(path string) (isDir, exists bool) {
	if path == "" || !c.mayLookUp(path) {
		return false, false
	}
	return c.statUncounted(path)
}

func (c *call) statUncounted(path string) (isDir, exists bool) {
	c.ReadPlace = true
	isDir, exists = c.Files.Stat(c.Paths.Resolve(c.ProjectDir, path))
	return isDir && exists, exists && (isDir || !c.Paths.EndsInSeparator(path))
}

func (c *call) isFile(path string) bool {
	isDir, exists := c.stat(path)
	return exists && !isDir
}

func fileExists(c *call) Value      { return c.isFile(c.path(0)) }
func directoryExists(c *call) Value { isDir, _ := c.stat(c.path(0)); return isDir }

func (c *call) readFailed(path string, err error) Value {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return c.fail("%s does not exist", path)
	case errors.Is(err, ErrOffLimits):
		return c.unknown("does not read %s: %v", path, ErrOffLimits)
	}
	return c.fail("%s cannot be read: %w", path, err)
}

func readAllText(c *call) Value {
	path := c.Paths.TrimTrailingSeparator(c.fullPath(c.path(0)))
	if !c.mayLookUp(path) {
		return nil
	}
	text, err := c.Files.ReadText(path)
	if err == nil && c.InUserFile {
		// Files reveals a Directory.Build.props above the repository so that it can be imported, but not its folder.
		if _, listError := c.Files.ReadDir(c.Paths.Dir(path)); errors.Is(listError, ErrOffLimits) {
			err = listError
		}
	}
	if err != nil {
		return c.readFailed(path, err)
	}
	return validText(text.String())
}

// list reads (folder[, pattern[, SearchOption]]). Each folder's entries are sorted, where the real order is the file
// system's.
func (c *call) list(wantDirs bool) Value {
	c.fullPath(c.path(0)) // which fails if it is empty
	pattern := "*"
	if c.has(1) {
		pattern = c.path(1)
	}
	if !c.mayLookUp(pattern) {
		return nil
	}
	recursive := c.has(2) && c.enum(2, "System.IO.SearchOption", "TopDirectoryOnly", "AllDirectories")[0] == "AllDirectories"
	matches := c.nameMatcher(c.Paths.Base(pattern))
	var found []string
	queue, length := []string{c.Paths.Combine(c.path(0), c.Paths.Dir(pattern))}, 0
	for ; len(queue) > 0 && c.fits(length) && c.mayLookUp(queue[0]); queue = queue[1:] {
		for _, name := range c.entryNames(queue[0]) {
			path := c.Paths.Combine(queue[0], name)
			isDir, exists := c.stat(path)
			if exists && isDir == wantDirs && matches(name) {
				found, length = append(found, path), length+len(path)
			}
			if isDir && recursive {
				queue = append(queue, path)
			}
		}
	}
	return textValues(found)
}

func (c *call) entryNames(dir string) (names []string) {
	entries, err := c.Files.ReadDir(c.Paths.Resolve(c.ProjectDir, dir))
	if err != nil {
		c.readFailed(dir, err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	slices.Sort(names)
	return names
}

// nameMatcher knows the wildcards * and ?. As in DOS, "*.*" also matches a name with no dot.
func (c *call) nameMatcher(pattern string) func(name string) bool {
	if pattern == "" || pattern == "*.*" {
		pattern = "*"
	}
	how := comparison{ignoreCase: c.Paths == ospath.Windows}
	glob := strings.NewReplacer("[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`).Replace(how.fold(pattern))
	return func(name string) bool { return doublestar.MatchUnvalidated(glob, how.fold(name)) }
}
