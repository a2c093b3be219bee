package workspace

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"dotnet-base/internal/diag"
	"dotnet-base/rewrite"
)

// The limits of a file, which docs/safety.md states.
const (
	MaxFileSize = 16 << 20
	maxLines    = 1_000_000
)

// content is the outcome of reading a file.
type content struct {
	text       *rewrite.Text
	err        error
	size       int64
	hardLinked bool
}

func (d *disk) text(n *node) (*rewrite.Text, error) {
	c := d.content(n)
	return c.text, c.err
}

func (d *disk) content(n *node) *content {
	if n.content.Load() == nil {
		n.content.CompareAndSwap(nil, d.load(n, MaxFileSize))
	}
	return n.content.Load()
}

func (d *disk) load(n *node, limit int64) *content {
	if n.kind != file {
		return &content{err: notExist(n.real)}
	}
	state, changed := d.past.of(n.real)
	data, hardLinked := state.content, state.identity != ""
	var err error
	if !changed {
		data, hardLinked, err = readRegular(os.OpenFile, n.real, limit)
	}
	if errors.Is(err, errTooLarge) {
		return &content{err: tooLarge(n.real, limit)}
	} else if err != nil {
		return &content{err: unreadable(n.real, err)}
	}
	text, err := rewrite.Decode(data)
	if err != nil {
		return &content{err: diag.Errorf(diag.Position{File: n.real, Line: 1, Column: 1}, "%v", err).WithRemedy("save it again as UTF-8")}
	}
	if max(strings.Count(text.String(), "\n"), strings.Count(text.String(), "\r")) > maxLines {
		return &content{err: diag.Errorf(diag.Position{File: n.real}, "the file has more lines than the limit of %d", maxLines).WithRemedy("split it")}
	}
	return &content{text: text, size: int64(len(data)), hardLinked: hardLinked}
}

var (
	errTooLarge   = errors.New("the file is too large")
	errNotRegular = errors.New("it is not a regular file")
)

// isRegular also takes the files that Windows calls irregular, such as those in OneDrive.
func isRegular(mode fs.FileMode) bool { return (mode &^ fs.ModeIrregular).IsRegular() }

type opener func(name string, flag int, perm fs.FileMode) (*os.File, error)

// readRegular reads a whole file. Callers have seen that it is regular; this holds even if it was swapped since.
func readRegular(open opener, path string, limit int64) (data []byte, hardLinked bool, err error) {
	f, err := open(path, os.O_RDONLY|nonBlocking, 0)
	if err != nil {
		return nil, false, err
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, false, err
	case !isRegular(info.Mode()):
		return nil, false, errNotRegular
	case info.Size() > limit:
		return nil, false, errTooLarge
	}
	buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if size, err := buffer.ReadFrom(io.LimitReader(f, limit+1)); err != nil {
		return nil, false, err
	} else if size > limit {
		return nil, false, errTooLarge
	}
	return buffer.Bytes(), linkCount(f, info) > 1, nil
}

// isAbsent counts a path under a file as missing, which the system tells apart.
func isAbsent(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR)
}

func notExist(path string) error { return &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist} }

func tooLarge(path string, limit int64) *diag.Error {
	fault := diag.Errorf(diag.Position{File: path}, "the file is larger than the limit of %g MiB", float64(limit)/(1<<20))
	fault.Kind = errTooLarge
	return fault.WithRemedy("make it smaller, or split it")
}

func unreadable(path string, err error) *diag.Error {
	return diag.Errorf(diag.Position{File: path}, "it cannot be read: %v", cause(err)).WithRemedy("check its permissions, then run again")
}

// cause is a system error without the operation and the paths.
func cause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}
