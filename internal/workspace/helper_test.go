package workspace_test

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/workspace"
)

type files = map[string]string

const project = "<Project />\n"

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func must(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// wantFault requires an error that names a file, gives a cause and offers a remedy.
func wantFault(t *testing.T, err error, file, cause string) {
	t.Helper()
	fault, ok := errors.AsType[*diag.Error](err)
	if !ok || !strings.HasSuffix(filepath.ToSlash(fault.File), file) || !strings.Contains(fault.Error(), cause) || fault.Remedy == "" {
		t.Fatalf("got %v, want a fault in %s that says %q, with a remedy", err, file, cause)
	}
}

func wantEqual(t failer, what string, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func open(t *testing.T, root string, paths ...string) *workspace.Repository {
	t.Helper()
	r, err := tryOpen(t, root, paths...)
	must(t, err)
	return r
}

func tryOpen(t *testing.T, root string, paths ...string) (*workspace.Repository, error) {
	arguments := []string{root}
	if len(paths) > 0 {
		arguments = nil
		for _, path := range paths {
			arguments = append(arguments, filepath.Join(root, path))
		}
	}
	return workspace.Open(t.Context(), arguments)
}

func relative(r *workspace.Repository, paths []string) []string {
	var names []string
	for _, path := range paths {
		names = append(names, r.Rel(path))
	}
	return names
}

func skipped(r *workspace.Repository) []string {
	var lines []string
	for _, s := range r.Skipped {
		lines = append(lines, r.Rel(s.Path)+": "+s.Reason)
	}
	return lines
}

func put(t failer, root, name, content string) {
	t.Helper()
	path := filepath.Join(root, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(content), 0o644))
}

func symlink(t *testing.T, root, name, target string) {
	t.Helper()
	if err := os.Symlink(filepath.FromSlash(target), filepath.Join(root, name)); err != nil {
		t.Skipf("symbolic links cannot be made here: %v", err)
	}
}

// git runs the real program, apart from the user's settings.
func git(t failer, folder string, args ...string) string {
	t.Helper()
	command := exec.Command("git", append([]string{"-c", "core.excludesFile=", "-c", "core.ignoreCase=false"}, args...)...)
	command.Dir, command.Env = folder, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_NOSYSTEM=1")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("git %q: %v", args, err)
	}
	return string(output)
}

func needGit(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
}

// state is all that a write could change under a folder: names, modes, contents and links of both kinds.
type state map[string]string

func stateOf(t *testing.T, root string) state {
	t.Helper()
	s, infos := state{}, map[string]fs.FileInfo{}
	must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		must(t, err)
		info, err := entry.Info()
		must(t, err)
		s[name] = info.Mode().String()
		if target, err := os.Readlink(filepath.Join(root, name)); err == nil {
			s[name] += " -> " + target
		} else if info.Mode().IsRegular() {
			content, err := os.ReadFile(filepath.Join(root, name))
			must(t, err)
			s[name] += fmt.Sprintf(" %q", content)
			for _, other := range slices.Sorted(maps.Keys(infos)) {
				if os.SameFile(info, infos[other]) {
					s[name] += " = " + other
				}
			}
			infos[name] = info
		}
		return nil
	}))
	return s
}

func wantState(t *testing.T, root string, want state) {
	t.Helper()
	got := stateOf(t, root)
	names := maps.Clone(got)
	maps.Copy(names, want)
	for _, name := range slices.Sorted(maps.Keys(names)) {
		if got[name] != want[name] {
			t.Errorf("%s is [%s], want [%s]", name, got[name], want[name])
		}
	}
	if t.Failed() {
		t.FailNow()
	}
}
