package workspace_test

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

// projects lays out a repository with the text of a project in each file.
func projects(t *testing.T, paths ...string) string {
	contents := files{}
	for _, path := range paths {
		contents[path] = project
	}
	return cases.Lay(t, contents)
}

func TestDiscovery(t *testing.T) {
	root := projects(t, ".git/x.csproj", "a/A.csproj", "a/._A.csproj", "b c/Café.FSPROJ", "build/dirs.proj", "vb/V.vbproj", "vb/V.vbproj.user",
		"a/bin/X.csproj", "a/OBJ/X.csproj", "web/node_modules/p/X.csproj", "sub/.git", "sub/S.csproj", "tools/bin")
	put(t, root, "ios/project.pbxproj", "// !$*UTF8*$!")
	r := open(t, root)
	all := []string{"a/A.csproj", "b c/Café.FSPROJ", "build/dirs.proj", "vb/V.vbproj"}
	wantEqual(t, "projects", relative(r, r.Projects), all)
	wantEqual(t, "selected", relative(r, r.Selected), all)
	wantEqual(t, "nested", relative(r, r.Nested), []string{"sub"})
	wantEqual(t, "files", relative(r, r.Files()), []string{
		"a/._A.csproj", "a/A.csproj", "b c/Café.FSPROJ", "build/dirs.proj", "ios/project.pbxproj", "tools/bin", "vb/V.vbproj", "vb/V.vbproj.user",
	})
}

func TestArguments(t *testing.T) {
	root := projects(t, ".git/HEAD", "a/A.csproj", "ab/B.csproj", "a/Common.props", "a/obj/G.csproj", "a/readme.md", "docs/readme.md")
	for path, want := range map[string][]string{
		"a": {"a/A.csproj"}, "a/../ab/B.csproj": {"ab/B.csproj"}, "a/obj": {"a/obj/G.csproj"}, "a/Common.props": nil,
	} {
		r := open(t, root, path, path)
		wantEqual(t, path, relative(r, r.Selected), want)
		if r.Root != root || len(r.Projects) < 2 {
			t.Errorf("%s: the root is %s, with the projects %q", path, r.Root, r.Projects)
		}
	}
	r := open(t, root, "a/Common.props")
	wantEqual(t, "selected files", relative(r, r.SelectedFiles), []string{"a/Common.props"})
	for path, cause := range map[string]string{"missing": "no such file", "docs": "no project", "a/readme.md": "not a project"} {
		_, err := tryOpen(t, root, path)
		wantFault(t, err, path, cause)
	}
}

func TestGroup(t *testing.T) {
	root := projects(t, "one/.git/HEAD", "one/a/A.csproj", "one/b/B.csproj", "plain/P.csproj", "plain/in/I.csproj", "other/O.csproj")
	t.Chdir(root)
	var got []string
	for _, group := range workspace.Group([]string{"one/a", "plain/in", "missing", "other", "one/b/B.csproj", "plain"}) {
		got = append(got, strings.Join(group, " "))
	}
	wantEqual(t, "groups", got, []string{"one/a one/b/B.csproj", "plain/in plain", "missing", "other"})
	_, err := tryOpen(t, root, "one", "other")
	wantFault(t, err, "other", "not in the same repository")
}

func TestLinksInDiscovery(t *testing.T) {
	parent := projects(t, "outside/O.csproj", "repo/.git/HEAD", "repo/src/A.csproj", "repo/sub/.git", "repo/sub/S.csproj")
	root := filepath.Join(parent, "repo")
	for name, target := range map[string]string{
		"again": "src", "src/loop": "..", "out": "../outside", "Out.csproj": "../outside/O.csproj",
		"Self.csproj": "Self.csproj", "Gone.csproj": "nothing", "new.props": "../outside/new.props",
	} {
		symlink(t, root, name, target)
	}
	r := open(t, root, ".", "again", "again/A.csproj")
	wantEqual(t, "projects", relative(r, r.Selected), []string{"src/A.csproj"})
	wantEqual(t, "skipped", skipped(r), []string{
		"Gone.csproj: it is not a regular file, nor a link to one",
		"Out.csproj: it is a link that leads outside the repository",
		"Self.csproj: it is not a regular file, nor a link to one",
		"out: it is a link that leads outside the repository",
	})
	for path, want := range map[string]bool{
		"again/A.csproj": true, "src/loop/src/new/b.props": true,
		"out/O.csproj": false, "new.props": false, "../outside/O.csproj": false, ".git/config": false, "sub/S.csproj": false,
	} {
		if got := r.Contains(filepath.Join(root, path)); got != want {
			t.Errorf("Contains(%s) = %v", path, got)
		}
	}
	_, err := tryOpen(t, root, "Out.csproj")
	wantFault(t, err, "Out.csproj", "leads outside")
}

func TestBuildOutputIsNotEntered(t *testing.T) {
	root := projects(t, "A.csproj", "bin/Debug/a", "obj/Debug/a", "web/node_modules/p/a", "packages/p/a")
	put(t, root, ".gitignore", "packages/")
	r := open(t, root)
	wantEqual(t, "folders listed", relative(r, r.Tree().Listed()), []string{".", "web"})
}

func TestOpenStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := workspace.Open(ctx, []string{projects(t, "A.csproj")}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
