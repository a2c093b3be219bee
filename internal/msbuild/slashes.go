package msbuild

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/ospath"
)

// AdjustSlashes implements expr.Scope. Outside Windows, MSBuild takes text for a path if its first segment exists,
// and then makes every run of slashes and backslashes one slash.
func (r *run) AdjustSlashes(text string) string {
	if ospath.Host() == ospath.Windows || strings.HasPrefix(text, "$(") || strings.HasPrefix(text, "@(") || strings.HasPrefix(text, `\\`) {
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
	dir, segment, rooted, isLast := r.project.dir, path[start:end], start > 0, end == len(path)
	switch {
	case len(segment) > longestName || isLast && !rooted:
		return false
	case !rooted && (segment == "." || segment == ".."):
		return true
	case rooted:
		// The project's own path exists even where the file system does not reveal its start.
		if top, _, _ := strings.Cut(dir[1:], "/"); segment == "" || segment == top || segment == modelFolderName {
			return true
		}
		dir = "/"
	}
	return r.folders.get(pathFrom{dir, segment}, func() bool {
		isDir, _ := r.files.Stat(filepath.Join(dir, segment))
		return isDir
	})
}
