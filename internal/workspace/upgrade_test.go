package workspace_test

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

// These tests hold a real migration to the promises of docs/safety.md.

var repository = files{
	".git/HEAD":   "",
	"global.json": "{\n\t// café\n\t\"sdk\": { \"version\": \"8.0.100\", },\n}",
	"Directory.Build.props": "<?xml version=\"1.0\"?>\n<Project xmlns=\"http://schemas.microsoft.com/developer/msbuild/2003\">\n" +
		"\t<PropertyGroup>\n\t\t<targetframework>net8.0</targetframework>\n\t\t<Company>Café</Company>\n\t</PropertyGroup>\n</Project>\n",
	"my app/Café.csproj": "<Project Sdk=\"Microsoft.NET.Sdk\">\n  <PropertyGroup>\n    <OutputType>Exe</OutputType>\n  </PropertyGroup>\n</Project>",
	"lib/Lib.csproj":     "<Project Sdk=\"Microsoft.NET.Sdk\">\n</Project>\n",
}

func upgradeTo10(ctx context.Context, path string) (*plan.Plan, error) {
	return upgrade.Plan(ctx, plan.Input{Paths: []string{path}}, upgrade.Options{To: bases.Version{Major: 10, Band: 100}})
}

func planUpgrade(ctx context.Context, root string) (changes []workspace.Change, err error) {
	planned, err := upgradeTo10(ctx, root)
	if err != nil {
		return nil, err
	}
	for _, file := range planned.Files {
		changes = append(changes, workspace.Change{Path: filepath.Join(root, file.Path), Before: file.Before, After: file.After})
	}
	return changes, nil
}

func upgraded(t *testing.T, root string) *plan.Plan {
	t.Helper()
	planned, err := upgradeTo10(t.Context(), root)
	must(t, err)
	must(t, planned.Write(t.Context()))
	return planned
}

func TestAKilledUpgradeIsFinishedByTheNext(t *testing.T) {
	model, steps := cases.Lay(t, repository), 0
	must(t, run(t.Context(), planUpgrade, model, func(number int, step string) error {
		if step == "remove" {
			steps = number
		}
		return nil
	}))
	if steps == 0 {
		t.Fatal("the upgrade writes nothing")
	}
	for at := steps; at > 1; at -= 2 {
		t.Run(fmt.Sprint("step ", at), func(t *testing.T) {
			t.Parallel()
			root := cases.Lay(t, repository)
			killAt(t, "upgrade", root, at)
			if !slices.ContainsFunc(upgraded(t, root).Findings, func(f plan.Finding) bool { return f.Rule == "interrupted-run" }) {
				t.Error("the plan does not tell of the interruption")
			}
			wantState(t, root, stateOf(t, model))
		})
	}
}

func TestAnUpgradeKeepsTheFormOfEachFile(t *testing.T) {
	model := cases.Lay(t, repository)
	if changed := upgraded(t, model).Files; len(changed) < 3 {
		t.Fatalf("only %d files change", len(changed))
	}
	forms := maps.Clone(cases.Forms)
	forms["Windows-1252"] = strings.NewReplacer("é", "\xe9").Replace
	for form, save := range forms {
		root := cases.Lay(t, nil)
		for name, content := range repository {
			put(t, root, name, save(content))
		}
		upgraded(t, root)
		got := cases.Read(t, root)
		for name, want := range cases.Read(t, model) {
			if got[name] != save(want) {
				t.Errorf("%s, %s:\n got %q\nwant %q", form, name, got[name], save(want))
			}
		}
	}
}

func TestAnUpgradeWritesNothingOutside(t *testing.T) {
	const framework = "<Project><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>"
	for name, test := range map[string]struct{ outside, imports, link string }{
		"import":    {outside: "shared.props", imports: `<Import Project="../shared.props" />`},
		"link":      {outside: "shared.props", link: "Directory.Build.props"},
		"inherited": {outside: "Directory.Build.props"},
	} {
		t.Run(name, func(t *testing.T) {
			parent := cases.Lay(t, files{
				test.outside: framework, "repo/.git/HEAD": "", "repo/A.csproj": `<Project Sdk="Microsoft.NET.Sdk">` + test.imports + "</Project>",
			})
			root := filepath.Join(parent, "repo")
			if test.link != "" {
				symlink(t, root, test.link, "../"+test.outside)
			}
			before := stateOf(t, parent)
			if report := fmt.Sprint(*upgraded(t, root)); !strings.Contains(report, "outside") {
				t.Errorf("the plan does not say why: %s", report)
			}
			wantState(t, parent, before)
		})
	}
}
