package workspace_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

func TestWriteKeepsModesLinksAndBytes(t *testing.T) {
	root := laySample(t)
	want := stateOf(t, root)
	untouched, err := os.Stat(filepath.Join(root, "Directory.Build.rsp"))
	must(t, err)

	must(t, runSample(t.Context(), root, nil))

	for name := range want {
		if want[name] = strings.Replace(want[name], "old", "new", 1); strings.HasPrefix(name, "gone") {
			delete(want, name)
		}
	}
	// New files and folders get the user's default modes.
	model := cases.Lay(t, nil)
	must(t, os.MkdirAll(filepath.Join(model, "made", "deep"), 0o777))
	must(t, os.WriteFile(filepath.Join(model, "made", "deep", "pins.props"), []byte("pins\n"), 0o666))
	must(t, os.WriteFile(filepath.Join(model, "made", "empty"), nil, 0o666))
	for name, made := range stateOf(t, model) {
		want[name] = made
	}
	wantState(t, root, want)
	if now, err := os.Stat(filepath.Join(root, "Directory.Build.rsp")); err != nil || !os.SameFile(now, untouched) || now.ModTime() != untouched.ModTime() {
		t.Errorf("a file that did not change was touched (%v)", err)
	}
}

func TestNothingToWriteTouchesNothing(t *testing.T) {
	root := laySample(t)
	must(t, runSample(t.Context(), root, nil))
	must(t, runSample(t.Context(), root, func(_ int, step string) error { return fmt.Errorf("a second run does this: %s", step) }))
}

// atEveryStep runs a test on a new sample for each step of the writer.
func atEveryStep(t *testing.T, steps int, test func(t *testing.T, root string, at int)) {
	if steps < 30 {
		t.Fatalf("only %d steps pass through the hook", steps)
	}
	for at := 1; at <= steps; at++ {
		t.Run(fmt.Sprint("step ", at), func(t *testing.T) {
			t.Parallel()
			test(t, laySample(t), at)
		})
	}
}

func TestOneFailureAtAnyStep(t *testing.T) {
	before, after, steps := undisturbed(t)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		var failedStep string
		err := runSample(t.Context(), root, func(number int, step string) error {
			if number != at {
				return nil
			}
			failedStep = step
			return &fs.PathError{Op: step, Path: "somewhere", Err: syscall.EIO}
		})
		if err == nil && failedStep == "link" { // a backup is optional
			wantState(t, root, after)
			return
		}
		wantFault(t, err, "", fmt.Sprintf("it cannot be written (%v), so nothing was written", syscall.EIO))
		wantState(t, root, before)
	})
}

func TestDiskFullFromAnyStep(t *testing.T) {
	before, after, steps := undisturbed(t)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		err := runSample(t.Context(), root, func(number int, step string) error {
			if number >= at && (step == "create" || step == "write" || step == "mkdir") {
				return syscall.ENOSPC
			}
			return nil
		})
		if err == nil { // all that needs space was done
			wantState(t, root, after)
			return
		}
		wantFault(t, err, "", "nothing was written")
		wantState(t, root, before)
	})
}

// If the disk stops working altogether, the run cannot undo itself. It must not claim to have, and the next one does.
func TestDiskLostAtAnyStep(t *testing.T) {
	before, after, steps := undisturbed(t)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		err := runSample(t.Context(), root, func(number int, _ string) error {
			if number >= at {
				return syscall.EROFS
			}
			return nil
		})
		if err == nil || strings.Contains(err.Error(), "nothing was written") == strings.Contains(err.Error(), "cannot be undone") {
			t.Fatalf("the error must say either that nothing was written, or that it cannot be undone: %v", err)
		}
		if strings.Contains(err.Error(), "nothing was written") {
			wantState(t, root, before)
		}
		must(t, runSample(t.Context(), root, nil))
		wantState(t, root, after)
	})
}

func TestCancellationAtAnyStep(t *testing.T) {
	before, after, steps := undisturbed(t)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		err := runSample(ctx, root, func(number int, _ string) error {
			if number == at {
				cancel()
			}
			return nil
		})
		switch {
		case errors.Is(err, context.Canceled):
			wantState(t, root, before)
		case err == nil && at > steps/2: // every file is in place, and only the tidying is left
			wantState(t, root, after)
		default:
			t.Fatalf("got %v, want a cancellation", err)
		}
	})
}

func TestRollbackWithoutHardLinks(t *testing.T) {
	root := cases.Lay(t, files{"a.sh": "old a", "b.txt": "old b"})
	must(t, os.Chmod(filepath.Join(root, "a.sh"), 0o750))
	before, renames := stateOf(t, root), 0
	changes := []workspace.Change{change(root, "a.sh", "old a", "new"), change(root, "b.txt", "old b", "new")}
	err := workspace.WriteInSteps(t.Context(), root, changes, func(step string) error {
		if step == "rename" {
			if renames++; renames == 2 {
				return syscall.EIO
			}
		} else if step == "link" {
			return errors.ErrUnsupported
		}
		return nil
	})
	wantFault(t, err, "b.txt", "nothing was written")
	wantState(t, root, before)
}

