//go:build unix

package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// nonBlocking keeps the opening of a pipe from waiting for a writer.
const nonBlocking = syscall.O_NONBLOCK

func linkCount(_ *os.File, info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Nlink) }

// identity is the same for all the hard links to one file, and empty if path is its only name.
func identity(path string) string {
	var stat syscall.Stat_t
	if syscall.Lstat(path, &stat) != nil || stat.Nlink < 2 {
		return ""
	}
	return fmt.Sprint(stat.Dev, stat.Ino)
}

// keepOwner matters to root in a container, which would otherwise take over the user's files. Others may not be
// allowed to give a file away, and then it is theirs, as after a save in an editor.
func keepOwner(f *os.File, original fs.FileInfo) {
	stat := original.Sys().(*syscall.Stat_t)
	if f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid))
	}
}

func syncFolder(root *os.Root, name string) error {
	f, err := root.OpenFile(name, os.O_RDONLY|syscall.O_DIRECTORY, 0) // to open a pipe would wait
	if err != nil {
		return err
	}
	defer f.Close()
	// Some network file systems cannot sync a folder.
	if err := f.Sync(); !errors.Is(err, syscall.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return nil
}

// tryLock locks the folder itself, so that not even a killed run leaves a lock behind.
func tryLock(folder string) (io.Closer, error) {
	f, err := os.Open(folder)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		f.Close()
		if errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, errLocked
		}
		return nil, err
	}
	return f, nil
}
