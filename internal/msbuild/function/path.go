package function

import (
	"strings"

	"dotnet-base/internal/ospath"
)

var pathStatics = []member{
	{"DirectorySeparatorChar", 0, 0, func(c *call) Value { return char(c.Paths.Separator()[0]) }},
	{"AltDirectorySeparatorChar", 0, 0, func(*call) Value { return char('/') }},
	{"PathSeparator", 0, 0, func(c *call) Value { return c.byPlatform(':', ';') }},
	{"VolumeSeparatorChar", 0, 0, func(c *call) Value { return c.byPlatform('/', ':') }},
	{"Combine", 1, many, func(c *call) Value { return c.combine() }},
	{"Join", 1, many, joinPaths},
	{"GetFullPath", 1, 2, getFullPath},
	{"GetRelativePath", 2, 2, func(c *call) Value { return c.Paths.Relative(c.fullPath(c.path(0)), c.fullPath(c.path(1))) }},
	{"GetDirectoryName", 1, 1, func(c *call) Value { return c.Paths.Dir(c.path(0)) }},
	{"GetFileName", 1, 1, func(c *call) Value { return c.Paths.Base(c.path(0)) }},
	{"GetFileNameWithoutExtension", 1, 1, func(c *call) Value { return c.Paths.Stem(c.path(0)) }},
	{"GetExtension", 1, 1, func(c *call) Value { return c.Paths.Ext(c.path(0)) }},
	{"HasExtension", 1, 1, func(c *call) Value { return c.Paths.Ext(c.path(0)) != "" }},
	{"ChangeExtension", 2, 2, changeExtension},
	{"GetPathRoot", 1, 1, func(c *call) Value { return strings.ReplaceAll(c.Paths.Root(c.path(0)), "/", c.Paths.Separator()) }},
	{"IsPathRooted", 1, 1, func(c *call) Value { return c.Paths.IsRooted(c.path(0)) }},
	{"IsPathFullyQualified", 1, 1, func(c *call) Value { return c.Paths.IsAbs(c.path(0)) }},
	{"EndsInDirectorySeparator", 1, 1, func(c *call) Value { return c.Paths.EndsInSeparator(c.path(0)) }},
	{"TrimEndingDirectorySeparator", 1, 1, func(c *call) Value { return c.Paths.TrimTrailingSeparator(c.path(0)) }},
	{"Exists", 1, 1, func(c *call) Value { _, exists := c.stat(c.path(0)); return exists }},
}

func (c *call) byPlatform(unix, windows char) char {
	if c.Paths == ospath.Windows {
		return windows
	}
	return unix
}

// path reads an argument in which a backslash is a separator on every system.
func (c *call) path(i int) string { return c.Paths.FixSlashes(c.optionalText(i)) }

func (c *call) fullPath(path string) string {
	if path == "" {
		c.fail("the path is empty")
	}
	c.ReadPlace = true
	if path == c.ProjectDir {
		return path
	}
	return c.Paths.Full(c.ProjectDir, path)
}

func (c *call) combine() string {
	parts := make([]string, 0, 4)
	for _, part := range c.rest(0) {
		parts = append(parts, c.Paths.FixSlashes(toString(part)))
	}
	return c.Paths.Combine(parts...)
}

// joinPaths differs from combine in that a rooted part is appended like any other.
func joinPaths(c *call) Value {
	var joined strings.Builder
	for _, value := range c.rest(0) {
		part := c.Paths.FixSlashes(toString(value))
		if part != "" && !c.Paths.IsSeparator(part[0]) && joined.Len() > 0 && !c.Paths.EndsInSeparator(joined.String()) {
			joined.WriteString(c.Paths.Separator())
		}
		joined.WriteString(part)
	}
	return joined.String()
}

func getFullPath(c *call) Value {
	if !c.has(1) {
		return c.fullPath(c.path(0))
	}
	if !c.Paths.IsAbs(c.path(1)) {
		c.mismatch(1, "an absolute path")
	}
	return c.Paths.Full(c.path(1), c.path(0))
}

func changeExtension(c *call) Value {
	path := c.path(0)
	stem := strings.TrimSuffix(path, c.Paths.Base(path)) + c.Paths.Stem(path)
	if path == "" || c.args[1] == nil {
		return stem
	}
	return stem + "." + strings.TrimPrefix(c.text(1), ".")
}

// makeRelative differs from Path.GetRelativePath: it leaves alone a path that is already relative or shares no folder
// with the base, and keeps a trailing separator after "..".
func makeRelative(c *call) Value {
	base, path := c.fullPath(c.path(0)), c.fullPath(c.path(1))
	if !c.Paths.IsRooted(c.path(1)) {
		return c.path(1)
	}
	from, to := c.Paths.Segments(base), c.Paths.Segments(path)
	if c.Paths == ospath.Unix && (len(from) == 0 || len(to) == 0 || from[0] != to[0]) {
		return path
	}
	relative := c.Paths.Relative(base, path)
	if relative != "." && c.Paths.EndsInSeparator(path) {
		return c.Paths.WithTrailingSeparator(relative)
	}
	return relative
}
