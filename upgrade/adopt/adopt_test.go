package adopt_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"dotnet-base/bases"
	"dotnet-base/internal/cases"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/adopt"
	"dotnet-base/upgrade/plan"
)

const (
	consoleTemplate = `<Project Sdk="Microsoft.NET.Sdk">

  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
  </PropertyGroup>

</Project>
`
	adoptedConsole = `<Project Base="10.0.100" Type="Console">
  <Sdk Name="Microsoft.NET.Sdk" />
</Project>
`
	bareLibrary = "<Project Type=\"Library\">\n  <Sdk Name=\"Microsoft.NET.Sdk\" />\n</Project>\n"
	traversal   = `<Project Sdk="Microsoft.Build.Traversal/4.1.0" />`
	classic     = `<Project ToolsVersion="15.0">
  <Import Project="$(MSBuildExtensionsPath)\$(MSBuildToolsVersion)\Microsoft.Common.props" />
</Project>`
)

type parts = map[string][]string

var base10 = bases.Version{Major: 10, Band: 100}

// runAdoptions also checks, on the modelled SDK unless the scenario says otherwise, that stock MSBuild sees the same
// builds after adopt, and again after eject.
func runAdoptions(t *testing.T, scenarios map[string]scenario) {
	for _, name := range slices.Sorted(maps.Keys(scenarios)) {
		t.Run(name, func(t *testing.T) {
			s := scenarios[name]
			if _, said := s.files["global.json"]; said {
				s.check(t, adopting(s.base, s.noType))
				return
			}
			s.files["global.json"] = modelledSDK
			root := s.check(t, adopting(s.base, s.noType))
			if root == "" {
				return
			}
			before := observe(t, stock(), lay(t, s.files)).portable()
			before.mustEqual(t, "after adopt", observe(t, stock(), root).portable())
			carryOut(t, ejecting, root)
			before.mustEqual(t, "after eject", observe(t, stock(), root).portable())
			if got, want := slices.Sorted(maps.Keys(cases.Read(t, root))), slices.Sorted(maps.Keys(s.files)); !slices.Equal(got, want) {
				t.Errorf("after eject the files are %q, want %q", got, want)
			}
		})
	}
}

// portable leaves out the values that hold the repository's folder.
func (b behaviour) portable() behaviour {
	maps.DeleteFunc(b, func(_, value string) bool { return strings.Contains(value, "/test") })
	return b
}

func TestTemplates(t *testing.T) {
	windows := func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") }
	wide := func(text string) string {
		var bytes []byte
		for _, unit := range utf16.Encode([]rune(windows(text))) {
			bytes = append(bytes, byte(unit), byte(unit>>8))
		}
		return string(bytes)
	}
	typed := func(name, sdk string) files {
		return files{"A.csproj": strings.NewReplacer("Console", name, "Microsoft.NET.Sdk", sdk).Replace(adoptedConsole)}
	}
	onSDK := func(sdk string) files {
		return files{"A.csproj": strings.Replace(modern("net10.0"), "Microsoft.NET.Sdk", sdk, 1)}
	}
	runAdoptions(t, map[string]scenario{
		"console": {files: files{"A.csproj": consoleTemplate}, exactly: files{"A.csproj": adoptedConsole}, defaults: []string{}},
		"console with no SDK named": {
			files: files{"A.csproj": consoleTemplate, "global.json": "{}"}, exactly: files{"A.csproj": adoptedConsole}, defaults: []string{},
		},
		"BOM and CRLF": {files: files{"A.csproj": windows(consoleTemplate)}, exactly: files{"A.csproj": windows(adoptedConsole)}},
		"UTF-16":       {files: files{"A.csproj": wide(consoleTemplate)}, exactly: files{"A.csproj": wide(adoptedConsole)}},
		"other letter case": {
			files:   files{"A.csproj": strings.NewReplacer("Exe", "exe", "TargetFramework", "targetframework", "enable", "Enable").Replace(consoleTemplate)},
			exactly: files{"A.csproj": adoptedConsole},
		},
		"library": {files: onSDK("Microsoft.NET.Sdk"), exactly: typed("Library", "Microsoft.NET.Sdk")},
		"web":     {files: onSDK("Microsoft.NET.Sdk.Web"), exactly: typed("Web", "Microsoft.NET.Sdk.Web")},
		"worker":  {files: onSDK("Microsoft.NET.Sdk.Worker"), exactly: typed("Worker", "Microsoft.NET.Sdk.Worker")},
		"WinForms": {
			files: files{"A.csproj": modern("net10.0-windows", "OutputType=WinExe", "UseWindowsForms=true")}, exactly: typed("WinForms", "Microsoft.NET.Sdk"),
		},
		"WPF": {files: files{"A.csproj": modern("net10.0-windows", "OutputType=WinExe", "UseWPF=true")}, exactly: typed("Wpf", "Microsoft.NET.Sdk")},
		"F#": {
			files:   files{"A.fsproj": csproj("OutputType=Exe", "TargetFramework=net10.0")},
			exactly: files{"A.fsproj": adoptedConsole},
		},
		"no Type": {
			files: files{"A.csproj": modern("net10.0", "OutputType=Exe")}, noType: true,
			exactly: files{"A.csproj": markup(` Sdk="Microsoft.NET.Sdk" Base="10.0.100"`, "OutputType=Exe")},
		},
	})
}

