package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// Pipes have no names among the files of Windows.
const nonBlocking = 0

func information(f *os.File) (info windows.ByHandleFileInformation) {
	_ = windows.GetFileInformationByHandle(windows.Handle(f.Fd()), &info) // on failure, the file counts as having one name
	return info
}

func linkCount(f *os.File, _ fs.FileInfo) int { return int(information(f).NumberOfLinks) }

// identity is the same for all the hard links to one file, and empty if path is its only name.
func identity(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer f.Close()
	if info := information(f); info.NumberOfLinks > 1 {
		return fmt.Sprint(info.VolumeSerialNumber, info.FileIndexHigh, info.FileIndexLow)
	}
	return ""
}

// A new file takes its permissions from its folder.
func keepOwner(*os.File, fs.FileInfo) {}

// Windows cannot sync a folder; NTFS logs renames by itself.
func syncFolder(*os.Root, string) error { return nil }

// tryLock opens a file that no one else may open, and that Windows deletes when the process ends in any way.
func tryLock(folder string) (io.Closer, error) {
	path := filepath.Join(folder, ownPrefix+"lock")
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	const flags = windows.FILE_FLAG_DELETE_ON_CLOSE | windows.FILE_FLAG_OPEN_REPARSE_POINT
	handle, err := windows.CreateFile(name, windows.GENERIC_WRITE, 0, nil, windows.OPEN_ALWAYS, flags, 0)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return nil, errLocked
	} else if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), path), nil
}
