package workspace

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
	return sortedSet(folders)
}
