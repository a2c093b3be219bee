// Package ospath holds a platform's path rules, as .NET and MSBuild apply them. It touches no file, so both sets of
// rules work, and are tested, on any host.
package ospath

import (
	"runtime"
	"strings"
)

// Rules are the path rules of one platform.
type Rules uint8

// The platforms.
const (
	Unix Rules = iota
	Windows
)

// Host gives the rules of the running system.
func Host() Rules {
	if runtime.GOOS == "windows" {
		return Windows
	}
	return Unix
}

// Separator is the preferred directory separator.
func (r Rules) Separator() string {
	if r == Windows {
		return `\`
	}
	return "/"
}

// IsSeparator reports whether c divides a path. On Unix a backslash does not: see [Rules.FixSlashes].
func (r Rules) IsSeparator(c byte) bool { return c == '/' || c == '\\' && r == Windows }

// FixSlashes is what MSBuild does to a path written in a project: on Unix, backslashes become slashes.
func (r Rules) FixSlashes(path string) string {
	if r == Windows {
		return path
	}
	return strings.ReplaceAll(path, `\`, "/")
}

// EndsInSeparator reports whether path ends in a separator.
func (r Rules) EndsInSeparator(path string) bool {
	return path != "" && r.IsSeparator(path[len(path)-1])
}

// WithTrailingSeparator adds a separator to a path that is not empty and has none at its end.
func (r Rules) WithTrailingSeparator(path string) string {
	if path == "" || r.EndsInSeparator(path) {
		return path
	}
	return path + r.Separator()
}

// TrimTrailingSeparator removes one separator from the end of a path that is more than a root.
func (r Rules) TrimTrailingSeparator(path string) string {
	if r.EndsInSeparator(path) && len(path) > len(r.Root(path)) {
		return path[:len(path)-1]
	}
	return path
}

// Equal compares two normalised paths, or parts of them. Windows ignores letter case.
func (r Rules) Equal(a, b string) bool { return a == b || r == Windows && strings.EqualFold(a, b) }

// Root is the start of path that names no folder: "/", `C:\`, "C:", `\` or `\\server\share`. It is "" if path is
// relative.
func (r Rules) Root(path string) string {
	switch {
	case r == Windows && hasDrive(path):
		if len(path) > 2 && r.IsSeparator(path[2]) {
			return path[:3]
		}
		return path[:2]
	case path == "" || !r.IsSeparator(path[0]):
		return ""
	case r == Unix || len(path) == 1 || !r.IsSeparator(path[1]):
		return path[:1]
	}
	return networkRoot(path)
}

// networkRoot is the root of a Windows path that starts with two separators: a share or a device.
func networkRoot(path string) string {
	afterParts := func(start, count int) int {
		for end := start; end < len(path); end++ {
			if Windows.IsSeparator(path[end]) {
				if count--; count == 0 {
					return end
				}
			}
		}
		return len(path)
	}
	isDevice := len(path) > 3 && (path[2] == '?' || path[2] == '.') && Windows.IsSeparator(path[3])
	switch {
	case !isDevice:
		return path[:afterParts(2, 2)]
	case len(path) > 7 && path[4:7] == "UNC" && Windows.IsSeparator(path[7]):
		return path[:afterParts(8, 2)]
	}
	return path[:min(afterParts(4, 1)+1, len(path))]
}

func hasDrive(path string) bool {
	return len(path) >= 2 && path[1] == ':' && 'a' <= path[0]|0x20 && path[0]|0x20 <= 'z'
}

// IsRooted reports whether path has a root, even one such as `\` or "C:" that depends on the current folder.
func (r Rules) IsRooted(path string) bool { return r.Root(path) != "" }

// IsAbs reports whether path means the same in every current folder.
func (r Rules) IsAbs(path string) bool {
	root := r.Root(path)
	if r == Unix {
		return root != ""
	}
	return len(root) > 1 && root[len(root)-1] != ':'
}
