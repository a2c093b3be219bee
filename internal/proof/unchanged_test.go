package proof_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/proof"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

const project = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFrameworks>net48;net8.0</TargetFrameworks><Configurations>Debug;Release;Staging</Configurations><List>a;b;c;d;e</List></PropertyGroup>
  <ItemGroup><PackageReference Include="P" /><ProjectReference Include="../Lib/Lib.csproj" /></ItemGroup>
</Project>`

const versions = `<Project><ItemGroup><PackageVersion Include="P" Version="1.0.0" /></ItemGroup></Project>`

// Each edit changes one build in one way, and the proof must name both.
func TestUnchangedCatches(t *testing.T) {
	property := func(markup string) string { return "<PropertyGroup>" + markup + "</PropertyGroup>" }
	item := func(markup string) string { return "<ItemGroup>" + markup + "</ItemGroup>" }
	for added, want := range map[string]string{
		"<!-- nothing -->":                                                 "",
		property("<Expected>1</Expected>"):                                 "",
		property("<LangVersion>11</LangVersion>"):                          `LangVersion goes from`,
		property(`<A Condition="'$(TargetFramework)' == 'net48'">1</A>`):   `(net48, Debug) keeps its behaviour: A goes from "" to "1"`,
		property(`<A Condition="'$(Configuration)' == 'Staging'">1</A>`):   `(Staging) keeps its behaviour: A goes from "" to "1"`,
		property(`<A Condition="$([MSBuild]::IsOSPlatform('OSX'))">1</A>`): `A goes from "" to "1"`,
		property("<A>$([System.Guid]::NewGuid())</A>"):                     `A goes from "" to an unknown value`,
		property("<TargetFrameworks>net48</TargetFrameworks>"):             "(net8.0, Debug) keeps its behaviour: this build would no longer exist",
		property("<Configurations>$(Configurations);New</Configurations>"): "Configurations goes from",
		property("<List>a;b;d;e;f;g</List>"):                               `List loses "c" and gains "f;g"`,
		item(`<PackageReference Remove="P" />`):                            "PackageReference P drops out",
		item(`<PackageReference Update="P" PrivateAssets="all" />`):        `goes from "1.0.0" to "1.0.0 privateassets=all"`,
		item(`<PackageVersion Update="P" Version="2.0.0" />`):              `goes from "1.0.0" to "2.0.0"`,
		item(`<ProjectReference Include="Other.csproj" />`):                "ProjectReference Other.csproj is added",
	} {
		result := planAdding(t, added)
		switch {
		case want == "" && result.Outcome != plan.Changes:
			t.Errorf("%s is refused: %+v", added, result.Findings)
		case want != "" && (result.Outcome != plan.Refused || result.Findings[0].Rule != "proof-failed" || !strings.Contains(result.Findings[0].Message, want)):
			t.Errorf("%s gives %s %+v, want a refusal with %q", added, result.Outcome, result.Findings, want)
		}
	}
}

func planAdding(t *testing.T, markup string) *plan.Plan {
	root := cases.Lay(t, map[string]string{"App.csproj": project, "Directory.Packages.props": versions})
	result, err := draft.Run(t.Context(), plan.Input{Paths: []string{root}}, func(d *draft.Draft) error {
		d.Edit(filepath.Join(root, "App.csproj"), "test", rewrite.Insert(strings.Index(project, "</Project>"), markup))
		if err := d.Apply(); err != nil {
			return err
		}
		isExpected := func(difference proof.Difference) bool { return difference.Before.Name == "Expected" }
		return proof.Unchanged(t.Context(), d, d.Original, d.Repository.Projects, isExpected)
	})
	if err != nil {
		t.Fatal(err)
	}
	return result
}
