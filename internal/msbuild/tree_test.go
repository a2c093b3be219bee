package msbuild_test

import (
	"io/fs"
	"strings"
	"testing/fstest"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/ospath"
	"dotnet-base/rewrite"
)

// tree is a repository in memory, as Linux or Windows would serve it.
type tree struct {
	paths   ospath.Rules
	root    string
	texts   map[string]decoded
	folders map[string]fstest.MapFS
}

type decoded struct {
	text *rewrite.Text
	err  error
}

func newTree(paths ospath.Rules, files map[string]string) *tree {
	t := &tree{paths, "/home/repo", map[string]decoded{}, map[string]fstest.MapFS{}}
	if paths == ospath.Windows {
		t.root = `C:\home\repo`
	}
	for name, content := range files {
		t.add(name, []byte(cases.Rooted(content, t.root)))
	}
	return t
}

func (t *tree) path(name string) string { return t.paths.Resolve(t.root, name) }

func (t *tree) add(name string, content []byte) {
	path := t.path(name)
	text, err := rewrite.Decode(content)
	t.texts[t.key(path)] = decoded{text, err}
	for mode := fs.FileMode(0); t.paths.Dir(path) != ""; path, mode = t.paths.Dir(path), fs.ModeDir {
		parent := t.key(t.paths.Dir(path))
		if t.folders[parent] == nil {
			t.folders[parent] = fstest.MapFS{}
		}
		t.folders[parent][t.paths.Base(path)] = &fstest.MapFile{Mode: mode}
	}
}

func (t *tree) key(path string) string {
	if t.paths == ospath.Windows {
		return strings.ToUpper(path)
	}
	return path
}

func (t *tree) ReadText(path string) (*rewrite.Text, error) {
	if file, ok := t.texts[t.key(path)]; ok {
		return file.text, file.err
	}
	return nil, fs.ErrNotExist
}

func (t *tree) Stat(path string) (isDir, exists bool) {
	_, isFile := t.texts[t.key(path)]
	isDir = t.folders[t.key(path)] != nil
	return isDir, isDir || isFile
}

func (t *tree) ReadDir(path string) ([]fs.DirEntry, error) {
	if folder := t.folders[t.key(path)]; folder != nil {
		return folder.ReadDir(".")
	}
	return nil, fs.ErrNotExist
}
