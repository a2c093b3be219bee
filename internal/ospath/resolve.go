package ospath

import (
	"path"
	"strings"
)

// Full makes name absolute from the absolute folder dir and resolves "." and "..", like Path.GetFullPath.
// A trailing separator stays.
func (r Rules) Full(dir, name string) string {
	if r == Windows {
		return fullOnWindows(dir, name)
	}
	if !r.IsRooted(name) {
		name = r.Combine(dir, name)
	}
	clean := path.Clean(name)
	switch {
	case !r.EndsInSeparator(name) || clean == "/":
		return clean
	case len(clean) == len(name)-1:
		return name
	}
	return clean + "/"
}

// Resolve gives the name under which a file system knows a path written in a project: absolute, with the platform's
// separators, and none at the end.
func (r Rules) Resolve(dir, name string) string {
	return r.TrimTrailingSeparator(r.Full(dir, r.FixSlashes(name)))
}

func fullOnWindows(dir, name string) string {
	if strings.HasPrefix(name, `\\?\`) { // this prefix asks Windows to leave the path alone
		return name
	}
	switch root := Windows.Root(name); {
	case Windows.IsAbs(name):
	case root == "":
		name = Windows.Combine(dir, name)
	case len(root) == 1:
		name = strings.TrimRight(Windows.Root(dir), `\/`) + name
	case hasDrive(dir) && strings.EqualFold(root, dir[:2]):
		name = Windows.WithTrailingSeparator(dir) + name[2:]
	default:
		name = root + `\` + name[2:]
	}
	name = Windows.collapseSeparators(name)
	root := Windows.Root(name)
	if name == root {
		return root
	}
	rest := path.Clean("/" + strings.ReplaceAll(name[len(root):], `\`, "/"))
	if !Windows.EndsInSeparator(name) {
		rest = strings.TrimRight(rest, ". ") // Windows drops these from the end of a name
	} else if rest != "/" {
		rest += "/"
	}
	return strings.TrimSuffix(root, `\`) + strings.ReplaceAll(rest, "/", `\`)
}

// Relative leads from the folder dir to target, both as [Rules.Full] gives them, like Path.GetRelativePath.
// It is "." for the folder itself, and target if their roots differ. A trailing separator on target stays.
func (r Rules) Relative(dir, target string) string {
	if !r.Equal(r.Root(dir), r.Root(target)) {
		return target
	}
	from, to := r.Segments(dir), r.Segments(target)
	for len(from) > 0 && len(to) > 0 && r.Equal(from[0], to[0]) {
		from, to = from[1:], to[1:]
	}
	separator := r.Separator()
	relative := strings.Repeat(".."+separator, len(from)) + strings.Join(to, separator)
	switch {
	case relative == "":
		return "."
	case len(to) == 0:
		return strings.TrimSuffix(relative, separator)
	case r.EndsInSeparator(target):
		return relative + separator
	}
	return relative
}

// Segments lists the names in path after its root.
func (r Rules) Segments(path string) []string {
	return strings.FieldsFunc(path[len(r.Root(path)):], func(c rune) bool { return c < 0x80 && r.IsSeparator(byte(c)) })
}
