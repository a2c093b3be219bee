package upgrade_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

// libraries makes count net8.0 libraries under src, and adds the other files.
func libraries(count int, others files) files {
	all := maps.Clone(others)
	for i := range count {
		all[fmt.Sprintf("src/L%d/L%[1]d.csproj", i)] = csproj(single("net8.0"))
	}
	return all
}

// programs does the same for net8.0 programs.
func programs(count int, others files) files {
	all := maps.Clone(others)
	for i := range count {
		all[fmt.Sprintf("src/A%d/A%[1]d.csproj", i)] = app
	}
	return all
}

func TestPinPlacement(t *testing.T) {
	const root, first = "Directory.Build.props", "src/L0/L0.csproj"
	empty := props("<Company>Example</Company>")
	noPins := map[string][]string{first: {"Label"}}
	runScenarios(t, map[string]scenario{
		"forty projects share one group": {
			files: libraries(40, files{root: empty}), lacks: noPins,
			contains: map[string][]string{root: {"<Project>\n  <PropertyGroup Label=\"These properties added on upgrade from 8.0.100 to 10.0.100\">"}},
		},
		"a file is created for them": {
			files: libraries(3, files{}), lacks: noPins,
			contains: map[string][]string{"src/" + root: {"<LangVersion>12.0</LangVersion>"}},
		},
		"a created file may not reach an image": {
			files:    libraries(3, files{"src/L0/Dockerfile": "FROM scratch\n"}),
			findings: []string{"pins-outside-image src/L0/Dockerfile:0"},
		},
		"one project keeps its pins to itself": {files: libraries(1, files{root: empty}), unchanged: []string{root}},
		"an exception is named": {
			files:    libraries(5, files{root: empty, "Analyzer/Analyzer.csproj": csproj(single("netstandard2.0"))}),
			contains: map[string][]string{root: {`<LangVersion Condition="'$(MSBuildProjectName)' != 'Analyzer'">`, "<NuGetAuditMode>direct<"}},
		},
		"a name stays text": {
			files:    libraries(5, files{root: empty, "A/R&D's $(X).csproj": csproj(single("netstandard2.0"))}),
			contains: map[string][]string{root: {`!= 'R&amp;D%27s %24%28X%29'`}},
		},
		"other languages and frameworks are shut out": {
			files:    libraries(3, files{root: empty, "F/F.fsproj": csproj(single("net8.0")), "M/M.csproj": csproj(list("netstandard2.0;net8.0"))}),
			contains: map[string][]string{root: {`<LangVersion Condition="'$(MSBuildProjectExtension)' == '.csproj' and '$(TargetFramework)' != 'netstandard2.0'">`}},
		},
		"old-style projects are shut out": {
			files:    libraries(3, files{root: empty, "Old/Old.csproj": `<Project><Import Project="$(MSBuildExtensionsPath)\$(MSBuildToolsVersion)\Microsoft.Common.props" /></Project>`}),
			contains: map[string][]string{root: {`<LangVersion Condition="'$(UsingMicrosoftNETSdk)' == 'true'">`}},
		},
		"web projects share what others do not need": {
			files: libraries(3, files{
				root: empty, "A/A.csproj": withSDK("Web", app), "B/B.csproj": withSDK("Web", app), "R/R.csproj": withSDK("Razor", csproj(single("net8.0"))),
			}),
			contains: map[string][]string{
				root: {`<RazorLangVersion Condition="'$(UsingMicrosoftNETSdkWeb)' == 'true'">`}, "R/R.csproj": {"<RazorLangVersion>"},
			},
		},
		"lists share what single frameworks cannot": {
			files: files{
				root: empty, "A/A.csproj": csproj(list("net48;net8.0")), "B/B.csproj": csproj(list("net48;net8.0")),
				"C/C.csproj": csproj(single("net8.0")), "D/D.csproj": csproj(single("net48")), "E/E.csproj": csproj(single("net48")),
			},
			contains: map[string][]string{root: {`<LangVersion Condition="'$(TargetFramework)' == 'net10.0'">`}, "C/C.csproj": {"<LangVersion>"}},
		},
		"many programs share a pin that does nothing in a library": {
			files: programs(8, libraries(8, files{root: empty})), contains: map[string][]string{root: {"<CETCompat>false<"}},
		},
		"a few programs do not": {files: programs(7, libraries(8, files{root: empty})), lacks: map[string][]string{root: {"CETCompat"}}},
		"and it never reaches a program that has the new default": {
			files:    programs(8, libraries(8, files{root: empty, "New/New.csproj": strings.Replace(app, "net8.0", "net10.0", 1)})),
			contains: map[string][]string{root: {`<CETCompat Condition="'$(MSBuildProjectName)' != 'New'">`}},
		},
		"a minority overrides": {
			files:    libraries(3, files{root: empty, "N/N.csproj": csproj(single("net9.0"))}),
			contains: map[string][]string{root: {"<LangVersion>12.0<"}, "N/N.csproj": {"<LangVersion>13.0<"}},
			lacks:    map[string][]string{"N/N.csproj": {"NuGetAuditMode"}},
		},
		"a list is pinned for its new framework only": {
			files:    files{"App.csproj": csproj(list("net6.0;net8.0"))},
			contains: map[string][]string{"App.csproj": {`<LangVersion Condition="'$(TargetFramework)' == 'net10.0'">12.0<`, "<NuGetAuditMode>direct<"}},
		},
		"a shared pin must not defeat a default of the user's": {
			files:    libraries(5, files{root: empty, "U/U.csproj": csproj(single("net8.0") + `<LangVersion Condition="'$(LangVersion)' == ''">11.0</LangVersion>`)}),
			contains: map[string][]string{root: {`<LangVersion Condition="'$(MSBuildProjectName)' != 'U'">`}},
		},
		"nor override one set before the parent is imported": {
			files: libraries(5, files{
				root: empty, "n/U/U.csproj": csproj(single("net8.0")),
				"n/" + root: props("<LangVersion>11.0</LangVersion>", `<Import Project="../Directory.Build.props" />`),
			}),
			contains: map[string][]string{root: {`<LangVersion Condition="'$(MSBuildProjectName)' != 'U'">`}},
		},
		"a value set for one configuration": {
			files:    libraries(1, files{root: props(`<WarningLevel Condition="'$(Configuration)' == 'Release'">4</WarningLevel>`)}),
			contains: map[string][]string{first: {`<WarningLevel Condition="'$(Configuration)' == 'Debug'">8<`}},
		},
		"a value set for one system": {
			files:    libraries(1, files{root: props(`<WarningLevel Condition="'$(OS)' == 'Windows_NT'">4</WarningLevel>`)}),
			contains: map[string][]string{first: {`<WarningLevel Condition="'$(WarningLevel)' == ''">8<`}},
		},
		"resources bring the culture pin": {
			files:    libraries(2, files{"src/L0/Text.resx": "<root />"}),
			contains: map[string][]string{first: {"<RespectAlreadyAssignedItemCulture>false<"}},
			lacks:    map[string][]string{"src/L1/L1.csproj": {"Culture"}},
		},
		"an HTTP feed brings the analysis level, in the project": {
			files: libraries(2, files{
				root: empty, "global.json": `{"sdk":{"version":"8.0.100"}}`,
				"NuGet.Config": `<configuration><packageSources><add key="a" value="http://feed.example/v3" /></packageSources></configuration>`,
			}),
			contains: map[string][]string{first: {"<SdkAnalysisLevel>8.0.100<"}},
		},
		"one pin wakes another default": {
			files: files{"App.csproj": csproj(single("net6.0") + "<OutputType>Exe</OutputType><RuntimeIdentifier>linux-x64</RuntimeIdentifier>" +
				"<PublishSingleFile>true</PublishSingleFile><PublishReadyToRun>true</PublishReadyToRun>")},
			contains: map[string][]string{"App.csproj": {"<SelfContained>true<", "<PublishReadyToRunComposite>false<"}},
		},
		"a solution agrees on PublishRelease": {
			files:    files{"A/A.csproj": csproj(single("net7.0") + "<OutputType>Exe</OutputType>"), "L/L.csproj": csproj(single("net7.0"))},
			contains: map[string][]string{"A/A.csproj": {"<PublishRelease>false<"}, "L/L.csproj": {"<PublishRelease>false<"}},
		},
		"a pin that changes the user's own value is refused": {
			files:   files{"App.csproj": csproj(single("net8.0") + "<Banner>C# $(LangVersion)</Banner>")},
			refusal: `Banner goes from "C# " to "C# 12.0"`,
		},
	})
}

