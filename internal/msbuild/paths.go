package msbuild

import (
	"path"
	"strings"

	"dotnet-base/internal/msbuild/sdk"
	"dotnet-base/internal/ospath"
)

// pathFrom is a path as a file gives it, and the folder that it starts at if it is relative.
type pathFrom struct{ dir, path string }

// absolute gives a path in the model with forward slashes and no drive, so that it has one name on every system.
func (l *library) absolute(p pathFrom) string {
	if relative, ok := ModelPath(p.path); ok {
		return path.Join(sdk.Root, relative)
	}
	if dir, ok := ModelPath(p.dir); ok && !l.paths.IsRooted(l.paths.FixSlashes(p.path)) {
		return path.Join(sdk.Root, dir, ospath.Windows.ToSlash(p.path))
	}
	return l.paths.Resolve(p.dir, p.path)
}

// modelFolderName marks a value that holds the model's stand-in for the install folder.
var modelFolderName = strings.TrimPrefix(sdk.Root, "/")

// ModelPath gives the path of a file within the SDK model, with forward slashes, if that is where it lies.
func ModelPath(path string) (relative string, ok bool) {
	if len(path) > 2 && path[1] == ':' {
		path = path[2:] // Windows gives a drive to a path that is made absolute
	}
	if path == "" || !isSlash(path[0]) {
		return "", false
	}
	rest, ok := strings.CutPrefix(path[1:], modelFolderName)
	if !ok || rest != "" && !isSlash(rest[0]) {
		return "", false
	}
	return strings.TrimLeft(ospath.Windows.ToSlash(rest), "/"), true
}
