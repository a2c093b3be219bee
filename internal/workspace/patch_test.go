package workspace_test

import (
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/diff"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
)

// contents draws a file, and what it becomes by a few changes to its lines. Nil is no file.
func contents(t *rapid.T) (before, after []byte) {
	line := rapid.SampledFrom([]string{"a\n", "b\n", "c\n", "\n", "crlf\r\n", "\ttab \n", "é\n", "caf\xe9\n", "-- a/x\n", "++ b/x\n", "\\ No\n", "@@\n", "end"})
	lines := rapid.SliceOfN(line, 0, 30).Draw(t, "lines")
	save := cases.Forms[rapid.SampledFrom(slices.Sorted(maps.Keys(cases.Forms))).Draw(t, "form")]
	before = []byte(save(strings.Join(lines, "")))
	for range rapid.IntRange(0, 3).Draw(t, "edits") {
		start := rapid.IntRange(0, len(lines)).Draw(t, "start")
		end := min(start+rapid.IntRange(0, 2).Draw(t, "length"), len(lines))
		lines = slices.Replace(lines, start, end, rapid.SliceOfN(line, 0, 2).Draw(t, "new")...)
	}
	after = []byte(save(strings.Join(lines, "")))
	switch rapid.IntRange(0, 5).Draw(t, "fate") {
	case 4:
		return nil, after
	case 5:
		return before, nil
	}
	return before, after
}

func TestThePatchEqualsTheWrite(t *testing.T) {
	needGit(t)
	names := []string{"App.csproj", "a/b/c.props", "with space/a b.csproj", "Café 日本.props", "-dash", "a/it's #1 & (2) 100%"}
	if runtime.GOOS == "linux" {
		names = append(names, "quo\"te d", `back\slash`, "tab\tand\nline", "caf\xe9", "ends in space ", "b/x b/x")
	}
	cases.Property(t, 15, func(rt *rapid.T) {
		written, patched := cases.Lay(t, nil), cases.Lay(t, nil)
		var (
			changes []workspace.Change
			patch   []byte
		)
		for _, name := range names {
			before, after := contents(rt)
			if before != nil {
				put(rt, written, name, string(before))
				put(rt, patched, name, string(before))
			}
			changes = append(changes, workspace.Change{Path: filepath.Join(written, name), Before: before, After: after})
			patch = append(patch, diff.Patch(name, before, after)...)
		}
		if len(patch) == 0 {
			return
		}
		patchFile, original := filepath.Join(t.TempDir(), "patch"), stateOf(t, patched)
		must(rt, os.WriteFile(patchFile, patch, 0o644))
		must(rt, workspace.Write(t.Context(), written, changes))

		git(rt, patched, "apply", patchFile)
		if got, want := stateOf(t, patched), stateOf(t, written); !maps.Equal(got, want) {
			rt.Fatalf("git apply gives\n%q, the write\n%q", got, want)
		}
		git(rt, patched, "apply", "--reverse", patchFile)
		if got := stateOf(t, patched); !maps.Equal(got, original) {
			rt.Fatalf("git apply --reverse gives\n%q, want\n%q", got, original)
		}
	})
}
