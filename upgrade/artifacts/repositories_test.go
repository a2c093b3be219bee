package artifacts_test

import (
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

func TestRealRepositories(t *testing.T) {
	for name, want := range map[string]struct {
		moved           int
		files, warnings []string
	}{
		"jellyfin+jellyfin": {41, []string{
			".dockerignore", ".github/workflows/ci-openapi.yml", ".gitignore", ".vscode/launch.json", "Directory.Build.props",
			"fuzz/Emby.Server.Implementations.Fuzz/fuzz.sh", "fuzz/Jellyfin.Api.Fuzz/fuzz.sh",
		}, []string{"tool-entity-framework"}},
		"dotnet+eShop":     {25, []string{"Directory.Build.props"}, []string{"tool-entity-framework", "tool-ios"}},
		"serilog+serilog":  {6, []string{"Directory.Build.props"}, []string{"folder-in-use"}},
		"DapperLib+Dapper": {10, []string{".gitignore", "Directory.Build.props"}, nil},
		"fixie+fixie": {4, []string{
			".vscode/launch.json", ".vscode/tasks.json", "build.ps1", "src/Directory.Build.props", "src/Fixie.TestAdapter/Fixie.TestAdapter.nuspec",
		}, []string{"folder-in-use"}},
		"App-vNext+Polly": {},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root := cases.Copy(t, cases.Repository(t, name))
			result := convert(t, root, artifacts.Options{})
			var files, warnings []string
			for _, file := range result.Files {
				files = append(files, file.Path)
			}
			for _, finding := range result.Findings {
				if finding.Severity != plan.Note {
					warnings = append(warnings, finding.Rule)
				}
			}
			slices.Sort(warnings)
			moved := slices.DeleteFunc(slices.Clone(result.Projects), func(p plan.Project) bool { return p.Status != plan.Changed })
			if len(moved) != want.moved || !slices.Equal(files, want.files) || !slices.Equal(slices.Compact(warnings), want.warnings) {
				t.Errorf("%d projects move:\n%s", len(moved), describe(result))
			}
			for _, project := range moved {
				checkUnderArtifacts(t, root, project.Path)
			}
			checkDistinct(t, root, result)
		})
	}
}

// A part of dotnet/samples pins an old SDK. The rest has hundreds of projects, many of one name.
func TestSamples(t *testing.T) {
	root := cases.Copy(t, cases.Repository(t, "dotnet+samples"))
	if refused := planned(t, root, artifacts.Options{}); !strings.Contains(describe(refused), "--exclude core/mono-samples") {
		t.Errorf("got %s", describe(refused))
	}
	result := convert(t, root, artifacts.Options{Exclude: []string{"core/mono-samples"}})
	result.Projects = slices.DeleteFunc(result.Projects, func(p plan.Project) bool { return !strings.HasPrefix(p.To, "artifacts/bin/") })
	if len(result.Projects) < 300 {
		t.Fatalf("only %d projects move: %s", len(result.Projects), result.Outcome)
	}
	checkDistinct(t, root, result)
}
