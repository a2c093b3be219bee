package workspace

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// past is how the paths that an interrupted run touched were before it, by real folder and name. Without such a run
// it is nil.
type past map[string]map[string]pastState

type pastState struct {
	kind     kind
	content  []byte
	identity string // of a file with hard links
}

func (p past) of(path string) (state pastState, changed bool) {
	above, name := splitPath(path)
	state, changed = p[above][name]
	return state, changed
}

func (p past) set(path string, state pastState) {
	above, name := splitPath(path)
	if p[above] == nil {
		p[above] = map[string]pastState{}
	}
	p[above][name] = state
}

// list reads a folder from the disk, and takes the interrupted run's doings out of it.
func (p past) list(path string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(path)
	if state, _ := p.of(path); err != nil && (state.kind != folder || !isAbsent(err)) {
		return nil, err
	}
	changed := map[string]kind{}
	for name, state := range p[path] {
		changed[name] = state.kind
	}
	return amend(entries, changed), nil
}

// lookPastInterruption makes the repository's tree show what rolling back would leave, without writing anything.
func (r *Repository) lookPastInterruption(ctx context.Context) error {
	if !hasJournal(r.Root) {
		return nil
	}
	// The journal may be that of a run which is still writing.
	root, release, err := openLocked(ctx, r.Root)
	if err != nil {
		return err
	}
	defer release()
	j, err := readJournal(root, r.git)
	if j == nil {
		return err
	}
	before := past{}
	before.set(filepath.Join(r.Root, journalName), pastState{})
	for i, f := range j.Files {
		before.set(j.staged(i).in(r.Root), pastState{})
		before.set(j.backup(i).in(r.Root), pastState{})
		switch state, err := f.progress(root); {
		case err != nil:
			return err
		case state == editedSince:
			r.EditedSince = append(r.EditedSince, f.Path.in(r.Root))
		default:
			before.restore(r.Root, f)
		}
	}
	for _, created := range slices.Backward(j.Folders) {
		if entries, err := before.list(created.in(r.Root)); err == nil && len(entries) == 0 {
			before.set(created.in(r.Root), pastState{})
		}
	}
	r.Interrupted, r.tree.disk.past = true, before
	return nil
}

func (p past) restore(root string, f journalFile) {
	if f.Before == nil {
		p.set(f.Path.in(root), pastState{})
		return
	}
	state := pastState{kind: file, content: f.Before}
	if first, _ := p.of(f.LinkedTo.in(root)); first.kind == file {
		state.identity = string(f.LinkedTo)
		p.set(f.LinkedTo.in(root), state)
	}
	p.set(f.Path.in(root), state)
	for at := f.Path.folder(); at != "."; at = at.folder() {
		p.set(at.in(root), pastState{kind: folder})
	}
}
