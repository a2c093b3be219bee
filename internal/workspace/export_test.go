package workspace

import (
	"path/filepath"

	"dotnet-base/internal/lists"
	"dotnet-base/rewrite"
)

// WriteInSteps is Write with a hook before each thing that it does to the disk.
var WriteInSteps = write

const JournalName = journalName

// Listed gives the folders whose entries have been read.
func (t *Tree) Listed() (folders []string) {
	for _, known := range t.disk.nodes.Range {
		if n := known.(*node); n.listing.Load() != nil {
			folders = append(folders, n.real)
		}
	}
	return lists.SortedSet(folders)
}

// SelectFrom gives the projects that a solution would select, if the repository had it.
func (r *Repository) SelectFrom(name, content string) ([]string, error) {
	path := filepath.Join(r.Root, name)
	with := &Repository{Root: r.Root, tree: r.tree.With(map[string]*rewrite.Text{path: rewrite.NewText(content)})}
	err := with.selectArgument(argument{path: path}, nil)
	return lists.SortedSet(with.Selected), err
}
