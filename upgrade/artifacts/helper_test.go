package artifacts_test

import (
	"maps"
	"os"
	"path/filepath"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

// convert plans and writes a conversion. It checks that planning writes nothing, and that a second run has nothing to do.
func convert(t *testing.T, root string, options artifacts.Options, paths ...string) *plan.Plan {
	t.Helper()
	must(t, os.MkdirAll(filepath.Join(root, ".git"), 0o755))
	before := cases.Read(t, root)
	result := planned(t, root, options, paths...)
	if !maps.Equal(before, cases.Read(t, root)) {
		t.Error("planning changed the files")
	}
	if result.Outcome != plan.Changes {
		if len(result.Files) > 0 {
			t.Errorf("a plan that is %s has %d files", result.Outcome, len(result.Files))
		}
		return result
	}
	must(t, result.Write(t.Context()))
	if again := planned(t, root, options, paths...); again.Outcome != plan.NothingToDo {
		t.Errorf("a second run gives:\n%s", describe(again))
	}
	return result
}

func planned(t testing.TB, root string, options artifacts.Options, paths ...string) *plan.Plan {
	t.Helper()
	input := plan.Input{Paths: []string{root}}
	if len(paths) > 0 {
		input.Paths = nil
	}
	for _, path := range paths {
		input.Paths = append(input.Paths, filepath.Join(root, path))
	}
	result, err := artifacts.Plan(t.Context(), input, options)
	must(t, err)
	return result
}

// locations reads from the disk, apart from the conversion, where each build of a project puts its files.
func locations(t testing.TB, root, project string) map[survey.Key]outputs.Set {
	t.Helper()
	builds, err := survey.Builds(msbuild.New(msbuild.Config{Files: workspace.Disk(), SkipUnread: true}), filepath.Join(root, project))
	must(t, err)
	found := map[survey.Key]outputs.Set{}
	for _, b := range builds {
		if !b.Outer {
			found[b.Key] = outputs.Of(b.Evaluation)
		}
	}
	return found
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
