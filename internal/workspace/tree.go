package workspace

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"dotnet-base/internal/msbuild"
	"dotnet-base/rewrite"
)

// Tree is an immutable view of files: the disk, read once, under an overlay of planned changes.
// It is a msbuild.FileSystem. Two links to one file give the same text, and an overlay on one shows through both.
type Tree struct {
	disk       *disk
	repository *Repository // nil if the tree has no bounds

	// The overlay, by real path.
	texts   map[string]*rewrite.Text   // nil for a deleted file
	kinds   map[string]kind            // the files and folders that it creates or removes
	entries map[string]map[string]kind // the same, by folder and name
}

var _ msbuild.FileSystem = (*Tree)(nil)

// Disk is a Tree with no bounds, for commands that answer as MSBuild would.
func Disk() *Tree { return &Tree{disk: &disk{}} }

func (t *Tree) reveals(real string) bool {
	return t.repository == nil || inWorkTree(t.repository.Root, real)
}

// ReadText reads and decodes a regular file. The error is fs.ErrNotExist, msbuild.ErrOffLimits or a *diag.Error.
func (t *Tree) ReadText(path string) (*rewrite.Text, error) { return t.read(path, t.disk.text) }

// Peek is ReadText for scanning many files: it does not keep what it has to read, and fails for a file of more than
// limit bytes without reading it.
func (t *Tree) Peek(path string, limit int64) (*rewrite.Text, error) {
	return t.read(path, func(n *node) (*rewrite.Text, error) {
		c := n.content.Load()
		if c == nil {
			c = t.disk.load(n, min(limit, MaxFileSize))
		} else if c.size > limit {
			return nil, tooLarge(n.real, limit)
		}
		return c.text, c.err
	})
}

func (t *Tree) read(path string, fromDisk func(*node) (*rewrite.Text, error)) (*rewrite.Text, error) {
	n := t.disk.node(path)
	if text, planned := t.texts[n.real]; planned {
		if text == nil {
			return nil, notExist(path)
		}
		return text, nil
	}
	if !t.reveals(n.real) && !t.inherits(path) {
		return nil, msbuild.ErrOffLimits
	}
	return fromDisk(n)
}

// inherits goes by the name that the file has above the root, which may itself be a link.
func (t *Tree) inherits(path string) bool {
	root, parent := t.repository.Root, t.Real(filepath.Dir(path))
	return parent != root && isInherited(root, filepath.Join(parent, filepath.Base(path)))
}

// Stat follows links. Only regular files and folders exist.
func (t *Tree) Stat(path string) (isDir, exists bool) {
	k := t.kind(t.disk.node(path))
	return k == folder, k != absent
}

func (t *Tree) kind(n *node) kind {
	if k, planned := t.kinds[n.real]; planned {
		return k
	}
	return n.kind
}

// ReadDir lists a folder by name. The caller must not change the slice.
func (t *Tree) ReadDir(path string) ([]fs.DirEntry, error) {
	n := t.disk.node(path)
	switch {
	case !t.reveals(n.real):
		return nil, msbuild.ErrOffLimits
	case t.kind(n) != folder:
		return nil, notExist(path)
	case n.kind != folder:
		return amend(nil, t.entries[n.real]), nil
	}
	entries, err := t.disk.list(n)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return amend(entries, t.entries[n.real]), nil
}

// Real is path with its links followed. The file need not exist.
func (t *Tree) Real(path string) string { return t.disk.node(path).real }

// With returns the tree that has these contents as well. A nil text deletes the file, and the folders that it leaves
// empty.
func (t *Tree) With(contents map[string]*rewrite.Text) *Tree {
	next := &Tree{
		disk: t.disk, repository: t.repository,
		texts: make(map[string]*rewrite.Text, len(t.texts)+len(contents)), kinds: map[string]kind{}, entries: map[string]map[string]kind{},
	}
	maps.Copy(next.texts, t.texts)
	paths := slices.Sorted(maps.Keys(contents))
	for _, path := range paths {
		if text := contents[path]; text != nil {
			for _, name := range t.hardLinks(t.disk.node(path)) {
				next.texts[name] = text
			}
		}
	}
	for _, path := range paths {
		next.texts[t.Real(path)] = contents[path]
	}
	next.reshape()
	return next
}

// hardLinks lists the names that a file has in the repository, if it has more than one.
func (t *Tree) hardLinks(n *node) []string {
	if t.repository == nil || !t.reveals(n.real) {
		return nil
	}
	if !t.disk.content(n).hardLinked {
		return nil
	}
	return t.repository.hardLinks()[n.real]
}

// reshape works out which files and folders the overlay's texts create and remove.
func (t *Tree) reshape() {
	var deleted []string
	for path, text := range t.texts {
		if text == nil {
			deleted = append(deleted, path)
			continue
		}
		for k := file; t.kind(t.disk.node(path)) == absent; path, k = filepath.Dir(path), folder {
			t.setKind(path, k)
		}
	}
	for _, path := range deleted {
		for gone := t.disk.node(path).kind == file; gone; {
			t.setKind(path, absent)
			path = filepath.Dir(path)
			entries, err := t.ReadDir(path)
			gone = err == nil && len(entries) == 0 && (t.repository == nil || path != t.repository.Root)
		}
	}
}

func (t *Tree) setKind(path string, k kind) {
	parent := filepath.Dir(path)
	if t.entries[parent] == nil {
		t.entries[parent] = map[string]kind{}
	}
	t.kinds[path], t.entries[parent][filepath.Base(path)] = k, k
}