func TestTypeMustFitExactly(t *testing.T) {
	keepsSDK := func(project string, warnings ...string) scenario {
		return scenario{
			files: files{"A.csproj": project}, warnings: warnings,
			contains: parts{"A.csproj": {`Base="10.0.100"`}}, lacks: parts{"A.csproj": {" Type="}},
		}
	}
	runAdoptions(t, map[string]scenario{
		"WinExe alone":            keepsSDK(modern("net10.0", "OutputType=WinExe")),
		"WPF library":             keepsSDK(modern("net10.0-windows", "UseWPF=true")),
		"both desktop frameworks": keepsSDK(modern("net10.0-windows", "OutputType=WinExe", "UseWPF=true", "UseWindowsForms=true")),
		"phone app":               keepsSDK(modern("net10.0-android", "OutputType=Exe")),
		"a program only on CI":    keepsSDK(modern("net10.0", `<OutputType Condition="'$(CI)' == 'true'">Exe</OutputType>`)),
		"a second SDK":            keepsSDK(with(modern("net10.0"), `<Sdk Name="Aspire.AppHost.Sdk" Version="9.0.0" />`), "unread-import"),
		"the SDK would see OutputType sooner": {
			files: files{"A.csproj": csproj("TargetFramework=netstandard2.0"), "Directory.Build.targets": props("OutputType=Exe")},
			lacks: parts{"A.csproj": {" Type="}},
		},
		"a shared file would see OutputType": {
			files: files{
				"A.csproj": consoleTemplate,
				dirProps:   props(`<Optimize Condition="'$(OutputType)' == 'Exe'">true</Optimize>`),
			},
			contains: parts{"A.csproj": {`Sdk="Microsoft.NET.Sdk"`, "<OutputType>"}}, lacks: parts{"A.csproj": {"<Nullable>"}},
		},
	})
}

