package adopt_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

// obeying evaluates the disk with Base and Type applied, whether or not the bridge is there.
func obeying() *msbuild.Evaluator {
	return msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil), SkipUnread: true})
}

func TestEject(t *testing.T) {
	const console = ` Base="10" Type="Console"`
	sharedBase := markup(` Base="10"`, "Authors=Us")
	scenarios := map[string]scenario{
		"console": {
			files:   files{"A.csproj": adoptedConsole},
			exactly: files{"A.csproj": csproj("OutputType=Exe", "TargetFramework=net10.0", "Nullable=enable", "ImplicitUsings=enable")},
		},
		"a Type with no Sdk element": {
			files:    files{"A.csproj": `<Project Base="10" Type='Wpf' />`},
			contains: parts{"A.csproj": {`<Project Sdk='Microsoft.NET.Sdk'>`, "<UseWPF>true<", "<OutputType>WinExe<", ">net10.0-windows<"}},
		},
		"a Type alone": {
			files:   files{"A.csproj": markup(` Type="Console"`, "TargetFramework=net8.0")},
			exactly: files{"A.csproj": csproj("OutputType=Exe", "TargetFramework=net8.0")},
		},
		"an Sdk element with a version stays": {
			files:    files{"A.csproj": strings.Replace(adoptedConsole, " />", ` Version="10.0.100" />`, 1)},
			contains: parts{"A.csproj": {"<Project>", `<Sdk Name="Microsoft.NET.Sdk" Version`}},
		},
		"what an older Base holds back": {
			files: files{"A.csproj": markup(` Base="8" Type="Console"`, "TargetFramework=net10.0")},
			contains: parts{"A.csproj": {
				"<LangVersion>12.0<", "<AnalysisLevel>8.0<", "<NuGetAuditMode>direct<", "<CETCompat>false<", "<SdkAnalysisLevel>8.0.100<",
			}},
		},
		"only for the frameworks that had it": {
			files:    files{"A.csproj": markup(console, "TargetFrameworks=net10.0;net8.0;net48")},
			contains: parts{"A.csproj": {`<Nullable Condition="'$(TargetFramework)' != 'net48'">enable<`, "<AnalysisLevel>10.0<"}},
		},
		"where the project did not say otherwise": {
			files:    files{"A.csproj": markup(console, `<Nullable Condition="'$(Configuration)' == 'Debug'">warnings</Nullable>`)},
			contains: parts{"A.csproj": {`<Nullable Condition="'$(Nullable)' == ''">enable<`}},
		},
		"as late as the Base did": {
			files:    files{"A.csproj": markup(console, "Seen=[$(Nullable)]")},
			contains: parts{"A.csproj": {"<Nullable>enable</Nullable>\n  </PropertyGroup>\n</Project>"}},
		},
		"as early as the Base did": {
			files:    files{"A.csproj": markup(console, "A=1"), dirProps: props("Seen=$(TargetFramework) $(OutputType)")},
			contains: parts{dirProps: {`<TargetFramework Condition="'$(MSBuildProjectFile)' == 'A.csproj'">net10.0<`}},
		},
		"once for all, where the Base was": {
			files: files{dirProps: sharedBase, "A/A.csproj": bareLibrary, "B/B.csproj": bareLibrary},
			exactly: files{
				dirProps: props("Nullable=enable", "ImplicitUsings=enable", "Authors=Us"), "A/A.csproj": csproj("TargetFramework=net10.0"),
			},
		},
		"those that share the Base go too": {
			files: files{dirProps: sharedBase, "A/A.csproj": bareLibrary, "B/B.csproj": bareLibrary}, paths: []string{"A"},
			warnings: []string{"shared-edit"}, exactly: files{"B/B.csproj": csproj("TargetFramework=net10.0")},
		},
		"a hidden Base goes too": {
			files: files{dirProps: markup(` Base="8"`, "Authors=Us"), "A/A.csproj": adoptedConsole},
			lacks: parts{dirProps: {"Base="}},
		},
		"others keep their own": {
			files: files{"A/A.csproj": adoptedConsole, "B/B.csproj": adoptedConsole}, paths: []string{"A"},
			unchanged: []string{"B/B.csproj"}, lacks: parts{"A/A.csproj": {"Base="}},
		},
		"an unknown SDK that had the Base": {
			files: files{dirProps: sharedBase, "A/A.csproj": bareLibrary, "Build.proj": traversal}, refusal: "what a shared Base supplies",
		},
		"an unknown SDK that is opted out": {
			files: files{
				dirProps:     markup(` Base="10"`, `<BaseSetsAnything Condition="'$(MSBuildProjectFile)' == 'Build.proj'">false</BaseSetsAnything>`),
				"A/A.csproj": markup(console, "A=1"), "Build.proj": traversal,
			},
			lacks: parts{"A/A.csproj": {"Base="}},
		},
		"an unknown SDK with its own Base": {
			files: files{"A.csproj": `<Project Base="10" Sdk="MSTest.Sdk/3.6.0" />`}, refusal: "its SDK is not known here: MSTest.Sdk",
		},
		"a Base that no build reads": {
			files: files{"A.csproj": adoptedConsole, "eng/ci.props": sharedBase}, warnings: []string{"unread-base"}, unchanged: []string{"eng/ci.props"},
		},
		"nothing to eject": {files: files{"A.csproj": consoleTemplate}, unchanged: []string{"A.csproj"}},
		"a missing import": {files: files{"A.csproj": with(adoptedConsole, `<Import Project="x.props" />`)}, refusal: "x.props"},
		"torn state":       {files: files{"A.csproj": markup(console, "Seen=$(TargetFramework)", "TargetFramework=net8.0")}, refusal: `Seen goes from "net10.0" to ""`},
	}
	for _, name := range slices.Sorted(maps.Keys(scenarios)) {
		t.Run(name, func(t *testing.T) {
			s := scenarios[name]
			if root := s.check(t, ejecting); root != "" {
				observe(t, obeying(), lay(t, s.files)).portable().mustEqual(t, "after eject", observe(t, obeying(), root).portable())
			}
		})
	}
}

