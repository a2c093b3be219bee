package function

import (
	"io/fs"
	"slices"
	"strings"
)

// listing is the entries of the project's folder.
type listing struct {
	entries         []fs.DirEntry
	fetched, usable bool
}

// ProjectLacks reports whether the project's folder surely holds nothing of this name. Every evaluation asks there
// for half a dozen names that seldom exist, and this answer leaves nothing for a cache to keep.
func (c *Context) ProjectLacks(name string) bool {
	const longestWorthScanning = 256
	if !c.listing.fetched {
		entries, err := c.Files.ReadDir(c.ProjectDir)
		c.listing = listing{entries, true, err == nil && len(entries) <= longestWorthScanning}
	}
	return c.listing.usable && hasOneSpelling(name) && !slices.ContainsFunc(c.listing.entries, func(entry fs.DirEntry) bool {
		return strings.EqualFold(entry.Name(), name)
	})
}

// hasOneSpelling reports whether name is one entry of a folder, which no system knows by another name, letter case apart.
func hasOneSpelling(name string) bool {
	for i := range len(name) {
		if c := name[i]; c >= '~' || c == '/' || c == '\\' || c == ':' {
			return false
		}
	}
	return name != "" && name[len(name)-1] != '.' && name[len(name)-1] != ' '
}
