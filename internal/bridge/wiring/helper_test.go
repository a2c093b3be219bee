package wiring_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade/plan"
)

type files = map[string]string

const (
	plain       = "<Project Sdk=\"Microsoft.NET.Sdk\">\n</Project>\n"
	declaring   = "<Project Sdk=\"Microsoft.NET.Sdk\" Base=\"9\">\n</Project>\n"
	emptyProps  = "<Project>\n</Project>\n"
	importsRoot = `  <Import Project=".base/Project.props" Condition="'$(BaseProjectRead)' == ''" />` + "\n"
	wiresBase   = `  <PropertyGroup Condition="'$(BaseVersion)' == ''">
    <BaseFile>$(MSBuildThisFileFullPath)</BaseFile>
  </PropertyGroup>
  <Import Project=".base/Base.props" Condition="'$(BaseVersion)' == ''" />
`
)

func element(attributes string, content ...string) string {
	return strings.TrimSpace("<Project "+attributes) + ">\n" + strings.Join(content, "") + "</Project>\n"
}

func group(properties string) string { return "  <PropertyGroup>" + properties + "</PropertyGroup>\n" }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t testing.TB, root string, contents files) {
	t.Helper()
	for path, content := range contents {
		path = filepath.Join(root, path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func carryOut(t testing.TB, planned *plan.Plan) *plan.Plan {
	t.Helper()
	if planned.Outcome == plan.Refused {
		t.Fatalf("refused: %v", planned.Findings)
	}
	if err := planned.Write(t.Context()); err != nil {
		t.Fatal(err)
	}
	return planned
}

func planBridge(t testing.TB, path string) *plan.Plan {
	return must(wiring.Plan(t.Context(), plan.Input{Paths: []string{path}}))
}

// install runs the bridge command, and checks that a second run finds nothing to do.
func install(t testing.TB, path string) *plan.Plan {
	t.Helper()
	planned := carryOut(t, planBridge(t, path))
	if again := planBridge(t, path); again.Outcome != plan.NothingToDo {
		t.Fatalf("a second run gives %s: %v", again.Outcome, again.Findings)
	}
	return planned
}

func migrate(t testing.TB, root string, step func(*draft.Draft) error) *plan.Plan {
	t.Helper()
	return carryOut(t, must(draft.Run(t.Context(), plan.Input{Paths: []string{root}}, step)))
}

func remove(t testing.TB, root string) *plan.Plan {
	t.Helper()
	return migrate(t, root, func(d *draft.Draft) error { return wiring.Remove(t.Context(), d) })
}

// inspect gives each fault as "rule path:line".
func inspect(t testing.TB, root string) (faults []string) {
	t.Helper()
	migrate(t, root, func(d *draft.Draft) error {
		for _, fault := range must(wiring.Inspect(t.Context(), d, d.Repository.Selected)) {
			faults = append(faults, fmt.Sprintf("%s %s:%d", fault.Rule, d.Repository.Rel(fault.At.File), fault.At.Line))
		}
		return nil
	})
	return faults
}

func findings(planned *plan.Plan) (found []string) {
	for _, f := range planned.Findings {
		found = append(found, fmt.Sprintf("%s %s:%d", f.Rule, f.Location.Path, f.Location.Line))
	}
	return found
}

func expect(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// evaluateAsStock reads a project as an SDK that knows nothing of Base and Type does.
func evaluateAsStock(t testing.TB, root, project string, global map[string]string) *msbuild.Evaluation {
	t.Helper()
	request := msbuild.Request{Project: filepath.Join(root, project), Global: global}
	evaluation, err := msbuild.New(msbuild.Config{Files: workspace.Disk()}).Evaluate(request)
	if err != nil {
		t.Fatal(err)
	}
	return evaluation
}

// usersFiles leaves out what is generated.
func usersFiles(t testing.TB, root string) files {
	contents := cases.Read(t, root)
	maps.DeleteFunc(contents, func(path, _ string) bool { return strings.Contains(path, bridge.Folder+"/") })
	return contents
}

func expectFiles(t testing.TB, got, want files) {
	t.Helper()
	for _, path := range slices.Sorted(maps.Keys(merged(got, want))) {
		if got[path] != want[path] {
			t.Errorf("%s is\n%s\nwant\n%s", path, got[path], want[path])
		}
	}
}

func merged(earlier, later files) files {
	all := maps.Clone(earlier)
	maps.Copy(all, later)
	return all
}
