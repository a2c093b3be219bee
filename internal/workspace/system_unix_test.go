//go:build unix

package workspace_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

// No one writes to these pipes, so to read one would hang the test.
func TestPipesAndDevicesAreNeverRead(t *testing.T) {
	root := projects(t, "A.csproj", "swapped.props", ".git/HEAD")
	for _, name := range []string{"Pipe.csproj", "pipe.proj", "Pipe.sln", "Directory.Build.props", ".gitignore", ".git/index"} {
		must(t, syscall.Mkfifo(filepath.Join(root, name), 0o644))
	}
	symlink(t, root, "null.props", os.DevNull)
	r := open(t, root)
	wantEqual(t, "files", relative(r, r.Files()), []string{"A.csproj", "swapped.props"})
	wantEqual(t, "skipped", skipped(r), []string{
		"Pipe.csproj: it is not a regular file, nor a link to one", "pipe.proj: it is not a regular file, nor a link to one",
	})
	for _, name := range []string{"Directory.Build.props", "null.props"} {
		if _, err := workspace.Disk().ReadText(filepath.Join(root, name)); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, err := tryOpen(t, root, "Pipe.sln")
	wantFault(t, err, "Pipe.sln", "not a regular file")

	swapped := filepath.Join(root, "swapped.props")
	must(t, errors.Join(os.Remove(swapped), syscall.Mkfifo(swapped, 0o644)))
	_, err = r.Tree().ReadText(swapped)
	wantFault(t, err, "swapped.props", "not a regular file")

	before := stateOf(t, root)
	for _, name := range []string{"swapped.props", "swapped.props/below"} {
		err = workspace.Write(t.Context(), root, []workspace.Change{{Path: filepath.Join(root, name), After: []byte("new")}})
		wantFault(t, err, "swapped.props", "nothing was written")
		wantState(t, root, before)
	}

	must(t, syscall.Mkfifo(filepath.Join(root, workspace.JournalName), 0o644))
	_, err = tryOpen(t, root)
	wantFault(t, err, workspace.JournalName, "not a regular file")
}

func TestWriteKeepsOwnerAndIgnoresUmask(t *testing.T) {
	root := cases.Lay(t, files{"a": "old"})
	path, owner := filepath.Join(root, "a"), os.Getuid()
	if owner == 0 { // as in a container, over a user's checkout
		owner = 1234
		must(t, os.Chown(path, owner, owner))
	}
	must(t, os.Chmod(path, 0o666))
	defer syscall.Umask(syscall.Umask(0o077))
	must(t, workspace.Write(t.Context(), root, []workspace.Change{change(root, "a", "old", "new")}))
	info, err := os.Stat(path)
	if must(t, err); info.Mode() != 0o666 || int(info.Sys().(*syscall.Stat_t).Uid) != owner {
		t.Errorf("got mode %v and owner %d", info.Mode(), info.Sys().(*syscall.Stat_t).Uid)
	}
}

// A file that cannot be read back may still hold the interrupted run's edit, so the journal has to stay.
func TestRecoveryWaitsForWhatItCannotRead(t *testing.T) {
	needPermissions(t)
	root, before := interrupt(t)
	for _, name := range []string{workspace.JournalName, "lib/Lib.csproj"} {
		must(t, os.Chmod(filepath.Join(root, name), 0))
		wantFault(t, workspace.Write(t.Context(), root, nil), workspace.JournalName, "it cannot be read: permission denied")
		must(t, os.Chmod(filepath.Join(root, name), 0o644))
	}
	must(t, workspace.Write(t.Context(), root, nil))
	wantState(t, root, before)
}

func needPermissions(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("permissions do not bind root")
	}
}

func TestAReadOnlyFolder(t *testing.T) {
	needPermissions(t)
	root := cases.Lay(t, files{"a": "old", "locked/b": "old"})
	must(t, os.Chmod(filepath.Join(root, "locked"), 0o555))
	defer os.Chmod(filepath.Join(root, "locked"), 0o755)
	before := stateOf(t, root)
	err := workspace.Write(t.Context(), root, []workspace.Change{change(root, "a", "old", "new"), change(root, "locked/b", "old", "new")})
	wantFault(t, err, "locked/b", "(permission denied), so nothing was written")
	wantState(t, root, before)
}
