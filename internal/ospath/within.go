package ospath

import (
	"os"
	"strings"
)

// Within reports whether path is folder or lies under it. Both are clean paths of this machine, though folder may end
// in a separator. Nothing lies within "".
func Within(folder, path string) bool {
	rest, found := strings.CutPrefix(path, strings.TrimSuffix(folder, string(os.PathSeparator)))
	return found && folder != "" && (rest == "" || os.IsPathSeparator(rest[0]))
}