func TestWhereTheBaseGoes(t *testing.T) {
	const declared = `Base="10.0.100"`
	library := modern("net10.0")
	importsParent := "<Project>\n  <Import Project=\"../Directory.Build.props\" />\n</Project>\n"
	runAdoptions(t, map[string]scenario{
		"a new file in the common folder": {
			files:    files{"src/A/A.csproj": library, "src/B/B.csproj": library},
			exactly:  files{"src/A/A.csproj": bareLibrary, "src/B/B.csproj": bareLibrary, dirProps: ""},
			contains: parts{"src/" + dirProps: {declared}},
		},
		"the outermost of a chain": {
			files:    files{dirProps: props("Authors=Us"), "src/" + dirProps: importsParent, "src/A/A.csproj": library, "src/B/B.csproj": library, "C/C.csproj": library},
			contains: parts{dirProps: {declared}}, lacks: parts{"src/" + dirProps: {declared}, "C/C.csproj": {declared}},
		},
		"each file that hides the outer one": {
			files: files{
				dirProps: props("Authors=Us"), "A/A.csproj": library, "B/B.csproj": library,
				"samples/" + dirProps: props("Authors=You"), "samples/C/C.csproj": library, "samples/D/D.csproj": library,
			},
			contains: parts{dirProps: {declared}, "samples/" + dirProps: {declared}},
		},
		"not where an unselected project would take it": {
			files: files{dirProps: props("Nullable=enable"), "src/A/A.csproj": library, "src/B/B.csproj": library, "C/C.csproj": csproj("TargetFramework=net8.0")},
			paths: []string{"src"}, unchanged: []string{"C/C.csproj"},
			contains: parts{"src/A/A.csproj": {declared}, dirProps: {"<Nullable>enable"}}, lacks: parts{dirProps: {declared}},
		},
		"an unknown SDK is left, and shielded": {
			files:     files{dirProps: props("Nullable=enable"), "A/A.csproj": library, "B/B.csproj": library, "Build.proj": traversal},
			unchanged: []string{"Build.proj"},
			contains: parts{dirProps: {
				declared, `<BaseSetsAnything Condition="'$(MSBuildProjectFile)' == 'Build.proj'">false<`, "<Nullable>enable",
			}},
		},
		"a shield cannot tell namesakes apart": {
			files:    files{dirProps: props("Authors=Us"), "A/A.csproj": library, "B/B.csproj": library, "all/A.csproj": traversal},
			contains: parts{"A/A.csproj": {declared}}, lacks: parts{dirProps: {declared}},
		},
		"a project with no framework gets none": {
			files:     files{"A/A.csproj": library, "B/B.csproj": library, "C/C.csproj": csproj("Authors=Us")},
			unchanged: []string{"C/C.csproj"}, contains: parts{dirProps: {declared, "BaseSetsAnything"}},
		},
		"an old-style project keeps what it reads": {
			files:     files{dirProps: props("Nullable=enable"), "A/A.csproj": library, "B/B.csproj": library, "Old/Old.csproj": classic},
			unchanged: []string{"Old/Old.csproj"},
			contains:  parts{dirProps: {declared, "<Nullable>enable"}}, lacks: parts{dirProps: {"BaseSetsAnything"}},
		},
		"nothing but an unknown SDK": {
			files: files{"Build.proj": traversal}, unchanged: []string{"Build.proj"}, exactly: files{dirProps: "", ".base/Base.props": ""},
		},
		"another Base stays": {
			files:     files{"global.json": modelledSDK, "A/A.csproj": library, "B/B.csproj": strings.Replace(adoptedConsole, "10.0.100", "8", 1)},
			unchanged: []string{"B/B.csproj"}, contains: parts{"A/A.csproj": {declared}},
		},
		"a project added under an adopted Base": {
			files:   files{"global.json": modelledSDK, dirProps: `<Project Base="10" />`, "A/A.csproj": library},
			exactly: files{"A/A.csproj": bareLibrary},
		},
	})
}

