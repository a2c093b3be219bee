package realsdk_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/realsdk"
)

func TestConvertedProjectsLandUnderArtifacts(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	conversions := cases.Load[struct {
		cases.Case
		Outcome        string
		UnderArtifacts []string `json:"under_artifacts"`
	}](t, "conversions")

	// They lie side by side, so that one process evaluates them all.
	files, converted := map[string]string{}, map[string][]string{}
	for _, conversion := range conversions {
		if conversion.Outcome != "converted" || len(conversion.UnderArtifacts) == 0 {
			continue
		}
		root := conversion.Lay(t)
		run(t, root, "artifacts")
		for path, content := range cases.Read(t, root) {
			files[conversion.Name+"/"+path] = content
		}
		converted[conversion.Name] = conversion.UnderArtifacts
	}
	root := cases.Lay(t, files)
	builds := evaluate(t, sdk, root)
	compareWithModel(t, builds)

	owners := map[string]string{}
	for _, build := range builds {
		parts := strings.SplitN(build.project, "/", 3)
		name, project := parts[0]+"/"+parts[1], parts[2]
		if build.Outer || !slices.Contains(converted[name], project) {
			continue
		}
		for _, property := range []string{"OutDir", "IntermediateOutputPath"} {
			folder := filepath.Clean(strings.ReplaceAll(build.real.Value(property), `\`, "/"))
			if !strings.HasPrefix(folder, filepath.Join(root, name, "artifacts")+"/") || owners[folder] != "" {
				t.Errorf("%s: %s is %s, which is outside artifacts or is that of %q", build.name, property, folder, owners[folder])
			}
			owners[folder] = build.name
		}
	}
	if len(owners) == 0 {
		t.Error("nothing is converted")
	}
}

func TestConvertedScriptFindsTheProgram(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	root := cases.Lay(t, map[string]string{
		"old/App/App.csproj": kind{settings: "AssemblyName=Old"}.project("net10.0"),
		"new/App/App.csproj": strings.Replace(kinds["console"].project("net10.0"), "</Project>",
			`<ItemGroup><ProjectReference Include="../../old/App/App.csproj" /></ItemGroup></Project>`, 1),
		"new/App/Program.cs": `System.Console.WriteLine("Hello");`,
		"run.sh":             "dotnet new/App/bin/Release/net10.0/App.dll\n",
	})
	run(t, root, "artifacts")
	program := strings.Fields(cases.Read(t, root)["run.sh"])[1]
	sdk.Run(t, root, "build", "new/App", "--configuration", "Release")
	built := cases.Read(t, root)
	if built[program] == "" {
		t.Errorf("the script runs %s, which the build did not write", program)
	}
	for path := range built {
		if !strings.HasPrefix(path, "artifacts/") && (strings.Contains(path, "/bin/") || strings.Contains(path, "/obj/")) {
			t.Errorf("the build wrote %s", path)
		}
	}
}
