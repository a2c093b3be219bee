package workspace

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
)

// Write makes all of the changes under root, or none. It first rolls back a run that was interrupted, even if there
// are no changes. The error is a *diag.Error, or that of ctx.
func Write(ctx context.Context, root string, changes []Change) error {
	return write(ctx, root, changes, func(string) error { return nil })
}

// write calls step before each thing that it does to the disk, and takes an error for that thing's failure.
func write(ctx context.Context, folder string, changes []Change, step func(name string) error) error {
	changes = slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return sameContent(c.Before, c.After) })
	if len(changes) == 0 && !hasJournal(folder) {
		return nil
	}
	root, release, err := openLocked(ctx, folder)
	if err != nil {
		return err
	}
	defer release()
	files := store{root, step}
	if interrupted, err := readJournal(root, openGit(folder)); err != nil {
		return err
	} else if interrupted != nil {
		if err := files.rollBack(interrupted); err != nil {
			return err
		}
	}
	if len(changes) == 0 {
		return nil
	}
	t := transaction{store: files, changes: changes}
	if err := t.prepare(); err != nil {
		return err
	}
	if err := t.run(ctx); err != nil {
		return errors.Join(err, files.rollBack(&t.journal))
	}
	return nil
}

// transaction is one write. Its changes, originals and the files of its journal share their indexes.
type transaction struct {
	store
	journal
	changes   []Change
	originals []fs.FileInfo
}

// prepare checks every change and fills the journal, without writing.
func (t *transaction) prepare() error {
	root, files := t.root.Name(), Disk()
	firstNames, seen := map[string]journalPath{}, map[string]bool{}
	for _, change := range t.changes {
		at := diag.Position{File: change.Path}
		rel, err := filepath.Rel(root, change.Path)
		if err != nil || !isWritablePath(files, root, change.Path) || seen[change.Path] {
			return diag.Errorf(at, "it lies outside the repository or behind a link, so nothing was written").WithRemedy("change it by hand")
		}
		seen[change.Path] = true
		if len(change.After) > MaxFileSize {
			return diag.Errorf(at, "it would grow past the limit of %d MiB, so nothing was written", MaxFileSize>>20).WithRemedy("split the file")
		}
		f := journalFile{Path: journalPath(rel), Before: change.Before, After: digest(change.After)}
		original, err := t.checkUnchanged(f)
		if err != nil {
			return err
		}
		if original != nil {
			if f.Mode = original.Mode().Perm(); f.Mode&0o200 == 0 {
				return diag.Errorf(at, "the file is read-only, so nothing was written").WithRemedy("make it writable, or check it out, then run again")
			}
		}
		if id := identity(change.Path); id != "" && f.After != "" {
			if f.LinkedTo = firstNames[id+f.After]; f.LinkedTo == "" {
				firstNames[id+f.After] = f.Path
			}
		}
		for parent := f.Path.folder(); change.After != nil && files.disk.node(parent.in(root)).kind == absent; parent = parent.folder() {
			t.Folders = append(t.Folders, parent)
		}
		t.Files, t.originals = append(t.Files, f), append(t.originals, original)
	}
	slices.Sort(t.Folders)
	t.Folders = slices.Compact(t.Folders)
	return nil
}

func (t *transaction) checkUnchanged(f journalFile) (fs.FileInfo, error) {
	content, info, err := current(t.root, f.Path)
	if err != nil {
		return nil, t.failed(f.Path, err)
	}
	if !sameContent(content, f.Before) {
		return nil, diag.Errorf(diag.Position{File: f.Path.in(t.root.Name())}, "the file changed during the run, so nothing was written").
			WithRemedy("run the command again")
	}
	return info, nil
}

// run leaves the journal in place if it fails. All that needs space is done before the first file is replaced.
func (t *transaction) run(ctx context.Context) error {
	for _, phase := range []func(context.Context) error{t.begin, t.stage, t.replace, t.commit} {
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
		return diag.Errorf(diag.Position{File: t.root.Name()}, "the journal of this write would pass the limit of %d MiB, so nothing was written", maxJournalSize>>20).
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
	return t.failed(journalName, t.remove(journalName))
}
