package cases

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// Read gives the content of every file under root but for git's own, by its relative path.
func Read(t testing.TB, root string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == ".git":
			return fs.SkipDir
		case !entry.Type().IsRegular():
			return nil
		}
		content, err := os.ReadFile(filepath.Join(root, path))
		files[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// Copy copies a folder to a new one that a test may write to, and returns that.
func Copy(t testing.TB, folder string) string {
	t.Helper()
	root := Lay(t, nil)
	if err := os.CopyFS(root, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return root
}
