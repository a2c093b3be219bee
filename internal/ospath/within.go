package ospath

import (
	"os"
	"path/filepath"
	"strings"
)

// Within reports whether path is folder or lies under it. Both are clean paths of this machine, though folder may end
// in a separator. Nothing lies within "".
func Within(folder, path string) bool {
	rest, found := strings.CutPrefix(path, strings.TrimSuffix(folder, string(os.PathSeparator)))
	return found && folder != "" && (rest == "" || os.IsPathSeparator(rest[0]))
}

// Encloses is Within for paths as users write them: they need not be clean, and on Windows their letter case is free.
func Encloses(folder, path string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}
