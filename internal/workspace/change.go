package workspace

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"dotnet-base/rewrite"
)

// Change is the bytes of one file before and after. Nil stands for no file.
type Change struct {
	Path          string // absolute, with links resolved
	Before, After []byte
}

// Readings lists what a plan rests on besides the files that it changes, as changes that change nothing: the files
// that were read, and those that MSBuild would have picked up by their names, had they existed.
func (t *Tree) Readings() []Change {
	var readings []Change
	for path, known := range t.disk.nodes.Range {
		n := known.(*node)
		if _, planned := t.texts[n.real]; planned || path != n.real {
			continue
		}
		if c := n.content.Load(); c != nil && c.text != nil {
			content := c.text.Bytes()
			readings = append(readings, Change{n.real, content, content})
		} else if n.kind == absent && isFoundByName(n.real) {
			readings = append(readings, Change{Path: n.real})
		}
	}
	slices.SortFunc(readings, func(a, b Change) int { return strings.Compare(a.Path, b.Path) })
	return readings
}

// Changes lists the files whose overlay differs from the disk, by path. A file that cannot be read counts as absent,
// which Write then refuses.
func (t *Tree) Changes() []Change {
	var changes []Change
	for _, path := range slices.Sorted(maps.Keys(t.texts)) {
		before, _ := (&Tree{disk: t.disk, repository: t.repository}).ReadText(path)
		change := Change{path, stored(before), stored(t.texts[path])}
		if !sameContent(change.Before, change.After) {
			changes = append(changes, change)
		}
	}
	return changes
}

func stored(text *rewrite.Text) []byte {
	if text == nil {
		return nil
	}
	return text.Bytes()
}

// sameContent tells an empty file from no file.
func sameContent(a, b []byte) bool { return (a == nil) == (b == nil) && bytes.Equal(a, b) }
