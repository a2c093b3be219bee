package ospath

import "strings"

// Base is the text after the last separator, like Path.GetFileName: it is empty if path ends in one.
func (r Rules) Base(path string) string {
	root := len(r.Root(path))
	start := len(path)
	for start > root && !r.IsSeparator(path[start-1]) {
		start--
	}
	return path[start:]
}

// Dir is the text before the last separator, like Path.GetDirectoryName: it is empty for a root or a bare name.
func (r Rules) Dir(path string) string {
	root := len(r.Root(path))
	if len(path) <= root {
		return ""
	}
	end := len(path) - len(r.Base(path))
	for end > root && r.IsSeparator(path[end-1]) {
		end--
	}
	return r.collapseSeparators(path[:end])
}

// Ext is the extension with its dot, like Path.GetExtension.
func (r Rules) Ext(path string) string {
	name := r.Base(path)
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 && dot < len(name)-1 {
		return name[dot:]
	}
	return ""
}

// Stem is the file name up to its last dot, like Path.GetFileNameWithoutExtension.
func (r Rules) Stem(path string) string {
	name := r.Base(path)
	if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
		return name[:dot]
	}
	return name
}

// Combine joins paths without normalising them, like Path.Combine: a rooted part discards those before it.
func (r Rules) Combine(parts ...string) string {
	combined := make([]byte, 0, 256)
	for _, part := range parts {
		if r.IsRooted(part) {
			combined = combined[:0]
		} else if part != "" && len(combined) > 0 && !r.IsSeparator(combined[len(combined)-1]) {
			combined = append(combined, r.Separator()...)
		}
		combined = append(combined, part...)
	}
	return string(combined)
}

// ToSlash writes the separators of path as forward slashes.
func (r Rules) ToSlash(path string) string {
	if r == Windows {
		return strings.ReplaceAll(path, `\`, "/")
	}
	return path
}

// collapseSeparators leaves one preferred separator for each run, apart from the two that start a network path.
func (r Rules) collapseSeparators(path string) string {
	keep := 0
	if r == Windows {
		path = strings.ReplaceAll(path, "/", `\`)
		keep = min(1, len(path))
	}
	separator := r.Separator()
	for strings.Contains(path[keep:], separator+separator) {
		path = path[:keep] + strings.ReplaceAll(path[keep:], separator+separator, separator)
	}
	return path
}