func TestEjectUndoesAdopt(t *testing.T) {
	old := csproj("OutputType=Exe", "TargetFramework=net8.0", "Authors=Us")
	for name, content := range map[string]files{
		"a project that only reads the pins":  {"A/A.csproj": old, "B/B.csproj": old, "Old/Old.csproj": classic},
		"own pins":                            {"A.csproj": old},
		"a new shared file":                   {"A/A.csproj": old, "B/B.csproj": csproj("TargetFrameworks=net8.0;net48"), "Build.proj": traversal},
		"an empty file that stops the search": {dirProps: "<Project>\n</Project>\n", "A/A.csproj": old, "B/B.csproj": old},
	} {
		t.Run(name, func(t *testing.T) {
			root := lay(t, content)
			carryOut(t, adopting("10", false), root)
			carryOut(t, ejecting, root)
			if got := cases.Read(t, root); !maps.Equal(got, content) {
				t.Errorf("got %q, want %q", got, content)
			}
		})
	}
}

// Every recorded repository with a Base gives real MSBuild's answers without it.
func TestEjectKeepsRecordedAnswers(t *testing.T) {
	for _, recorded := range cases.Load[recording](t, "base") {
		// A global property can ask for a build that the files do not describe, and torn state is refused.
		if recorded.Want == nil || recorded.Name == "base/global-wins" || recorded.Name == "base/torn-state" {
			continue
		}
		t.Run(recorded.Name, func(t *testing.T) {
			root := recorded.Lay(t)
			carryOut(t, ejecting, root)
			if strings.HasPrefix(recorded.Want["SdkAnalysisLevel"], "10.") {
				delete(recorded.Want, "SdkAnalysisLevel") // the SDK's own has the same effect
			}
			recorded.check(t, stock(), root)
		})
	}
}
