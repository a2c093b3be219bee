package workspace

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"

	"dotnet-base/internal/diag"
)

// Write makes all of the changes under root, or none. It first rolls back a run that was interrupted, even if there
// are no changes. A change that changes nothing, as from [Tree.Readings], only requires its file to be as it was.
// The error holds one or more *diag.Error, or that of ctx.
func Write(ctx context.Context, root string, changes []Change) error {
	return write(ctx, root, changes, func(string) error { return nil })
}

// write calls step before each thing that it does to the disk, and takes an error for that thing's failure.
func write(ctx context.Context, folder string, changes []Change, step func(name string) error) error {
	t := newTransaction(changes)
	if len(t.changes) == 0 && !hasJournal(folder) {
		return nil
	}
	root, release, err := openLocked(ctx, folder)
	if err != nil {
		return err
	}
	defer release()
	t.store = store{root, step}
	interrupted, err := readJournal(root, openGit(folder))
	if interrupted != nil {
		err = t.rollBack(interrupted)
	}
	if err != nil || len(t.changes) == 0 {
		return err
	}
	if err := t.prepare(); err != nil {
		return nothingWritten(err)
	}
	if err = t.run(ctx); err == nil {
		return nil
	}
	if stuck := t.rollBack(&t.journal); stuck != nil {
		return errors.Join(err, stuck)
	}
	return nothingWritten(err)
}

// nothingWritten adds the assurance that only the end of a write can give.
func nothingWritten(err error) error {
	if fault, ok := errors.AsType[*diag.Error](err); ok {
		fault.Cause += ", so nothing was written"
	}
	return err
}

// transaction is one write. Its changes, originals and the files of its journal share their indexes.
type transaction struct {
	store
	journal
	changes   []Change
	originals []fs.FileInfo
	readings  []Change
}

func newTransaction(changes []Change) *transaction {
	t := &transaction{}
	for _, change := range changes {
		if sameContent(change.Before, change.After) {
			t.readings = append(t.readings, change)
		} else {
			t.changes = append(t.changes, change)
		}
	}
	return t
}

// run leaves the journal in place if it fails. All that needs space is done before the first file is replaced.
func (t *transaction) run(ctx context.Context) error {
	for _, phase := range []func(context.Context) error{t.begin, t.stage, t.checkReadings, t.replace, t.commit} {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := phase(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (t *transaction) begin(context.Context) error {
	data, err := json.Marshal(t.journal)
	if err == nil && len(data) > maxJournalSize {
		return diag.Errorf(diag.Position{File: t.root.Name()}, "the journal of this write would pass the limit of %d MiB", maxJournalSize>>20).
			WithRemedy("name fewer projects at a time")
	}
	if err == nil {
		err = t.create(journalName, data, 0o600, nil)
	}
	if err == nil {
		err = t.sync(".")
	}
	return t.failed(journalName, err)
}

func (t *transaction) stage(ctx context.Context) error {
	for _, folder := range t.Folders {
		if err := t.makeFolder(folder); err != nil {
			return t.failed(folder, err)
		}
	}
	return inParallel(ctx, len(t.Files), func(i int) error {
		f := t.Files[i]
		if f.Before != nil {
			// Not every file system has hard links. The journal then stands in for the backup.
			_ = t.link(f.Path, t.backup(i))
		}
		if f.After == "" || f.LinkedTo != "" {
			return nil
		}
		return t.failed(f.Path, t.create(t.staged(i), t.changes[i].After, f.Mode, t.originals[i]))
	})
}

func (t *transaction) replace(ctx context.Context) error {
	for i, f := range t.Files {
		if err := ctx.Err(); err != nil {
			return err
		}
		if f.LinkedTo != "" {
			if err := t.link(f.LinkedTo, t.staged(i)); err != nil {
				return t.failed(f.Path, err)
			}
		}
		_, err := t.checkUnchanged(f)
		switch {
		case err != nil:
			return err
		case f.After == "":
			err = t.remove(f.Path)
		default:
			err = t.rename(t.staged(i), f.Path)
		}
		if err != nil {
			return t.failed(f.Path, err)
		}
	}
	return t.syncFolders(ctx, &t.journal)
}

func (t *transaction) commit(context.Context) error {
	for i, f := range t.Files {
		if err := t.remove(t.backup(i)); err != nil {
			return t.failed(f.Path, err)
		}
	}
	for _, f := range t.Files {
		for folder := f.Path.folder(); f.After == "" && folder != "."; folder = folder.folder() {
			if err := t.removeIfEmpty(folder); err != nil {
				return t.failed(folder, err)
			}
		}
	}
	return t.removeJournal()
}
