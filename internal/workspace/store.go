package workspace

import (
	"cmp"
	"context"
	"io"
	"io/fs"
	"os"

	"golang.org/x/sync/errgroup"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
)

// store has every operation that changes the disk. None can reach outside its root.
type store struct {
	root *os.Root
	step func(name string) error
}

func (s store) do(name string, operation func() error) error {
	if err := s.step(name); err != nil {
		return err
	}
	return operation()
}

// failed describes the error of an operation on path. It passes nil through.
func (s store) failed(path journalPath, err error) error {
	if err == nil {
		return nil
	}
	return diag.Errorf(diag.Position{File: path.in(s.root.Name())}, "it cannot be written (%v)", cause(err)).
		WithRemedy("check the free space and the permissions of the file and its folder, then run again")
}

// create writes and syncs a new file. A zero mode is the user's default; owner, if not nil, is the file that it replaces.
func (s store) create(path journalPath, content []byte, mode fs.FileMode, owner fs.FileInfo) (err error) {
	var f *os.File
	if err := s.do("create", func() (err error) {
		f, err = s.root.OpenFile(string(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, cmp.Or(mode, 0o666))
		return err
	}); err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, f.Close()) }()
	if owner != nil {
		keepOwner(f, owner)
	}
	if info, err := f.Stat(); err == nil && mode != 0 && info.Mode().Perm() != mode && path != journalName {
		if err := s.do("chmod", func() error { return f.Chmod(mode) }); err != nil {
			return err
		}
	}
	if err := s.do("write", func() error { _, err := f.Write(content); return err }); err != nil {
		return err
	}
	return s.do("sync", f.Sync)
}

func (s store) link(existing, name journalPath) error {
	return s.do("link", func() error { return s.root.Link(string(existing), string(name)) })
}

func (s store) rename(from, to journalPath) error {
	return s.do("rename", func() error { return s.root.Rename(string(from), string(to)) })
}

func (s store) makeFolder(path journalPath) error {
	return s.do("mkdir", func() error { return s.root.MkdirAll(string(path), 0o777) })
}

// remove succeeds if there is nothing to remove, even on a disk that cannot be written.
func (s store) remove(path journalPath) error {
	if _, err := s.root.Lstat(string(path)); isAbsent(err) {
		return nil
	}
	return s.do("remove", func() error { return s.root.Remove(string(path)) })
}

func (s store) removeIfEmpty(folder journalPath) error {
	if info, err := s.root.Lstat(string(folder)); err != nil || !info.IsDir() {
		return nil
	}
	f, err := s.root.Open(string(folder))
	if err != nil {
		return err
	}
	_, err = f.Readdirnames(1)
	if f.Close(); err != io.EOF {
		return err
	}
	return s.remove(folder)
}

// sync makes the names in a folder durable, if it exists.
func (s store) sync(folder journalPath) error {
	err := s.do("sync folder", func() error { return syncFolder(s.root, string(folder)) })
	if isAbsent(err) {
		return nil
	}
	return err
}

func (s store) syncFolders(ctx context.Context, j *journal) error {
	var folders []journalPath
	for _, f := range j.Files {
		folders = append(folders, f.Path.folder())
	}
	for _, created := range j.Folders {
		folders = append(folders, created.folder())
	}
	folders = lists.SortedSet(folders)
	return inParallel(ctx, len(folders), func(i int) error { return s.failed(folders[i], s.sync(folders[i])) })
}

// inParallel lets the disk serve many syncs with one flush. It stops at the first error.
func inParallel(ctx context.Context, count int, work func(i int) error) error {
	const syncsInFlight = 16
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(syncsInFlight)
	for i := range count {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return work(i)
		})
	}
	return group.Wait()
}
