package realsdk_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/realsdk"
)

// bookkeeping is what the bridge keeps for itself, or for this tool.
var bookkeeping = regexp.MustCompile(`(?i)^(_.*|Base(File|Version|Project.*|Sets.*)|BeforeMicrosoftNETSdkTargets|DetectTornState)$`)

func TestAdoptAndEjectKeepEveryProperty(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	for _, name := range publicRepositories {
		t.Run(name, func(t *testing.T) {
			root := cases.Copy(t, cases.Repository(t, name))
			// A Base holds back what is newer than the repository's SDK, so that must be the one that is asked.
			write(t, root, "global.json", `{"sdk": {"version": "`+sdk.Version+`"}}`)
			before := evaluate(t, sdk, root)
			run(t, root, "adopt", sdk.Version)
			expectSame(t, "adopt", before, evaluate(t, sdk, root))
			run(t, root, "eject")
			expectSame(t, "eject", before, evaluate(t, sdk, root))
		})
	}
}

func expectSame(t *testing.T, step string, before, after []build) {
	t.Helper()
	if len(before) != len(after) {
		t.Fatalf("%s turns %d builds into %d", step, len(before), len(after))
	}
	reported := map[string]bool{}
	for i, old := range before {
		if old.Outer {
			continue // it compiles nothing
		}
		for _, name := range differing(old.real, after[i].real) {
			if !bookkeeping.MatchString(name) && !reported[name] {
				reported[name] = true
				t.Errorf("%s: %s changes %s from %q to %q", old.name, step, name, old.real.Value(name), after[i].real.Value(name))
			}
		}
	}
}

func differing(a, b realsdk.Answer) []string {
	names := slices.Concat(slices.Collect(maps.Keys(a.Properties)), slices.Collect(maps.Keys(b.Properties)))
	return slices.DeleteFunc(lists.SortedSet(names), func(name string) bool { return meaning(a.Value(name)) == meaning(b.Value(name)) })
}

// meaning takes a feature that is disabled for one that is not mentioned.
func meaning(value string) string { return strings.TrimPrefix(strings.ToLower(value), "disable") }
