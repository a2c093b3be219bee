package workspace

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// As on Linux, a path leads nowhere if it is longer than this, or passes through more symbolic links.
const (
	maxPathLength = 4096
	maxLinks      = 40
)

type kind uint8

const (
	absent kind = iota // also a device, a pipe, a socket or a cycle of links
	file
	folder
)

// disk remembers what the file system has answered, so that each question is asked once and a run sees one state.
type disk struct {
	nodes sync.Map // path, real or not → *node
	past  past
	// volume, if not empty, is the repository's. No other network share is then asked, since Windows would log in to it.
	volume string
}

// node is what a path leads to.
type node struct {
	real string
	kind kind

	listing atomic.Pointer[[]fs.DirEntry]
	content atomic.Pointer[content]
}

func (d *disk) node(path string) *node {
	if known, ok := d.nodes.Load(path); ok {
		return known.(*node)
	}
	if path = filepath.Clean(path); len(path) > maxPathLength {
		return &node{real: path}
	}
	links := maxLinks
	return d.resolve(path, &links)
}

// resolve follows links one element at a time, so that a link that dangles still says where it leads.
func (d *disk) resolve(path string, links *int) *node {
	if known, ok := d.nodes.Load(path); ok {
		return known.(*node)
	}
	above, name := splitPath(path)
	if name == "" {
		if d.volume != "" && isOtherShare(filepath.VolumeName(path), d.volume) {
			return &node{real: path}
		}
		return d.remember(path, &node{real: path, kind: folder})
	}
	parent := d.resolve(above, links)
	found := &node{real: path}
	if parent.real != above {
		found.real = withSeparator(parent.real) + name
	}
	if parent.kind != folder {
		return found
	}
	found = d.examine(found, parent, name, links)
	// From nearer to its end, a chain of too many links may be short enough.
	if *links < 0 || found.real == path {
		return found
	}
	return d.remember(path, found)
}

// remember keeps the first answer for a path.
func (d *disk) remember(path string, n *node) *node {
	stored, _ := d.nodes.LoadOrStore(path, n)
	return stored.(*node)
}

// examine completes the node of a folder's member or, if that is a link, gives the node that it leads to.
func (d *disk) examine(found, parent *node, name string, links *int) *node {
	stored, mode, exists := d.lookUp(parent, name)
	if stored != name {
		found.real = filepath.Join(parent.real, stored)
	}
	// Windows calls a junction irregular.
	if exists && mode&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
		if target, err := os.Readlink(found.real); err == nil {
			if *links--; *links < 0 {
				return found
			}
			return d.follow(parent, target, links)
		}
	}
	switch {
	case exists && mode.IsDir():
		found.kind = folder
	case exists && isRegular(mode):
		found.kind = file
	}
	return d.remember(found.real, found)
}

func (d *disk) follow(at *node, target string, links *int) *node {
	volume := filepath.VolumeName(target)
	if target = filepath.ToSlash(target[len(volume):]); strings.HasPrefix(target, "/") {
		if volume == "" {
			volume = filepath.VolumeName(at.real)
		}
		at = d.resolve(volume+string(filepath.Separator), links)
	}
	for element := range strings.SplitSeq(target, "/") {
		at = d.resolve(filepath.Join(at.real, element), links)
	}
	return at
}

// lookUp finds a name in a folder without following it. If the folder has been listed, that mostly saves a system
// call, and gives the stored spelling on a file system that ignores case.
func (d *disk) lookUp(parent *node, name string) (stored string, mode fs.FileMode, exists bool) {
	if parent.kind != folder {
		return name, 0, false
	}
	stored = name
	if listing := parent.listing.Load(); listing != nil {
		if i, found := slices.BinarySearchFunc(*listing, name, compareName); found {
			return name, (*listing)[i].Type(), true
		}
		i := slices.IndexFunc(*listing, func(entry fs.DirEntry) bool { return strings.EqualFold(entry.Name(), name) })
		if i >= 0 {
			stored = (*listing)[i].Name()
		} else if !mayHaveAlias(name) {
			return name, 0, false
		}
	}
	path := filepath.Join(parent.real, name)
	if state, changed := d.past.of(path); changed {
		return name, entry{kind: state.kind}.Type(), state.kind != absent
	}
	info, err := os.Lstat(path)
	if err != nil {
		return name, 0, false
	}
	return stored, info.Mode(), true
}

// mayHaveAlias reports whether a file system could take name for another: macOS composes accents, and Windows has
// short names.
func mayHaveAlias(name string) bool {
	return strings.ContainsFunc(name, func(r rune) bool { return r >= '~' })
}

func compareName(entry fs.DirEntry, name string) int { return strings.Compare(entry.Name(), name) }

// list gives a folder's entries by name. The slice is shared.
func (d *disk) list(n *node) ([]fs.DirEntry, error) {
	if listing := n.listing.Load(); listing != nil {
		return *listing, nil
	}
	entries, err := d.past.list(n.real)
	if err != nil {
		return nil, err
	}
	n.listing.CompareAndSwap(nil, &entries)
	return *n.listing.Load(), nil
}

// amend returns a listing in which the named entries have the given kinds.
func amend(entries []fs.DirEntry, changed map[string]kind) []fs.DirEntry {
	if len(changed) == 0 {
		return entries
	}
	entries = slices.DeleteFunc(slices.Clone(entries), func(entry fs.DirEntry) bool {
		_, replaced := changed[entry.Name()]
		return replaced
	})
	for name, k := range changed {
		if k != absent {
			entries = append(entries, entry{name, k})
		}
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return compareName(a, b.Name()) })
	return entries
}

// entry is a member of a listing that is not on the disk.
type entry struct {
	name string
	kind kind
}

func (e entry) Name() string { return e.name }
func (e entry) IsDir() bool  { return e.kind == folder }

func (e entry) Type() fs.FileMode {
	if e.IsDir() {
		return fs.ModeDir
	}
	return 0
}

func (e entry) Info() (fs.FileInfo, error) { return nil, errors.ErrUnsupported }
