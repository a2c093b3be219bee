package explain

import (
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

type files = map[string]string

const app = "src/App/App.csproj"

// explainApp lays files out and evaluates app, with TOOLS in the environment.
func explainApp(t *testing.T, tree files, global map[string]string) *Explainer {
	t.Helper()
	x, err := explainAt(cases.Lay(t, tree), app, global)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func explainAt(root, project string, global map[string]string) (*Explainer, error) {
	disk := workspace.Disk()
	evaluator := msbuild.New(msbuild.Config{Files: disk, Bridge: bridge.New(nil), Environment: map[string]string{"TOOLS": "env"}})
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: filepath.Join(root, project), Global: global, Trace: true})
	display := func(path string) string { return strings.TrimPrefix(path, root+string(filepath.Separator)) }
	return &Explainer{Evaluation: evaluation, Files: disk, Bases: bases.BuiltIn(), Display: display}, err
}

// group puts the properties on lines 2, 3 and so on of a file made by props or sdkProject.
func group(properties ...string) string {
	return "<PropertyGroup>\n" + strings.Join(properties, "\n") + "\n</PropertyGroup>"
}

func props(content ...string) string { return "<Project>" + strings.Join(content, "") + "</Project>" }

func sdkProject(content ...string) string {
	return `<Project Sdk="Microsoft.NET.Sdk">` + strings.Join(content, "") + "</Project>"
}

func expectText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
