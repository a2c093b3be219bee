package workspace

import (
	"context"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
)

// rollBack undoes as much of the journal as was done, and then removes it. A file that someone has edited since is
// left alone. It goes by what is on the disk, so it can itself be cut off and run again.
func (s store) rollBack(j *journal) error {
	err := s.undo(j)
	if err == nil {
		err = s.removeJournal()
	}
	if err != nil {
		return diag.Errorf(diag.Position{File: filepath.Join(s.root.Name(), journalName)}, "an unfinished write cannot be undone: %v", err).
			WithRemedy("keep this journal, remove the cause, and run the command again: it then restores the files first")
	}
	return nil
}

// removeJournal ends a write, or its undoing.
func (s store) removeJournal() error {
	if err := s.remove(journalName); err != nil {
		return s.failed(journalName, err)
	}
	// There is no way back from here. Without the sync, a power failure could at worst bring the journal back.
	_ = s.sync(".")
	return nil
}

func (s store) undo(j *journal) error {
	// The staged files go first, to free the space that restoring may need.
	for i := range j.Files {
		if err := s.remove(j.staged(i)); err != nil {
			return err
		}
	}
	for i, f := range j.Files {
		state, err := f.progress(s.root)
		if state == written {
			err = s.failed(f.Path, s.restore(j, i))
		}
		if err == nil {
			err = s.failed(f.Path, s.remove(j.backup(i)))
		}
		if err != nil {
			return err
		}
	}
	for _, folder := range slices.Backward(j.Folders) {
		if err := s.removeIfEmpty(folder); err != nil {
			return err
		}
	}
	return s.syncFolders(context.Background(), j)
}

// restore prefers the very file that was there, with its times and links, to a copy from the journal.
func (s store) restore(j *journal, i int) error {
	f := j.Files[i]
	if f.Before == nil {
		return s.remove(f.Path)
	}
	holdsBefore := func(path journalPath) bool {
		content, _, err := current(s.root, path)
		return err == nil && sameContent(content, f.Before)
	}
	var err error
	switch {
	case f.LinkedTo != "" && holdsBefore(f.LinkedTo):
		err = s.link(f.LinkedTo, j.staged(i))
	case holdsBefore(j.backup(i)):
		return s.rename(j.backup(i), f.Path)
	default:
		if err = s.makeFolder(f.Path.folder()); err == nil {
			replaced, _ := s.root.Lstat(string(f.Path))
			err = s.create(j.staged(i), f.Before, f.Mode.Perm(), replaced)
		}
	}
	if err != nil {
		return err
	}
	return s.rename(j.staged(i), f.Path)
}
