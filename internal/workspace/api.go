// Package workspace finds a repository's projects, reads its files through an in-memory overlay, and writes changes.
package workspace

import (
	"context"
	"io/fs"

	"dotnet-base/rewrite"
)

// Group sorts PATH arguments by the repository that they lie in, in order of first mention. Paths outside git form one
// repository only if one contains the other. A path that does not exist is a group of its own, which Open rejects.
func Group(paths []string) [][]string { panic("TODO") }

// Repository is a git work tree or, outside git, the folder that was given.
type Repository struct {
	Root string // absolute, with links resolved
	// Selected are the projects that the PATH arguments name, and Projects all in the repository. Both are sorted.
	Selected, Projects []string
	// SelectedFiles are the props and targets files among the arguments. They select the projects that import them,
	// which only an evaluation can tell.
	SelectedFiles []string
	// Folders are the folders that the arguments name or lie in.
	Folders []string
	// Skipped are solution entries and links that are missing or lead outside the repository.
	Skipped []Skipped
	// Interrupted is true if an earlier run was cut off while it wrote. Tree then shows the files as they were before
	// that run, so the same command plans the same result.
	Interrupted bool
}

// Skipped is a project that cannot be worked on.
type Skipped struct{ Path, Reason string }

// Open finds the projects for PATH arguments of one repository: folders, projects, props files, sln, slnx or slnf.
func Open(ctx context.Context, paths []string) (*Repository, error) { panic("TODO") }

// Files lists the regular files of the repository that git does not ignore, sorted, without bin, obj and node_modules.
func (r *Repository) Files() []string { panic("TODO") }

// Rel is path as reports show it: from the root, with forward slashes.
func (r *Repository) Rel(path string) string { panic("TODO") }

// Contains reports whether path, once its links are followed, lies in the repository. It need not exist.
func (r *Repository) Contains(path string) bool { panic("TODO") }

// Tree is the repository as it is on disk. It reads nothing outside, apart from the Directory.Build and
// Directory.Packages files of the folders above; anything else there is msbuild.ErrOffLimits.
func (r *Repository) Tree() *Tree { panic("TODO") }

// Disk is a Tree with no bounds, for commands that answer as MSBuild would.
func Disk() *Tree { panic("TODO") }

// Tree is an immutable view of files: the disk, read once, under an overlay of planned changes.
// It is a msbuild.FileSystem. Two links to one file give the same text, and an overlay on one shows through both.
type Tree struct{}

// ReadText reads and decodes a regular file.
func (t *Tree) ReadText(path string) (*rewrite.Text, error) { panic("TODO") }

// Stat follows links. Only regular files and folders exist.
func (t *Tree) Stat(path string) (isDir, exists bool) { panic("TODO") }

// ReadDir lists a folder by name.
func (t *Tree) ReadDir(path string) ([]fs.DirEntry, error) { panic("TODO") }

// Real is path with its links followed. The file need not exist.
func (t *Tree) Real(path string) string { panic("TODO") }

// With returns the tree that has these contents as well. A nil text deletes the file.
func (t *Tree) With(contents map[string]*rewrite.Text) *Tree { panic("TODO") }

// Change is the bytes of one file before and after. Nil stands for no file.
type Change struct {
	Path          string // absolute, with links resolved
	Before, After []byte
}

// Changes lists the files whose overlay differs from the disk, by path.
func (t *Tree) Changes() []Change { panic("TODO") }

// Write makes all of the changes under root, or none. It first rolls back a run that was interrupted.
func Write(ctx context.Context, root string, changes []Change) error { panic("TODO") }
