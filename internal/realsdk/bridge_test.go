package realsdk_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/realsdk"
)

func TestBridgeGivesTheRecordedAnswers(t *testing.T) {
	t.Parallel()
	recordings := cases.Load[struct {
		cases.Case
		Want map[string]string `json:"want"`
	}](t, "base")
	sdk := realsdk.Find(t, modelledRelease)
	var requests []realsdk.Request
	for _, recorded := range recordings {
		root := recorded.Lay(t)
		run(t, root, "bridge")
		requests = append(requests, realsdk.Request{Project: filepath.Join(root, recorded.Project), Global: recorded.Global})
	}
	for i, answer := range sdk.Evaluate(t, requests) {
		for name, want := range recordings[i].Want {
			if got := answer.Value(name); !cases.Same(name, got, want) {
				t.Errorf("%s: %s is %q, want %q %s", recordings[i].Name, name, got, want, answer.Error)
			}
		}
	}
}

// TestBridgeAgreesWithTheEvaluator covers every Type on every Base, on its own framework and on the newest.
func TestBridgeAgreesWithTheEvaluator(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	files := map[string]string{}
	for base := oldestRelease; base <= modelledRelease; base++ {
		for _, name := range []string{"Console", "Library", "Web", "Worker", "Razor", "BlazorWebAssembly", "WinForms", "Wpf"} {
			files[fmt.Sprintf("%s%d/App.csproj", name, base)] = fmt.Sprintf(`<Project Base="%d" Type="%s"></Project>`, base, name)
		}
		for name, kind := range kinds {
			files[kind.path(fmt.Sprintf("held-%s%d", name, base))] = strings.Replace(kind.project("net10.0"), " Sdk=", fmt.Sprintf(` Base="%d" Sdk=`, base), 1)
		}
	}
	root := cases.Lay(t, files)
	run(t, root, "bridge")
	compareWithModel(t, evaluate(t, sdk, root))
}

func TestBridgeBuilds(t *testing.T) {
	t.Parallel()
	for release := oldestRelease; release <= modelledRelease; release++ {
		t.Run(fmt.Sprint("SDK", release), func(t *testing.T) {
			sdk := realsdk.Find(t, release)
			root := cases.Lay(t, map[string]string{
				"Directory.Build.props": fmt.Sprintf(`<Project Base="%d"></Project>`, release),
				"Lib/Lib.csproj":        fmt.Sprintf(`<Project Type="Library"><PropertyGroup><TargetFrameworks>net%d.0</TargetFrameworks></PropertyGroup></Project>`, release),
				"Lib/Names.cs":          `public static class Names { public static List<string?> All = new() { "Hello" }; }`,
				"App/App.csproj":        `<Project Type="Console"><ItemGroup><ProjectReference Include="../Lib/Lib.csproj" /></ItemGroup></Project>`,
				"App/Program.cs":        `Console.WriteLine($"{Names.All[0]} from {Environment.Version.Major}");`,
			})
			run(t, root, "bridge")
			if output := sdk.Run(t, root, "run", "--project", "App", "--property", "TreatWarningsAsErrors=true"); output != fmt.Sprintln("Hello from", release) {
				t.Errorf("it prints %q", output)
			}

			write(t, root, "Lib/Lib.csproj", `<Project Base="99" Type="Library"><Sdk Name="Microsoft.NET.Sdk" /></Project>`)
			if output, err := sdk.Try(root, "build", "Lib"); err == nil || !strings.Contains(output, "Base '99.0.100' is not known") {
				t.Errorf("an unknown Base gives %v:\n%s", err, output)
			}
		})
	}
}