func TestHandlingOfDefaults(t *testing.T) {
	const sdkChange = "TrimDepsJsonLibrariesWithoutAssets"
	for name, test := range map[string]struct {
		scenario
		property string
		want     plan.Handling
	}{
		"pinned":        {scenario{files: files{"A.csproj": app}}, "LangVersion", plan.Pinned},
		"no-preserve":   {scenario{files: files{"A.csproj": app}, options: upgrade.Options{Keep: upgrade.KeepNone}}, "LangVersion", plan.Accepted},
		"advice":        {scenario{files: files{"A.csproj": app}}, "RestoreUseLegacyDependencyResolver", plan.Advice},
		"SDK not known": {scenario{files: files{"A.csproj": app}}, sdkChange, plan.NotPinned},
		"SDK given":     {scenario{files: files{"A.csproj": app}, options: upgrade.Options{From: bases.Version{Major: 8, Band: 400}}}, sdkChange, plan.Pinned},
		"overwritten":   {scenario{files: files{"A.csproj": csproj(single("net8.0") + "<EnablePreviewFeatures>true</EnablePreviewFeatures>")}}, "LangVersion", plan.NotPinned},
		"unknown kind": {
			scenario{files: files{"A.csproj": strings.Replace(app, "Exe", "$([System.Guid]::NewGuid())", 1)}}, "CETCompat", plan.NotPinned,
		},
		"unread SDK": {
			scenario{files: files{"A.csproj": strings.Replace(app, "Microsoft.NET.Sdk", "Some.Sdk/1.0.0", 1)}, findings: []string{"unread-import"}},
			"NuGetAuditMode", plan.NotPinned,
		},
	} {
		t.Run(name, func(t *testing.T) {
			root, result := test.run(t)
			i := slices.IndexFunc(result.Defaults, func(d plan.Default) bool { return d.Property == test.property })
			if i < 0 || result.Defaults[i].Handling != test.want {
				t.Fatalf("want %s to be %s in %+v", test.property, test.want, result.Defaults)
			}
			if isWritten := strings.Contains(read(t, root, "A.csproj"), "<"+test.property); isWritten != (test.want == plan.Pinned) {
				t.Errorf("%s is %s, but written = %t", test.property, test.want, isWritten)
			}
		})
	}
}

