package workspace_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

const killVariable = "DOTNET_BASE_TEST_KILL_AT"

var migrations = map[string]planner{"sample": planSample, "upgrade": planUpgrade}

// TestMain is also the child process, which runs a migration on a folder and is killed at the given step.
func TestMain(m *testing.M) {
	at, err := strconv.Atoi(os.Getenv(killVariable))
	if err != nil {
		os.Exit(m.Run())
	}
	self, _ := os.FindProcess(os.Getpid())
	err = run(context.Background(), migrations[os.Args[1]], os.Args[2], func(number int, _ string) error {
		if number >= at {
			_ = self.Kill()
			time.Sleep(time.Minute)
		}
		return nil
	})
	fmt.Print("not killed: ", err)
}

func killAt(t *testing.T, migration, root string, step int) {
	t.Helper()
	self, err := os.Executable()
	must(t, err)
	child := exec.Command(self, migration, root)
	child.Env = append(os.Environ(), fmt.Sprint(killVariable, "=", step))
	if output, err := child.CombinedOutput(); err == nil || len(output) > 0 {
		t.Fatalf("the child ended with %v: %s", err, output)
	}
}

func TestKillAtAnyStep(t *testing.T) {
	_, after, steps := undisturbed(t)
	finished := laySample(t)
	must(t, runSample(t.Context(), finished, nil))
	newContents := cases.Read(t, finished)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		oldContents, oldFiles := cases.Read(t, root), open(t, root).Files()
		wantPlan, err := planSample(t.Context(), root)
		must(t, err)

		killAt(t, "sample", root, at)

		for name, content := range cases.Read(t, root) {
			isAsIn := func(whole files) bool { want, exists := whole[name]; return exists && content == want }
			if !strings.HasPrefix(filepath.Base(name), ".dotnet-base-") && !isAsIn(oldContents) && !isAsIn(newContents) {
				t.Errorf("%s is half written: %q", name, content)
			}
		}
		// A preview says so, sees the files as they were, and writes nothing.
		left := stateOf(t, root)
		r := open(t, root)
		if r.Interrupted != (at > 1) || len(r.EditedSince) > 0 {
			t.Errorf("Interrupted is %v, and EditedSince %q", r.Interrupted, r.EditedSince)
		}
		wantEqual(t, "files", r.Files(), oldFiles)
		if plan, err := planSample(t.Context(), root); err != nil || !reflect.DeepEqual(plan, wantPlan) {
			t.Errorf("the plan is %q (%v), want %q", plan, err, wantPlan)
		}
		wantState(t, root, left)

		must(t, runSample(t.Context(), root, nil))
		wantState(t, root, after)
	})
}

func TestKillDuringRecovery(t *testing.T) {
	_, after, steps := undisturbed(t)
	atEveryStep(t, steps, func(t *testing.T, root string, at int) {
		killAt(t, "sample", root, steps) // with the backups gone, recovery has the most to do
		killAt(t, "sample", root, at)
		must(t, runSample(t.Context(), root, nil))
		wantState(t, root, after)
	})
}

// interrupt leaves the sample with all of its files replaced, but the write not committed.
func interrupt(t *testing.T) (root string, before state) {
	before, _, steps := undisturbed(t)
	root = laySample(t)
	killAt(t, "sample", root, steps)
	return root, before
}

func TestAWriteOfNothingRollsBack(t *testing.T) {
	root, before := interrupt(t)
	must(t, workspace.Write(t.Context(), root, nil))
	wantState(t, root, before)
}

func TestRecoveryKeepsLaterEdits(t *testing.T) {
	root, _ := interrupt(t)
	put(t, root, "lib/Lib.csproj", "<Project>mine</Project>")
	put(t, root, "made/notes.txt", "mine")
	r := open(t, root)
	wantEqual(t, "edited since", relative(r, r.EditedSince), []string{"lib/Lib.csproj"})

	must(t, workspace.Write(t.Context(), root, nil))

	model := laySample(t)
	put(t, model, "lib/Lib.csproj", "<Project>mine</Project>")
	must(t, os.Mkdir(filepath.Join(model, "made"), 0o777))
	put(t, model, "made/notes.txt", "mine")
	wantState(t, root, stateOf(t, model))
}

func TestAJournalThatBreaksOff(t *testing.T) {
	_, after, _ := undisturbed(t)
	root := laySample(t)
	journalPath := filepath.Join(root, workspace.JournalName)
	var journal []byte
	_ = runSample(t.Context(), root, func(_ int, step string) error {
		if step == "sync" {
			journal, _ = os.ReadFile(journalPath)
			return syscall.EIO
		}
		return nil
	})
	if !json.Valid(journal) {
		t.Fatalf("the first file to be synced is not a whole journal: %q", journal)
	}
	for length := 0; length < len(journal); length += 7 {
		must(t, os.WriteFile(journalPath, journal[:length], 0o600))
		if !open(t, root).Interrupted {
			t.Fatalf("%q does not count as an interruption", journal[:length])
		}
	}
	must(t, runSample(t.Context(), root, nil))
	wantState(t, root, after)
}

func TestAForeignJournalIsNotFollowed(t *testing.T) {
	creating := func(path string) string {
		journal, err := json.Marshal(map[string]any{"Files": []any{map[string]any{"Path": []byte(path), "Before": []byte("planted")}}})
		must(t, err)
		return string(journal)
	}
	for name, test := range map[string]struct{ journal, cause string }{
		"other text":     {"notes", "another format"},
		"other JSON":     {`{"name": 1}`, "another format"},
		"above the root": {creating("../planted"), "outside the repository"},
		"through a link": {creating(filepath.Join("up", "planted")), "a link"},
		"among git's":    {creating(filepath.Join(".git", "hooks", "pre-commit")), "outside the repository"},
		"committed":      {creating("planted"), "git tracks it"},
	} {
		t.Run(name, func(t *testing.T) {
			parent := cases.Lay(t, files{"repo/App.csproj": project, "repo/" + workspace.JournalName: test.journal})
			root := filepath.Join(parent, "repo")
			symlink(t, root, "up", "..")
			if name == "committed" {
				needGit(t)
				git(t, root, "init")
				git(t, root, "add", ".")
			}
			before := stateOf(t, parent)
			_, err := tryOpen(t, root)
			wantFault(t, err, workspace.JournalName, test.cause)
			wantFault(t, workspace.Write(t.Context(), root, nil), workspace.JournalName, test.cause)
			wantState(t, parent, before)
		})
	}
}
