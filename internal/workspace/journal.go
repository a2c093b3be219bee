package workspace

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
)

const (
	// ownPrefix starts the name of every file that the writer makes for itself.
	ownPrefix      = ".dotnet-base-"
	journalName    = ownPrefix + "journal"
	maxJournalSize = 128 << 20
)

// journal is all that it takes to undo a write. It is on the disk from before the first change until after the last,
// so to remove it is what commits the write.
type journal struct {
	Files []journalFile
	// Folders are those that the write creates, parents first.
	Folders []journalPath
}

type journalFile struct {
	Path   journalPath
	Before []byte // nil for a file that is created
	After  string // a digest, or empty for a file that is deleted
	Mode   fs.FileMode
	// LinkedTo is an earlier file of the journal to which this is a hard link.
	LinkedTo journalPath `json:",omitempty"`
}

// journalPath leads from the root. It is stored as bytes, since a name need not be UTF-8.
type journalPath string

func (p journalPath) MarshalJSON() ([]byte, error) { return json.Marshal([]byte(p)) }

func (p *journalPath) UnmarshalJSON(data []byte) error {
	var name []byte
	err := json.Unmarshal(data, &name)
	*p = journalPath(name)
	return err
}

func (p journalPath) in(root string) string { return filepath.Join(root, string(p)) }
func (p journalPath) folder() journalPath   { return journalPath(filepath.Dir(string(p))) }

// staged is where the new content of file i waits, and backup a second name that keeps the old file itself.
func (j *journal) staged(i int) journalPath { return j.sibling(i, "new") }
func (j *journal) backup(i int) journalPath { return j.sibling(i, "old") }

func (j *journal) sibling(i int, ext string) journalPath {
	return journalPath(filepath.Join(string(j.Files[i].Path.folder()), fmt.Sprintf("%s%d.%s", ownPrefix, i, ext)))
}

func digest(content []byte) string {
	if content == nil {
		return ""
	}
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// progress is how far a file of a journal has come.
type progress uint8

const (
	untouched progress = iota
	written
	editedSince
)

// progress fails for a file that cannot be read, since only the journal could then bring it back.
func (f *journalFile) progress(root *os.Root) (progress, error) {
	content, _, err := current(root, f.Path)
	switch {
	case errors.Is(err, errNotRegular), errors.Is(err, errTooLarge):
		return editedSince, nil
	case err != nil:
		return 0, unreadable(f.Path.in(root.Name()), err)
	case sameContent(content, f.Before):
		return untouched, nil
	case digest(content) == f.After:
		return written, nil
	}
	return editedSince, nil
}

// current reads a file that is not a link. Both results are nil if there is none.
func current(root *os.Root, path journalPath) ([]byte, fs.FileInfo, error) {
	return readUpTo(root, path, MaxFileSize)
}

func readUpTo(root *os.Root, path journalPath, limit int64) ([]byte, fs.FileInfo, error) {
	info, err := root.Lstat(string(path))
	switch {
	case isAbsent(err):
		return nil, nil, nil
	case err != nil:
		return nil, nil, err
	case !isRegular(info.Mode()):
		return nil, nil, errNotRegular
	}
	content, _, err := readRegular(root.OpenFile, string(path), limit)
	return content, info, err
}

func hasJournal(root string) bool {
	_, err := os.Lstat(filepath.Join(root, journalName))
	return err == nil
}

// readJournal returns nil if there is none. Anyone can commit a file of that name, so nothing in it is trusted.
func readJournal(root *os.Root, git *git) (*journal, error) {
	fault := func(cause string) error {
		return diag.Errorf(diag.Position{File: filepath.Join(root.Name(), journalName)}, "this is not the journal of an interrupted run: %s", cause).
			WithRemedy("delete it and any other %s* files, check your changes, then run again", ownPrefix)
	}
	data, _, err := readUpTo(root, journalName, maxJournalSize)
	switch {
	case errors.Is(err, errNotRegular), errors.Is(err, errTooLarge):
		return nil, fault(err.Error())
	case err != nil: // it may be sound, so it is not to be deleted
		return nil, unreadable(filepath.Join(root.Name(), journalName), err)
	case data == nil:
		return nil, nil
	case git.tracks(journalName, false):
		return nil, fault("git tracks it")
	}
	var j journal
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&j); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return &journal{}, nil // the run was cut off before it changed anything else
	} else if err != nil {
		return nil, fault("it has another format")
	}
	if !j.staysWithin(root.Name()) {
		return nil, fault("it names a link, or a file outside the repository")
	}
	return &j, nil
}

func (j *journal) staysWithin(root string) bool {
	paths := slices.Clone(j.Folders)
	for _, f := range j.Files {
		if paths = append(paths, f.Path); f.LinkedTo != "" {
			paths = append(paths, f.LinkedTo)
		}
	}
	files := Disk()
	return !slices.ContainsFunc(paths, func(path journalPath) bool {
		return !filepath.IsLocal(string(path)) || filepath.Clean(string(path)) != string(path) || !isWritablePath(files, root, path.in(root))
	})
}

// isWritablePath reports whether path lies in the work tree and passes through no link.
func isWritablePath(files *Tree, root, path string) bool {
	return path != root && inWorkTree(root, path) && files.Real(path) == path && filepath.Base(path) != journalName
}
