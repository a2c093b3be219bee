package workspace

import (
	"os"
	"path/filepath"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

const gitFolder = ".git"

func withSeparator(folder string) string {
	if os.IsPathSeparator(folder[len(folder)-1]) {
		return folder
	}
	return folder + string(filepath.Separator)
}

// splitPath parts a clean path without cleaning it again. A root has no name.
func splitPath(path string) (above, name string) {
	above, name = filepath.Split(path)
	if len(above) > len(filepath.VolumeName(path))+1 {
		above = above[:len(above)-1]
	}
	return above, name
}

// isOtherShare reports whether a Windows volume is neither a drive letter nor the given one.
func isOtherShare(volume, own string) bool {
	return len(volume) > len("C:") && !strings.EqualFold(volume, own)
}

// inWorkTree reports whether a real path lies under root, but not among git's own files, which hold credentials and
// hooks.
func inWorkTree(root, path string) bool {
	if !ospath.Within(root, path) {
		return false
	}
	for element := range strings.SplitSeq(path[len(root):], string(filepath.Separator)) {
		// Windows drops trailing dots and spaces, and has a short name for the folder.
		if strings.EqualFold(strings.TrimRight(element, ". "), gitFolder) || strings.EqualFold(element, "git~1") {
			return false
		}
	}
	return true
}

// isFoundByName reports whether the build looks for a file of this name in the folders above a project.
func isFoundByName(path string) bool {
	names := []string{"Directory.Build.props", "Directory.Build.targets", "Directory.Build.rsp", "Directory.Packages.props", "global.json"}
	return lists.IsOneOf(filepath.Base(path), names...)
}

// isInherited reports whether path is a file above root that MSBuild imports by itself.
func isInherited(root, path string) bool {
	return isFoundByName(path) && extension(path) != ".json" && ospath.Within(filepath.Dir(path), root)
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// isProjectName leaves out the "._" files in which macOS keeps attributes on other file systems.
func isProjectName(path string) bool {
	return strings.HasSuffix(extension(path), "proj") && !strings.HasPrefix(filepath.Base(path), "._")
}
