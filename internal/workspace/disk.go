package workspace

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// maxLinks is how many symbolic links one path may pass through, as on Linux.
const maxLinks = 40

type kind uint8

const (
	absent kind = iota // also a device, a pipe, a socket or a cycle of links
	file
	folder
)

// disk remembers what the file system has answered, so that each question is asked once and a run sees one state.
type disk struct {
	nodes sync.Map // path, real or not → *node
	// past hides what an interrupted run did, by real path.
	past map[string]pastState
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
	links := maxLinks
	return d.resolve(filepath.Clean(path), &links)
}

// resolve follows links one element at a time, so that a link that dangles still says where it leads.
func (d *disk) resolve(path string, links *int) *node {
	if known, ok := d.nodes.Load(path); ok {
		return known.(*node)
	}
	var found *node
	if parent := filepath.Dir(path); parent == path {
		found = &node{real: path, kind: folder}
	} else {
		found = d.child(d.resolve(parent, links), filepath.Base(path), links)
	}
	if *links < 0 {
		return found // from nearer to its end, the same chain may be short enough
	}
	stored, _ := d.nodes.LoadOrStore(path, found)
	return stored.(*node)
}

func (d *disk) child(parent *node, name string, links *int) *node {
	name, mode, exists := d.lookUp(parent, name)
	found := &node{real: filepath.Join(parent.real, name)}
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
	case exists && (mode &^ fs.ModeIrregular).IsRegular():
		found.kind = file
	}
	stored, _ := d.nodes.LoadOrStore(found.real, found)
	return stored.(*node)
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
	if state, changed := d.past[path]; changed {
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
	entries, err := os.ReadDir(n.real)
	if err != nil && d.past[n.real].kind != folder {
		return nil, err
	}
	changed := map[string]kind{}
	for path, state := range d.past {
		if name, ok := strings.CutPrefix(path, withSeparator(n.real)); ok && filepath.Base(path) == name {
			changed[name] = state.kind
		}
	}
	entries = amend(entries, changed)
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
	for name := range maps.Keys(changed) {
		if changed[name] != absent {
			entries = append(entries, entry{name, changed[name]})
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
