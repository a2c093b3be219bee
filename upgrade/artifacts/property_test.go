package artifacts_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

// drawRepository gives files, and for each project whether it chooses its output folder.
func drawRepository(r *rapid.T) (files map[string]string, chooses map[string]bool) {
	pick := func(label string, values ...string) string { return rapid.SampledFrom(values).Draw(r, label) }
	files, chooses = map[string]string{}, map[string]bool{}
	const importsParent = `<Import Project="../Directory.Build.props" Condition="Exists('../Directory.Build.props')" />`
	for _, folder := range []string{"", "src/", "tests/"} {
		if content := pick("props", "", "<Project />", "<Project>"+importsParent+"</Project>"); content != "" {
			files[folder+"Directory.Build.props"] = content
		}
	}
	for n := range rapid.IntRange(1, 4).Draw(r, "projects") {
		path := fmt.Sprintf("%sp%d/%s", pick("folder", "", "src/", "tests/"), n, pick("name", "Core.csproj", "core.fsproj", "App.csproj"))
		properties := []string{
			pick("frameworks", "<TargetFramework>net8.0</TargetFramework>", "<TargetFrameworks>net8.0</TargetFrameworks>",
				"<TargetFrameworks>net8.0;net48</TargetFrameworks>"),
			pick("other", "", "<RuntimeIdentifier>win-x64</RuntimeIdentifier>", "<Platforms>AnyCPU;x64</Platforms>",
				"<Platform>x86</Platform>", "<UseArtifactsOutput>false</UseArtifactsOutput>", `<DocumentationFile>bin\$(AssemblyName).xml</DocumentationFile>`),
			pick("override", "", `<OutputPath>bin\$(Configuration)</OutputPath>`, `<BaseOutputPath>bin/</BaseOutputPath>`,
				"<OutputPath>chosen/$(Configuration)</OutputPath>", "<BaseOutputPath>chosen</BaseOutputPath>"),
		}
		if strings.Contains(properties[1], "Platform") && strings.Contains(properties[2], "<OutputPath>bin") {
			properties[2] = "" // the platforms would share that folder, so a path into it names no one build
		}
		content := strings.Join(rapid.Permutation(properties).Draw(r, "order"), "\n")
		files[path] = "<Project Sdk=\"Microsoft.NET.Sdk\">\n<PropertyGroup>\n" + content + "\n</PropertyGroup>\n</Project>\n"
		chooses[path] = strings.Contains(content, "chosen")
	}
	return files, chooses
}

// scriptOf names the assembly and the assets file of every build.
func scriptOf(t *testing.T, root string, projects []string) string {
	var lines []string
	for _, project := range projects {
		builds := locations(t, root, project)
		for _, key := range slices.SortedFunc(maps.Keys(builds), func(a, b survey.Key) int { return strings.Compare(a.String(), b.String()) }) {
			for _, path := range []string{builds[key].Assembly.Path, filepath.Join(builds[key].BaseIntermediate.Path, "project.assets.json")} {
				relative, err := filepath.Rel(root, path)
				must(t, err)
				lines = append(lines, "cat "+filepath.ToSlash(relative)+"\n")
			}
		}
	}
	return strings.Join(lines, "")
}

// In any repository, a script that named every build's files names them still, and a chosen folder does not move.
func TestScriptFollowsEveryBuild(t *testing.T) {
	cases.Property(t, 20, func(r *rapid.T) {
		files, chooses := drawRepository(r)
		projects, original := slices.Sorted(maps.Keys(chooses)), cases.Lay(t, files)
		files["list.sh"] = scriptOf(t, original, projects)
		root := cases.Lay(t, files)
		before := map[string]map[survey.Key]outputs.Set{}
		for _, project := range projects {
			before[project] = locations(t, root, project)
		}
		result := convert(t, root, artifacts.Options{})
		if got, want := cases.Read(t, root)["list.sh"], scriptOf(t, root, projects); got != want || result.Outcome == plan.Refused {
			r.Fatalf("the script reads\n%s\nand not\n%s\n%s", got, want, describe(result))
		}
		checkDistinct(t, root, result)
		for _, project := range projects {
			for key, set := range locations(t, root, project) {
				if old := before[project][key].Output; chooses[project] && set.Output != old {
					r.Fatalf("%s (%s) goes from %s to %s", project, key, old.Path, set.Output.Path)
				}
			}
		}
	})
}
