package workspace

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
)

// prepare checks every change and fills the journal, without writing.
func (t *transaction) prepare() error {
	root, files := t.root.Name(), Disk()
	firstNames, seen := map[string]journalPath{}, map[string]bool{}
	for _, change := range t.changes {
		if seen[change.Path] {
			return diag.Errorf(diag.Position{File: change.Path}, "the plan changes it twice")
		}
		seen[change.Path] = true
		f, original, err := t.admit(files, change)
		if err != nil {
			return err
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
	t.Folders = lists.SortedSet(t.Folders)
	return nil
}

// admit gives the journal's entry for a change that may be made, and the file that it replaces, if any.
func (t *transaction) admit(files *Tree, change Change) (f journalFile, original fs.FileInfo, err error) {
	at := diag.Position{File: change.Path}
	rel, err := filepath.Rel(t.root.Name(), change.Path)
	switch {
	case err != nil || !isWritablePath(files, t.root.Name(), change.Path):
		return f, nil, diag.Errorf(at, "it lies outside the repository or behind a link").WithRemedy("change it by hand")
	case len(change.After) > MaxFileSize:
		return f, nil, diag.Errorf(at, "it would grow past the limit of %d MiB", MaxFileSize>>20).WithRemedy("split the file")
	}
	f = journalFile{Path: journalPath(rel), Before: change.Before, After: digest(change.After)}
	if original, err = t.checkUnchanged(f); original != nil && err == nil {
		if f.Mode = original.Mode().Perm(); f.Mode&0o200 == 0 {
			err = diag.Errorf(at, "the file is read-only").WithRemedy("make it writable, or check it out, then run again")
		}
	}
	return f, original, err
}

func (t *transaction) checkUnchanged(f journalFile) (fs.FileInfo, error) {
	content, info, err := current(t.root, f.Path)
	if err != nil {
		return nil, t.failed(f.Path, err)
	}
	if !sameContent(content, f.Before) {
		return nil, changedMeanwhile(f.Path.in(t.root.Name()))
	}
	return info, nil
}

// checkReadings keeps a plan from being written when its proof was about other files than those on the disk.
func (t *transaction) checkReadings(ctx context.Context) error {
	files := Disk()
	return inParallel(ctx, len(t.readings), func(i int) error {
		reading := t.readings[i]
		text, err := files.Peek(reading.Path, MaxFileSize)
		if err != nil && !errors.Is(err, fs.ErrNotExist) || !sameContent(stored(text), reading.Before) {
			return changedMeanwhile(reading.Path)
		}
		return nil
	})
}

func changedMeanwhile(path string) error {
	return diag.Errorf(diag.Position{File: path}, "the file changed during the run").WithRemedy("run the command again")
}