func change(root, name, before, after string) workspace.Change {
	return workspace.Change{Path: filepath.Join(root, name), Before: []byte(before), After: []byte(after)}
}

func TestAChangeDuringTheRunStopsIt(t *testing.T) {
	write := func(path string) error {
		return errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte("mine"), 0o644))
	}
	for name, meddling := range map[string]struct {
		file string
		do   func(path string) error
	}{
		"edited":                      {"lib/Lib.csproj", write},
		"edited to the same length":   {"shared/real.props", func(path string) error { return os.WriteFile(path, []byte("our\n"), 0) }},
		"deleted":                     {"lib/Lib.csproj", os.Remove},
		"created first":               {"made/deep/pins.props", write},
		"edited, but to be deleted":   {"gone/deep/last.txt", write},
		"only read, and edited":       {"Directory.Build.rsp", write},
		"only read, and deleted":      {"Directory.Build.rsp", os.Remove},
		"looked for, and now present": {"lib/Directory.Build.props", write},
	} {
		for _, moment := range []string{"before the write", "during the write"} {
			t.Run(name+" "+moment, func(t *testing.T) {
				root, model := laySample(t), laySample(t)
				must(t, meddling.do(filepath.Join(model, meddling.file)))
				changes, err := planSample(t.Context(), root)
				must(t, err)
				meddle := sync.OnceValue(func() error { return meddling.do(filepath.Join(root, meddling.file)) })
				if moment == "before the write" {
					must(t, meddle())
				}
				err = workspace.WriteInSteps(t.Context(), root, changes, func(string) error { return meddle() })
				wantFault(t, err, meddling.file, "the file changed during the run, so nothing was written")
				wantState(t, root, stateOf(t, model))
			})
		}
	}
}

func TestTwoRunsDoNotInterleave(t *testing.T) {
	_, after, steps := undisturbed(t)
	root := laySample(t)
	stale, err := planSample(t.Context(), root)
	must(t, err)
	wrote, replanned := make(chan error, 1), make(chan error, 1)
	must(t, runSample(t.Context(), root, func(number int, _ string) error {
		if number != steps-1 {
			return nil
		}
		impatient, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		if err := workspace.Write(impatient, root, stale); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("a second writer did not wait: %v", err)
		}
		if _, err := workspace.Open(impatient, []string{root}); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("a second run took a live journal for that of an interrupted one: %v", err)
		}
		go func() { wrote <- workspace.Write(t.Context(), root, stale) }()
		go func() { replanned <- runSample(t.Context(), root, nil) }()
		return nil
	}))
	wantFault(t, <-wrote, "App.csproj", "changed during the run")
	must(t, <-replanned)
	wantState(t, root, after)
}

func TestWriteRefuses(t *testing.T) {
	parent := cases.Lay(t, files{
		"outside.props": "old", "repo-twin/a.props": "old",
		"repo/ok.props": "old", "repo/.git/config": "old", "repo/locked.props": "old", "repo/folder/a": "",
	})
	root := filepath.Join(parent, "repo")
	must(t, os.Chmod(filepath.Join(root, "locked.props"), 0o444))
	symlink(t, root, "out.props", "../outside.props")
	symlink(t, root, "out", "../repo-twin")
	symlink(t, root, "dangling.props", "../new.props")
	before := stateOf(t, parent)
	create := func(name string) workspace.Change {
		return workspace.Change{Path: filepath.Join(root, name), After: []byte("new")}
	}
	for cause, changes := range map[string][]workspace.Change{
		"outside the repository": {
			change(root, "../outside.props", "old", "new"), change(root, "../repo-twin/a.props", "old", "new"),
			change(root, "out.props", "old", "new"), change(root, "out/a.props", "old", "new"), change(root, ".git/config", "old", "new"),
			create("dangling.props"), create("out/new/b.props"), create(".GIT/hooks/pre-commit"), create(workspace.JournalName),
			{Path: filepath.Join(parent, "outside.props"), Before: []byte("old")},
		},
		"read-only":          {change(root, "locked.props", "old", "new")},
		"not a regular file": {create("folder")},
		"cannot be written":  {create("folder/a/b")},
		"limit of 16 MiB":    {change(root, "folder/a", "", strings.Repeat("x", workspace.MaxFileSize+1))},
	} {
		for _, refused := range changes {
			err := workspace.Write(t.Context(), root, []workspace.Change{change(root, "ok.props", "old", "new"), refused})
			wantFault(t, err, filepath.Base(refused.Path), cause)
			wantState(t, parent, before)
		}
	}
}

func TestAHardLinkOutsideKeepsItsContent(t *testing.T) {
	parent := cases.Lay(t, files{"outside.props": "old", "repo/App.csproj": project})
	root := filepath.Join(parent, "repo")
	must(t, os.Link(filepath.Join(parent, "outside.props"), filepath.Join(root, "a.props")))
	must(t, workspace.Write(t.Context(), root, []workspace.Change{change(root, "a.props", "old", "new")}))
	if got := cases.Read(t, parent); got["outside.props"] != "old" || got["repo/a.props"] != "new" {
		t.Errorf("got %q", got)
	}
}