func TestFloatingValues(t *testing.T) {
	floating := props("<LangVersion>latest</LangVersion>\n<AnalysisLevel>latest-all</AnalysisLevel>")
	runScenarios(t, map[string]scenario{
		"are reported and left": {
			files:     files{"Directory.Build.props": floating, "App.csproj": app},
			unchanged: []string{"Directory.Build.props"}, lacks: map[string][]string{"App.csproj": {"LangVersion", "AnalysisLevel"}},
			findings: []string{"follows-sdk Directory.Build.props:3", "follows-sdk Directory.Build.props:4"},
		},
		"unless the SDK stays": {files: files{"Directory.Build.props": floating, "App.csproj": app, "global.json": `{"sdk":{"version":"10.0.100"}}`}},
		"or no build takes them": {files: files{
			"Directory.Build.props": floating, "App.csproj": csproj(single("net8.0") + "<LangVersion>11</LangVersion><AnalysisLevel>8</AnalysisLevel>"),
		}},
	})
}

func TestDeclaredBase(t *testing.T) {
	runScenarios(t, map[string]scenario{
		"in the project": {
			files:    files{"App.csproj": "<Project Base='8' Type=\"Console\">\n</Project>\n"},
			contains: map[string][]string{"App.csproj": {"Base='10.0.100'", "<LangVersion>12.0<", "<NuGetAuditMode>direct<"}},
			lacks:    map[string][]string{"App.csproj": {"TargetFramework", "Nullable"}},
			findings: noBridge,
		},
		"in an import, with an explicit framework": {
			files: files{
				"Directory.Build.props": `<Project><Import Project="eng/base.props" /></Project>`,
				"eng/base.props":        "<Project Base=\"8.0.100\">\n</Project>\n",
				"A/A.csproj":            csproj(single("net8.0")),
			},
			contains:  map[string][]string{"eng/base.props": {`Base="10.0.100"`, "<AnalysisLevel>8.0<"}},
			lacks:     map[string][]string{"eng/base.props": {"LangVersion"}},
			unchanged: []string{"A/A.csproj", "Directory.Build.props"},
			findings:  append([]string{"explicit-framework A/A.csproj:3"}, noBridge...),
		},
		"conditions follow the Base's framework": {
			files:    files{"App.csproj": "<Project Base=\"8\" Type=\"Library\">\n" + packageIf("'$(TargetFramework)' == 'net8.0'", "P") + "</Project>\n"},
			contains: map[string][]string{"App.csproj": {"== 'net10.0'"}},
			findings: noBridge,
		},
		"keeping the framework writes it out": {
			files:    files{"App.csproj": "<Project Base=\"8\" Type=\"Wpf\">\n</Project>\n"},
			options:  upgrade.Options{KeepFramework: true},
			contains: map[string][]string{"App.csproj": {single("net8.0-windows")}},
			findings: noBridge,
		},
		"lower":        {files: files{"App.csproj": `<Project Base="11" Type="Console" />`}, refusal: "the Base is 11.0.100"},
		"unknown":      {files: files{"App.csproj": `<Project Base="42" Type="Console" />`}, refusal: "42"},
		"unknown Type": {files: files{"App.csproj": `<Project Base="8" Type="Toaster" />`}, refusal: "Toaster"},
	})
}

var noBridge = []string{"missing-bridge"}

func TestUpgradingAndAdoptingInOnePlan(t *testing.T) {
	_, result := scenario{
		files:    files{"A/A.csproj": app, "S/S.csproj": csproj(single("netstandard2.0"))},
		options:  upgrade.Options{Adopt: true},
		contains: map[string][]string{"A/A.csproj": {`Type="Console"`, "<LangVersion>12.0<"}, "Directory.Build.props": {".base/Project.props"}},
		lacks:    map[string][]string{"A/A.csproj": {"TargetFramework"}},
	}.run(t)
	if len(result.Projects) != 2 || slices.ContainsFunc(result.Projects, func(p plan.Project) bool { return p.Status != plan.Changed }) {
		t.Errorf("want one changed row for each project, got %+v", result.Projects)
	}
}
