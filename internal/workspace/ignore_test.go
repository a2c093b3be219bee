package workspace_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
)

// starsAfterText is "a**/b", in which git lets the stars cross folders, although its manual says otherwise.
var starsAfterText = regexp.MustCompile(`[^/*]\*\*+[/\r\n ]`)

func TestIgnoringAgreesWithGit(t *testing.T) {
	needGit(t)
	var paths []string
	for _, folder := range []string{"", "a/", "a/b/", "a/b/a/", "b/", "B1/", "b/ab/"} {
		for _, name := range []string{"A.csproj", "ab.x", "b.x", "1", "{a,b}", "a b", "#a", "!a", "[a]", "é"} {
			paths = append(paths, folder+name)
		}
	}
	root := projects(t, append(paths, "Tracked.csproj", "a/b/tracked.x")...)
	git(t, root, "init")
	git(t, root, "add", "Tracked.csproj", "a/b/tracked.x")

	piece := rapid.SampledFrom([]string{
		"a", "b", "*", "/", "**", "?", ".x", "1", "[Bb]", "[!a]", "[^b]", "[a-c]", "[[:digit:]]", "[]a]", "[", "]", "{a,b}", " ", `\ `, `\[`, `\`, "#", "!", `\!`, "é",
	})
	line := rapid.Custom(func(t *rapid.T) string {
		return rapid.SampledFrom([]string{"", "", "!", "/", "**/"}).Draw(t, "start") + strings.Join(rapid.SliceOfN(piece, 1, 4).Draw(t, "pieces"), "") +
			rapid.SampledFrom([]string{"\n", "\r\n", "/\n", "/**\n"}).Draw(t, "end")
	}).Filter(func(line string) bool { return !starsAfterText.MatchString(line) })
	cases.Property(t, 60, func(rt *rapid.T) {
		for _, name := range []string{".gitignore", "a/.gitignore", ".git/info/exclude"} {
			put(rt, root, name, strings.Join(rapid.SliceOfN(line, 0, 4).Draw(rt, name), ""))
		}
		want := strings.Split(git(rt, root, "ls-files", "-z", "--cached", "--others", "--exclude-standard"), "\x00")
		slices.Sort(want)
		r := open(t, root)
		got := relative(r, r.Files())
		slices.Sort(got)
		wantEqual(rt, "files", got, want[1:])
		for _, path := range []string{"a/b/tracked.x", "a/b/a/b.x", "b/ab/1"} {
			if r.Ignores(filepath.Join(root, path)) == slices.Contains(want, path) {
				rt.Fatalf("git differs about %s", path)
			}
		}
	})
}

func TestAnIgnoredFolderIsSearchedWhenNamed(t *testing.T) {
	root := projects(t, ".git/HEAD", "A.csproj", "out/deep/B.csproj")
	put(t, root, ".gitignore", "\uFEFFout/\r\n")
	r := open(t, root)
	wantEqual(t, "by default", relative(r, r.Selected), []string{"A.csproj"})
	r = open(t, root, "out")
	wantEqual(t, "named", relative(r, r.Selected), []string{"out/deep/B.csproj"})
}

func TestAHugeIgnoreFileIsRefused(t *testing.T) {
	_, err := tryOpen(t, cases.Lay(t, files{"A.csproj": project, "a/.gitignore": strings.Repeat("*.x\n", 100_000)}))
	wantFault(t, err, "a/.gitignore", "larger than the limit of 0.25 MiB")
}

func TestTrackedFilesCountInEveryKindOfCheckout(t *testing.T) {
	needGit(t)
	for name, test := range map[string]struct{ init, then []string }{
		"index version 4": {then: []string{"update-index", "--index-version", "4"}},
		"extended flags":  {then: []string{"update-index", "--skip-worktree", "A.csproj"}},
		"split index":     {then: []string{"update-index", "--split-index"}},
		"SHA-256":         {init: []string{"--object-format=sha256"}, then: []string{"status"}},
		"work tree":       {then: []string{"worktree", "add", "linked"}},
	} {
		t.Run(name, func(t *testing.T) {
			root := projects(t, "A.csproj", "packages/"+strings.Repeat("A", 150), "packages/B.csproj", "packages/C.csproj")
			put(t, root, ".gitignore", "packages/\n")
			git(t, root, append([]string{"init"}, test.init...)...)
			git(t, root, "add", "--force", ".")
			git(t, root, "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "test")
			git(t, root, test.then...)
			if _, err := os.Stat(filepath.Join(root, "linked")); err == nil {
				root = filepath.Join(root, "linked")
			}
			put(t, root, "packages/Restored.csproj", project)
			r := open(t, root)
			wantEqual(t, "projects", relative(r, r.Projects), []string{"A.csproj", "packages/B.csproj", "packages/C.csproj"})
		})
	}
}

func TestIgnoresFolder(t *testing.T) {
	root := cases.Lay(t, files{"A.csproj": project, ".gitignore": "[Aa]rtifacts/\n", "src/.gitignore": "!artifacts\n", ".git/info/exclude": "mine/\n"})
	r := open(t, root)
	for path, want := range map[string]bool{"artifacts": true, "a/Artifacts/bin": true, "src/artifacts": false, "mine": false, ".": false, "../artifacts": false} {
		if got := r.IgnoresFolder(filepath.Join(root, path)); got != want {
			t.Errorf("IgnoresFolder(%s) = %v", path, got)
		}
	}
}
