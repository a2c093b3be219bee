package function

import (
	"strings"
	"sync"
)

// SearchCache remembers upward searches in one state of the tree. The zero value is empty and safe for concurrent use.
type SearchCache struct {
	mu    sync.RWMutex
	found map[search]string
}

type search struct{ dir, file string }

// get calls find for a search that is new. A nil cache remembers nothing.
func (s *SearchCache) get(key search, find func() string) string {
	if s == nil {
		return find()
	}
	s.mu.RLock()
	dir, ok := s.found[key]
	s.mu.RUnlock()
	if ok {
		return dir
	}
	dir = find()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.found == nil {
		s.found = map[search]string{}
	}
	s.found[key] = dir
	return dir
}

// folderAbove is the nearest folder from start upward that holds the file, or "". If that is start itself, a
// trailing separator stays.
func (c *call) folderAbove(start, file string) string {
	dir := c.fullPath(start)
	if !c.mayLookUp(dir) || !c.mayLookUp(file) {
		return ""
	}
	if dir == c.ProjectDir && c.ProjectLacks(file) {
		dir = c.Paths.Dir(dir)
	}
	return c.searchFrom(dir, file)
}

// searchFrom recurses through the cache, so that a project finds its parent folder already searched.
// Its look-ups are not counted, since that would make a refusal depend on what the cache holds.
func (c *call) searchFrom(dir, file string) string {
	return c.Searches.get(search{dir, file}, func() string {
		if dir == "" {
			return ""
		}
		if isDir, exists := c.statUncounted(c.Paths.Combine(dir, file)); exists && !isDir {
			return dir
		}
		return c.searchFrom(c.Paths.Dir(dir), file)
	})
}

// pathOfFileAbove reads (file[, start]).
func pathOfFileAbove(c *call) Value {
	file, start := c.text(0), c.ThisDir
	if strings.ContainsAny(file, "/"+c.Paths.Separator()) {
		c.mismatch(0, "a file name without a folder")
	}
	if c.has(1) {
		start = c.path(1)
	}
	if dir := c.folderAbove(start, file); dir != "" {
		return c.Paths.Resolve(dir, file)
	}
	return ""
}