func TestWhatIsDeleted(t *testing.T) {
	keeps := func(property string, content files) scenario {
		return scenario{files: content, contains: parts{"A.csproj": {"<" + property + ">"}}}
	}
	runAdoptions(t, map[string]scenario{
		"comments stay, and their group goes": {
			files: files{"A.csproj": csproj("<!-- Why -->", "TargetFramework=net10.0", "<Nullable>enable</Nullable> <!-- And why -->", "ImplicitUsings=enable")},
			exactly: files{"A.csproj": `<Project Base="10.0.100" Type="Library">
  <Sdk Name="Microsoft.NET.Sdk" />
  <!-- Why -->
  <!-- And why -->
</Project>
`},
		},
		"what the SDK supplies is not ours to delete": {
			files: files{"A.csproj": modern("net10.0", "LangVersion=14.0", "AnalysisLevel=10.0", "NuGetAuditMode=all")},
			exactly: files{"A.csproj": strings.Replace(
				markup(` Base="10.0.100" Type="Library"`, "LangVersion=14.0"), "\n", "\n  <Sdk Name=\"Microsoft.NET.Sdk\" />\n", 1)},
		},
		"from a shared file": {
			files: files{dirProps: props("Nullable=enable", "Authors=Us"), "A/A.csproj": modern("net10.0"), "B/B.csproj": csproj("TargetFramework=net10.0")},
			lacks: parts{dirProps: {"<Nullable>"}, "A/A.csproj": {"<Nullable>"}},
		},
		"not from a file that may ship in a package": {
			files:     files{"A.csproj": with(csproj("TargetFramework=net10.0"), `<Import Project="build/A.targets" />`), "build/A.targets": props("OutputType=Exe", "Nullable=enable")},
			unchanged: []string{"build/A.targets"},
		},
		"not another framework":           keeps("TargetFramework", files{"A.csproj": modern("net8.0")}),
		"not where C# is too old":         keeps("Nullable", files{"A.csproj": csproj("TargetFrameworks=net10.0;netstandard2.0", "Nullable=enable")}),
		"not what overrides":              keeps("Nullable", files{"A.csproj": modern("net10.0"), dirProps: props("Nullable=warnings")}),
		"not what overrides only on CI":   keeps("Nullable", files{"A.csproj": modern("net10.0"), dirProps: props(`<Nullable Condition="'$(CI)' == 'true'">warnings</Nullable>`)}),
		"not what the project reads":      keeps("Nullable", files{"A.csproj": modern("net10.0", `<X Condition="'$(CI)' == 'true'">$(Nullable)</X>`)}),
		"not with a comment in the value": keeps("Nullable", files{"A.csproj": csproj("TargetFramework=net10.0", "Nullable=enable<!-- yes -->")}),
	})
}

