package workspace_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
	"dotnet-base/rewrite"
)

func wantText(t *testing.T, tree *workspace.Tree, path, want string) {
	t.Helper()
	text, err := tree.ReadText(path)
	if must(t, err); text.String() != want {
		t.Errorf("%s holds %q, want %q", path, text, want)
	}
}

func TestNothingOutsideIsRead(t *testing.T) {
	parent := cases.Lay(t, files{
		"private.props": "private", "global.json": "private", "beside/Directory.Build.props": "private", "Directory.Build.props": "inherited",
		"repo/A.csproj": project, "repo/.git/config": "private",
	})
	root := filepath.Join(parent, "repo")
	symlink(t, root, "Directory.Build.targets", "../private.props")
	symlink(t, root, "up", "..")
	symlink(t, root, "config.props", ".git/config")
	tree := open(t, root).Tree()
	for _, name := range []string{
		"../private.props", "../global.json", "../beside/Directory.Build.props", "Directory.Build.targets", "up/private.props", ".git/config", "config.props",
	} {
		path := filepath.Join(root, name)
		_, readErr := tree.ReadText(path)
		if _, peekErr := tree.Peek(path, 100); !errors.Is(readErr, msbuild.ErrOffLimits) || !errors.Is(peekErr, msbuild.ErrOffLimits) {
			t.Errorf("%s: got %v and %v", name, readErr, peekErr)
		}
		wantText(t, workspace.Disk(), path, "private")
	}
	for _, name := range []string{"..", "up", ".git"} {
		if _, err := tree.ReadDir(filepath.Join(root, name)); !errors.Is(err, msbuild.ErrOffLimits) {
			t.Errorf("listing %s: got %v", name, err)
		}
	}
	wantText(t, tree, filepath.Join(parent, "Directory.Build.props"), "inherited")
}

func TestFilesThatCannotBeRead(t *testing.T) {
	root := cases.Lay(t, files{"largest": "", "huge": "", "odd": "\xff\xfeabc", "small": "12345", "long": strings.Repeat("\r", 1_000_001)})
	must(t, os.Truncate(filepath.Join(root, "largest"), workspace.MaxFileSize))
	must(t, os.Truncate(filepath.Join(root, "huge"), workspace.MaxFileSize+1))
	tree := workspace.Disk()
	_, err := tree.ReadText(filepath.Join(root, "largest"))
	must(t, err)
	_, err = tree.ReadText(filepath.Join(root, "huge"))
	wantFault(t, err, "huge", "larger than the limit of 16 MiB")
	_, err = tree.ReadText(filepath.Join(root, "long"))
	wantFault(t, err, "long", "more lines than the limit of 1000000")
	_, err = tree.ReadText(filepath.Join(root, "odd"))
	wantFault(t, err, "odd", "not valid in that encoding")
	for range 2 { // the second time, it has been read
		_, err = tree.Peek(filepath.Join(root, "small"), 4)
		wantFault(t, err, "small", "larger than the limit")
		wantText(t, tree, filepath.Join(root, "small"), "12345")
	}
	for _, name := range []string{"", "missing", "small/below", "nul\x00", strings.Repeat("a/", 1<<20)} {
		if _, err := tree.ReadText(filepath.Join(root, name)); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%.20q: got %.200v", name, err)
		}
	}
}

func TestATreeKeepsWhatItFirstSaw(t *testing.T) {
	root := cases.Lay(t, files{"a": "first"})
	tree := workspace.Disk()
	for range 2 {
		wantText(t, tree, filepath.Join(root, "a"), "first")
		if _, exists := tree.Stat(filepath.Join(root, "b")); exists {
			t.Error("a file has appeared")
		}
		put(t, root, "a", "second")
		put(t, root, "b", "second")
	}
}

func TestOverlay(t *testing.T) {
	root := cases.Lay(t, files{"A.csproj": project, "real": "old", "same": "same", "gone/last": "old"})
	symlink(t, root, "soft", "real")
	must(t, os.Link(filepath.Join(root, "real"), filepath.Join(root, "hard")))
	in := func(name string) string { return filepath.Join(root, name) }
	r := open(t, root)
	first := r.Tree().With(map[string]*rewrite.Text{in("soft"): rewrite.NewText("new"), in("same"): rewrite.NewText("same")})
	second := first.With(map[string]*rewrite.Text{in("made/deep/file"): rewrite.NewText(""), in("gone/last"): nil})

	for _, name := range []string{"soft", "real", "hard"} {
		wantText(t, r.Tree(), in(name), "old")
		wantText(t, second, in(name), "new")
	}
	list := func(tree *workspace.Tree, folder string) (names []string) {
		entries, err := tree.ReadDir(in(folder))
		must(t, err)
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		return names
	}
	wantEqual(t, "the earlier tree", list(first, "."), []string{"A.csproj", "gone", "hard", "real", "same", "soft"})
	wantEqual(t, "the later tree", list(second, "."), []string{"A.csproj", "hard", "made", "real", "same", "soft"})
	wantEqual(t, "a new folder", list(second, "made/deep"), []string{"file"})
	if isDir, _ := second.Stat(in("made/deep")); !isDir {
		t.Error("the folder of a new file does not exist")
	}
	var changed []string
	for _, change := range second.Changes() {
		changed = append(changed, r.Rel(change.Path))
	}
	wantEqual(t, "changes", changed, []string{"gone/last", "hard", "made/deep/file", "real"})
}
