package check

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

func TestReportsQuoteNothingFromOutside(t *testing.T) {
	t.Setenv("TOKEN", "private")
	project := func(content string) string { return `<Project Sdk="Microsoft.NET.Sdk">` + content + "</Project>" }
	torn := func(value string) string {
		return project("<PropertyGroup><Early>$(Late)</Early><Late>x" + value + "</Late></PropertyGroup>")
	}
	for name, c := range map[string]struct {
		above, project, rule string
	}{
		"a variable":         {"", torn("$(TOKEN)"), "torn-state"},
		"a variable by call": {"", torn("$([System.Environment]::GetEnvironmentVariable('TOKEN'))"), "torn-state"},
		"a file's text":      {"", torn("$([System.IO.File]::ReadAllText('../other.props'))"), ""},
		"an import":          {"", project(`<Import Project="../other.props" />`), "partly-checked"},
		"a global property":  {"", project("<PropertyGroup><Key>x</Key></PropertyGroup>"), "defeated-by-global"},
		"an inherited value": {"<Project><PropertyGroup><A>private</A></PropertyGroup></Project>", torn("$(A)"), "torn-state"},
		"an inherited name":  {`<Project><PropertyGroup><Private AssignOnce="true" /></PropertyGroup></Project>`, project(""), "proposal-attribute"},
		"an inherited path":  {"<Project><PropertyGroup><A>private</A></PropertyGroup></Project>", project(`<Import Project="$(A)" />`), "unreadable"},
		"an inherited fault": {"<Project><Private>", project(""), "unreadable"},
		"an inherited Base":  {`<Project Base="private" />`, project(""), "unknown-base"},
		"an inherited SDK":   {`<Project Sdk="Private" />`, project(""), "partly-checked"},
	} {
		t.Run(name, func(t *testing.T) {
			files := map[string]string{"other.props": "<Private>", "repo/App.csproj": c.project}
			if c.above != "" {
				files["Directory.Build.props"] = c.above
			}
			input := plan.Input{Paths: []string{filepath.Join(cases.Lay(t, files), "repo")}}
			result, err := Run(t.Context(), input, Options{TornState: true, Global: map[string]string{"Key": "private"}})
			if err != nil {
				t.Fatal(err)
			}
			report, _ := json.Marshal(result)
			found := slices.ContainsFunc(result.Findings, func(f plan.Finding) bool { return f.Rule == c.rule })
			if strings.Contains(strings.ToLower(string(report)), "private") || found != (c.rule != "") {
				t.Errorf("want a finding of %q that quotes nothing private, but got %s", c.rule, report)
			}
		})
	}
}

func TestValuesDoNotShowWhereTheRepositoryIs(t *testing.T) {
	root := cases.Lay(t, map[string]string{"App.csproj": "<Project><PropertyGroup><Early>$(Late)</Early>" +
		"<Late>$(MSBuildProjectDirectory)</Late></PropertyGroup></Project>"})
	result, err := Run(t.Context(), plan.Input{Paths: []string{root}}, Options{TornState: true})
	if err != nil || len(result.Findings) != 1 || !strings.HasPrefix(result.Findings[0].Message, `Late becomes "." here`) {
		t.Errorf("got %+v, %v", result, err)
	}
}