func TestPins(t *testing.T) {
	loose := csproj("TargetFramework=net10.0", "ImplicitUsings=enable")
	mixed := func(old, current int) files {
		content := files{}
		for i := range old + current {
			framework := map[bool]string{true: "netstandard2.1", false: "net10.0"}[i < old]
			content[fmt.Sprintf("P%d/P%[1]d.csproj", i)] = modern(framework)
		}
		return content
	}
	runAdoptions(t, map[string]scenario{
		"a few leave the rest under the Base": {
			files: mixed(2, 14), contains: parts{"P0/P0.csproj": {"<BaseSetsAnalysisLevel>"}}, lacks: parts{dirProps: {"AnalysisLevel"}},
			defaults: []string{"AnalysisLevel  10.0 pinned", "WarningLevel  10 pinned", "NuGetAuditMode direct all pinned"},
		},
		"more than a few share": {
			files: mixed(5, 14), contains: parts{dirProps: {"<BaseSetsAnalysisLevel>"}}, lacks: parts{"P0/P0.csproj": {"AnalysisLevel"}},
		},
		"no Nullable": {
			files: files{"A.csproj": loose}, defaults: []string{"Nullable disable enable pinned"},
			exactly: files{"A.csproj": `<Project Base="10.0.100" Type="Library">
  <Sdk Name="Microsoft.NET.Sdk" />
  <PropertyGroup Label="These properties added on adopting 10.0.100">
    <!-- Keeps disable (new default: enable). The compiler warns where a reference may be null. -->
    <Nullable>disable</Nullable>
  </PropertyGroup>
</Project>
`},
		},
		"shared by most": {
			files:    files{"A/A.csproj": loose, "B/B.csproj": loose, "C/C.csproj": modern("net10.0")},
			exactly:  files{"A/A.csproj": bareLibrary},
			contains: parts{dirProps: {"<Nullable>disable"}, "C/C.csproj": {"<Nullable>enable"}},
		},
		"in the odd one out": {
			files:    files{"A/A.csproj": loose, "B/B.csproj": modern("net10.0"), "C/C.csproj": modern("net10.0")},
			exactly:  files{"B/B.csproj": bareLibrary},
			contains: parts{"A/A.csproj": {"<Nullable>disable"}}, lacks: parts{dirProps: {"Nullable"}},
		},
		"an older framework": {
			files:    files{"A.csproj": modern("net8.0")},
			contains: parts{"A.csproj": {"<AnalysisLevel>8.0<", "<WarningLevel>8<", "Security: ", "<NuGetAuditMode>direct<"}},
			defaults: []string{"AnalysisLevel 8.0 10.0 pinned", "WarningLevel 8 10 pinned", "NuGetAuditMode direct all pinned"},
		},
		"frameworks that disagree": {
			files:    files{"A.csproj": csproj("TargetFrameworks=net10.0;net8.0;netstandard2.0")},
			contains: parts{"A.csproj": {"<BaseSetsAnalysisLevel>false<", "<BaseSetsWarningLevel>false<", "<Nullable>disable<"}},
		},
		"a default of the runtime, on a newer framework": {
			files: files{"A.csproj": modern("net9.0", "OutputType=Exe", "ServerGarbageCollection=true")}, base: "8",
			contains: parts{"A.csproj": {"<BaseSetsCETCompat>false<", "<BaseSetsGarbageCollectionAdaptationMode>false<", "<LangVersion>13.0<"}},
		},
		"a newer SDK": {
			files: files{"A.csproj": modern("net9.0", "OutputType=Exe")}, base: "9",
			defaults: []string{"TrimDepsJsonLibrariesWithoutAssets true false pinned", "SdkAnalysisLevel 10.0.400 9.0.100 pinned"},
		},
		"the Base's own SDK": {
			files: files{"A.csproj": modern("net9.0", "OutputType=Exe"), "global.json": `{"sdk": {"version": "9.0.300"}}`}, base: "9",
			exactly: files{"A.csproj": strings.Replace(adoptedConsole, "10.0", "9.0", 1)}, defaults: []string{},
		},
		"an unknown SDK": {
			files: files{"A.csproj": modern("net9.0", "OutputType=Exe"), "global.json": "{}"}, base: "9",
			exactly:  files{"A.csproj": strings.Replace(adoptedConsole, "10.0", "9.0", 1)},
			defaults: []string{"TrimDepsJsonLibrariesWithoutAssets true false not-pinned", "SdkAnalysisLevel 10.0.400 9.0.100 not-pinned"},
		},
		"held back before the project's body": {
			files: files{"A.csproj": modern("net7.0")}, base: "7",
			contains: parts{"A.csproj": {"<NuGetAudit>true<", "<PackRelease>true<"}},
		},
		"an empty value that is read stays empty": {
			files:    files{"A.csproj": with(loose, `<ItemGroup Condition="'$(Nullable)' == ''"><Compile Remove="N.cs" /></ItemGroup>`)},
			contains: parts{"A.csproj": {"<BaseSetsNullable>false<"}},
		},
		"a value that the SDK reads before it is set": {
			files: files{"A.csproj": modern("net10.0"), "Directory.Build.targets": props("SdkAnalysisLevel=9.0.100")}, base: "9",
			contains: parts{"A.csproj": {"<BaseSetsSdkAnalysisLevel>false<"}},
		},
		"a value that is read before it is set": {
			files:    files{"A.csproj": loose, "Directory.Build.targets": props("Seen=$(Nullable) $(TargetFramework)", "Nullable=disable")},
			defaults: []string{"Nullable disable enable pinned"}, lacks: parts{"A.csproj": {"TargetFramework"}},
		},
		"an SDK that is not read may set it": {
			files:    files{"A.csproj": with(loose, `<Sdk Name="Aspire.AppHost.Sdk" Version="9.0.0" />`)},
			contains: parts{"A.csproj": {"<BaseSetsNullable>false<", "<ImplicitUsings>enable<"}}, warnings: []string{"unread-import"},
		},
		"a pin does not override what a nested file sets first": {
			files: files{
				dirProps: props("Authors=Us"), "A/A.csproj": loose, "B/B.csproj": loose, "in/C/C.csproj": loose,
				"in/" + dirProps: with(props("Nullable=warnings"), `<Import Project="../Directory.Build.props" />`),
			},
			contains: parts{dirProps: {"<BaseSetsNullable>false<"}},
		},
	})
}

