package msbuild

import (
	"strings"

	"dotnet-base/internal/ospath"
)

// AdjustSlashes implements expr.Scope. Outside Windows, MSBuild takes text for a path if its first segment exists,
// and then makes every run of slashes and backslashes one slash.
func (r *run) AdjustSlashes(text string) string {
	if r.paths == ospath.Windows || strings.HasPrefix(text, "$(") || strings.HasPrefix(text, "@(") || strings.HasPrefix(text, `\\`) {
		return text
	}
	path := text
	if len(path) > 2 && (path[0] == '"' || path[0] == '\'') && path[len(path)-1] == path[0] {
		path = path[1 : len(path)-1]
	}
	if !r.startsWithExistingPath(path) {
		return text
	}
	return withSingleSlashes(text)
}

func withSingleSlashes(text string) string {
	adjusted := make([]byte, 0, 256)
	for i := range len(text) {
		switch {
		case !isSlash(text[i]):
			adjusted = append(adjusted, text[i])
		case i == 0 || !isSlash(text[i-1]):
			adjusted = append(adjusted, '/')
		}
	}
	return string(adjusted)
}

func isSlash(c byte) bool { return c == '/' || c == '\\' }

func (r *run) startsWithExistingPath(path string) bool {
	const longestName = 255
	start := 0
	for start < len(path) && isSlash(path[start]) {
		start++
	}
	end := start
	for end < len(path) && !isSlash(path[end]) {
		end++
	}
	segment, rooted, isLast := path[start:end], start > 0, end == len(path)
	switch {
	case len(segment) > longestName || isLast && !rooted:
		return false
	case rooted && (segment == "" || segment == modelFolderName) || !rooted && (segment == "." || segment == ".."):
		return true
	case rooted:
		segment = path[start-1 : end]
	}
	if r.recording != nil {
		r.note(question{folder: segment})
	}
	return r.isFolder(segment)
}

type knownFolder struct {
	name   string
	exists bool
}

// isFolder looks for a name in the project's folder or, if it starts with a slash, in the root.
func (r *run) isFolder(name string) bool {
	const few = 8 // bin and obj come up again and again
	for _, known := range r.knownFolders {
		if known.name == name {
			return known.exists
		}
	}
	exists := r.findFolder(name)
	if len(r.knownFolders) < few {
		r.knownFolders = append(r.knownFolders, knownFolder{name, exists})
	}
	return exists
}

func (r *run) findFolder(name string) (exists bool) {
	if !isSlash(name[0]) {
		if !r.functions.ProjectLacks(name) {
			exists, _ = r.files.Stat(r.paths.Combine(r.project.dir, name))
		}
		return exists
	}
	if top, _, _ := strings.Cut(r.project.dir[1:], "/"); name[1:] == top {
		return true // even where the file system does not reveal it
	}
	exists, _ = r.files.Stat("/" + name[1:])
	return exists
}