// The Base's framework arrives before Directory.Build.props, where a project's own does not.
func TestFrameworkNeverChanges(t *testing.T) {
	optsOut := parts{dirProps: {"<BaseSetsTargetFramework>false<"}}
	fallback := props(`<TargetFramework Condition="'$(TargetFramework)' == ''">net8.0</TargetFramework>`)
	tests := props(`<Optimize Condition="'$(TargetFramework)' == 'net10.0'">true</Optimize>`)
	runAdoptions(t, map[string]scenario{
		"a shared fallback":                 {files: files{dirProps: fallback, "A/A.csproj": csproj("A=1"), "B/B.csproj": csproj("B=1")}, contains: optsOut},
		"a shared fallback for one project": {files: files{dirProps: fallback, "A/A.csproj": csproj("A=1")}, contains: optsOut},
		"a condition that never held":       {files: files{dirProps: tests, "A/A.csproj": modern("net10.0")}, contains: optsOut},
		"a branch that holds only items": {
			files: files{"A/A.csproj": modern("net10.0"), dirProps: with(props("Authors=Us"),
				`<Choose><When Condition="'$(TargetFramework)' != ''"><ItemGroup><Compile Include="X.cs" /></ItemGroup></When></Choose>`)},
			contains: optsOut,
		},
		"an import that holds only targets": {
			files: files{
				"A/A.csproj": modern("net10.0"), "x.targets": `<Project><Target Name="X" /></Project>`,
				dirProps: with(props("Authors=Us"), `<Import Project="x.targets" Condition="'$(TargetFramework)' != ''" />`),
			},
			contains: optsOut,
		},
		"no place for the pin": {
			files: files{dirProps: tests, "A/A.csproj": modern("net10.0"), "B/B.csproj": modern("net10.0")},
			paths: []string{"A"}, refusal: `Optimize goes from "" to "true"`,
		},
	})
}

func TestBadInput(t *testing.T) {
	runAdoptions(t, map[string]scenario{
		"no such Base": {files: files{"A.csproj": consoleTemplate}, base: "5", refusal: "there is no Base 5.0.100"},
		"malformed":    {files: files{"A.csproj": consoleTemplate, "B.csproj": `<Project Sdk="Microsoft.NET.Sdk">`}, refusal: "Project"},
		"a missing import": {
			files:     files{"A/A.csproj": consoleTemplate, "B/B.csproj": with(consoleTemplate, `<Import Project="../submodule/x.props" />`)},
			unchanged: []string{"B/B.csproj"}, exactly: files{"A/A.csproj": adoptedConsole},
		},
	})
}

// The proposal's Base files state nothing but names and values.
func TestOtherBases(t *testing.T) {
	set, err := bases.Load(cases.Testdata("proposal", "bases"))
	must(t, err)
	run := func(t testing.TB, paths ...string) *plan.Plan {
		result, err := adopt.Plan(t.Context(), plan.Input{Paths: paths, Bases: set}, adopt.Options{Base: bases.Version{Major: 11, Band: 100}})
		must(t, err)
		return result
	}
	scenario{
		files:    files{"A.csproj": csproj("TargetFramework=net11.0", "UseFeatureA=enable")},
		contains: parts{"A.csproj": {"<BaseSetsUseFeatureB>false<"}}, lacks: parts{"A.csproj": {"UseFeatureA", "TargetFramework"}},
	}.check(t, run)
}

func TestUpgradeAndAdoptInOnePlan(t *testing.T) {
	upgrading := func(keep func(plan.Default) (bool, error)) command {
		return func(t testing.TB, paths ...string) *plan.Plan {
			result, err := upgrade.Plan(t.Context(), plan.Input{Paths: paths}, upgrade.Options{To: base10, Keep: keep, Adopt: true})
			must(t, err)
			return result
		}
	}
	old := files{"A.csproj": strings.Replace(consoleTemplate, "net10.0", "net8.0", 1)}
	scenario{files: old, exactly: files{"A.csproj": adoptedConsole}}.check(t, upgrading(upgrade.KeepNone))
	scenario{
		files:    old,
		contains: parts{"A.csproj": {`<Project Base="10.0.100" Type="Console">`, "on upgrade from 8.0.100", "<LangVersion>12.0<"}},
		lacks:    parts{"A.csproj": {"TargetFramework", "on adopting"}},
	}.check(t, upgrading(nil))
}
