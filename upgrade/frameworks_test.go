package upgrade_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

func TestFrameworkValues(t *testing.T) {
	const windows = `<TargetFrameworks Condition="'$(OS)' == 'Windows_NT'">`
	for name, test := range map[string]struct {
		before, after string
		replace       bool
	}{
		"single":                 {before: single("net8.0"), after: single("net10.0")},
		"short name":             {before: single("net8"), after: single("net10.0")},
		"upper case":             {before: "<targetframework>NET8.0</targetframework>", after: "<targetframework>net10.0</targetframework>"},
		"platform stays":         {before: single("net6.0-windows10.0.19041"), after: single("net10.0-windows10.0.19041")},
		"platform in a property": {before: "<P>ios</P>" + single("net8.0-$(P)"), after: "<P>ios</P>" + single("net10.0-$(P)")},
		"netcoreapp":             {before: single("netcoreapp3.1"), after: single("net10.0")},
		"old WPF gains windows":  {before: single("netcoreapp3.1") + "<UseWPF>true</UseWPF>", after: single("net10.0-windows") + "<UseWPF>true</UseWPF>"},
		"comments stay":          {before: single("<!-- net8.0 -->net8.0") + "<!-- net8.0 -->", after: single("<!-- net8.0 -->net10.0") + "<!-- net8.0 -->"},
		"custom property":        {before: "<Tfm>net8.0</Tfm>" + single("$(Tfm)"), after: "<Tfm>net10.0</Tfm>" + single("$(Tfm)")},
		"version property":       {before: "<V>8.0</V>" + single("net$(V)"), after: "<V>10.0</V>" + single("net$(V)")},
		"oldest first":           {before: list("netstandard2.0;net6.0;net8.0"), after: list("netstandard2.0;net6.0;net8.0;net10.0")},
		"newest first":           {before: list("net8.0;net6.0;net472"), after: list("net10.0;net8.0;net6.0;net472")},
		"in no clear order":      {before: list("net5.0;net6.0;netcoreapp3.1"), after: list("net5.0;net6.0;net10.0;netcoreapp3.1")},
		"one a line":             {before: list("\n  net472;\n  net8.0\n"), after: list("\n  net472;\n  net8.0;\n  net10.0\n")},
		"list of one":            {before: list("\n  net8.0;\n"), after: list("\n  net10.0;\n")},
		"platforms move":         {before: list("net8.0-android;net8.0-ios"), after: list("net10.0-android;net10.0-ios")},
		"platforms gain":         {before: list("net48;net8.0;net8.0-windows"), after: list("net48;net8.0;net10.0;net8.0-windows;net10.0-windows")},
		"replace":                {before: list("netstandard2.0;net8.0"), after: list("netstandard2.0;net10.0"), replace: true},
		"list property":          {before: "<All>net6.0;net8.0</All>" + list("$(All)"), after: "<All>net6.0;net8.0;net10.0</All>" + list("$(All)")},
		"extended on Windows": {
			before: list("net8.0") + windows + "$(TargetFrameworks);net481</TargetFrameworks>",
			after:  list("net8.0;net10.0") + windows + "$(TargetFrameworks);net481</TargetFrameworks>",
		},
		"only on Windows": {
			before: list("net8.0-ios") + windows + "$(TargetFrameworks);net8.0-windows</TargetFrameworks>",
			after:  list("net10.0-ios") + windows + "$(TargetFrameworks);net10.0-windows</TargetFrameworks>",
		},
		"already there": {before: list("net472;net10.0"), after: list("net472;net10.0")},
		"netstandard":   {before: single("netstandard2.0"), after: single("netstandard2.0")},
	} {
		t.Run(name, func(t *testing.T) {
			root, _ := scenario{
				files:   files{"App.csproj": csproj(test.before)},
				options: upgrade.Options{Keep: upgrade.KeepNone, ReplaceFrameworks: test.replace},
			}.run(t)
			if got := read(t, root, "App.csproj"); got != csproj(test.after) {
				t.Errorf("got:\n%s\nwant:\n%s", got, csproj(test.after))
			}
		})
	}
}

func TestWhereTheFrameworkIsEdited(t *testing.T) {
	takeNew := upgrade.Options{Keep: upgrade.KeepNone}
	shared := files{
		"Directory.Build.props": props("<AppTfm>net8.0</AppTfm>"),
		"A/A.csproj":            csproj(single("$(AppTfm)")),
		"B/B.csproj":            csproj(single("$(AppTfm)-windows")),
	}
	runScenarios(t, map[string]scenario{
		"a shared definition is edited once": {
			files: shared, options: takeNew,
			contains:  map[string][]string{"Directory.Build.props": {"<AppTfm>net10.0</AppTfm>"}},
			unchanged: []string{"A/A.csproj", "B/B.csproj"},
		},
		"a project outside PATH moves along, and is pinned": {
			files: shared, paths: []string{"A"},
			contains: map[string][]string{"Directory.Build.props": {"<LangVersion>12.0</LangVersion>"}},
			findings: []string{"shared-edit B/B.csproj:0"},
		},
		"a props file selects its importers": {
			files: shared, paths: []string{"Directory.Build.props"},
			contains: map[string][]string{"Directory.Build.props": {"<AppTfm>net10.0</AppTfm>"}},
		},
		"a platform's version is kept and reported": {
			files:    files{"App.csproj": csproj(single("net8.0-ios17.0"))},
			contains: map[string][]string{"App.csproj": {"net10.0-ios17.0"}}, findings: []string{"platform-version App.csproj:3"},
		},
		"an untaken branch is reported": {
			files:    files{"App.csproj": csproj(single("net8.0") + "\n" + `<TargetFramework Condition="'$(CI)' == 'true'">net7.0</TargetFramework>`)},
			contains: map[string][]string{"App.csproj": {">net7.0<", ">net10.0<"}},
			findings: []string{"framework-in-untaken-branch App.csproj:4"},
		},
		"each branch of a Choose is edited in place": {
			files: files{"App.csproj": csproj("", `<Choose><When Condition="'$(Configuration)' == 'Debug'"><PropertyGroup>`+single("net6.0")+
				`</PropertyGroup></When><Otherwise><PropertyGroup>`+single("net8.0")+`</PropertyGroup></Otherwise></Choose>`)},
			contains: map[string][]string{"App.csproj": {
				`<LangVersion Condition="'$(Configuration)' == 'Debug'">10.0<`, `<LangVersion Condition="'$(Configuration)' == 'Release'">12.0<`,
			}},
			lacks: map[string][]string{"App.csproj": {"net6.0", "net8.0"}},
		},
		"a computed framework is left": {
			files:     files{"App.csproj": csproj("<Old>net7.0</Old>" + single("$(Old.Replace('7', '8'))"))},
			unchanged: []string{"App.csproj"},
			findings:  []string{"framework-not-editable App.csproj:3"},
		},
		"the SDK through Import elements": {
			files: files{"App.csproj": `<Project><Import Sdk="Microsoft.NET.Sdk" Project="Sdk.props" /><PropertyGroup>` + single("net8.0") +
				`</PropertyGroup><Import Sdk="Microsoft.NET.Sdk" Project="Sdk.targets" /></Project>`},
			contains: map[string][]string{"App.csproj": {"net10.0", "<LangVersion>12.0<"}},
		},
		"an import in another letter case": {
			files:    files{"App.csproj": csproj("", `<Import Project="ENG\tfm.props" />`), "eng/tfm.props": props(single("net8.0"))},
			contains: map[string][]string{"eng/tfm.props": {"net10.0"}},
			findings: caseMismatchFindings(t),
		},
		"keeping the framework moves only the SDK": {
			files:    files{"global.json": `{"sdk":{"version":"8.0.100"}}`, "App.csproj": csproj(single("net8.0") + "<OutputType>Exe</OutputType>")},
			options:  upgrade.Options{KeepFramework: true},
			contains: map[string][]string{"global.json": {"10.0.100"}, "App.csproj": {"net8.0", "<TrimDepsJsonLibrariesWithoutAssets>false<"}},
			lacks:    map[string][]string{"App.csproj": {"LangVersion"}},
		},
		"a newer project stays": {
			files:     files{"A/A.csproj": csproj(single("net8.0")), "B/B.csproj": csproj(single("net11.0"))},
			unchanged: []string{"B/B.csproj"},
		},
		"going down is refused": {
			files:   files{"App.csproj": csproj(single("net10.0"))},
			options: upgrade.Options{To: bases.Version{Major: 8, Band: 100}}, refusal: "going down to 8.0.100",
		},
		"a malformed project refuses all": {
			files:   files{"A/A.csproj": csproj(single("net8.0")), "B/B.csproj": "<Project>\n<PropertyGroup>\n</Project>"},
			refusal: "PropertyGroup",
		},
	})
}

// caseMismatchFindings is empty on a file system that ignores case, where there is nothing to warn of.
func caseMismatchFindings(t *testing.T) []string {
	if _, err := os.Stat(strings.ToUpper(t.TempDir())); err == nil {
		return nil
	}
	return []string{"evaluation-warning"}
}

func TestSkippedProjects(t *testing.T) {
	_, result := scenario{files: files{
		"App/App.csproj":         csproj(single("net8.0")),
		"Legacy/Legacy.csproj":   `<Project ToolsVersion="15.0"><Import Project="$(VSToolsPath)\Web.targets" /></Project>`,
		"Clock/Clock.csproj":     csproj(single("net$([System.DateTime]::Now.Month).0")),
		"Missing/Missing.csproj": csproj(single("net8.0"), `<Import Project="../submodule/common.props" />`),
		"Custom/Custom.csproj":   `<Project Sdk="Some.Sdk/1.0.0" />`,
	}, unchanged: []string{"Legacy/Legacy.csproj", "Clock/Clock.csproj", "Missing/Missing.csproj", "Custom/Custom.csproj"}}.run(t)
	for path, reason := range map[string]string{
		"Legacy/Legacy.csproj":   "not an SDK-style project",
		"Clock/Clock.csproj":     "its framework cannot be known",
		"Missing/Missing.csproj": "it cannot be evaluated: Missing/Missing.csproj:5:1: cannot import submodule",
		"Custom/Custom.csproj":   "Some.Sdk",
	} {
		if !slices.ContainsFunc(result.Projects, func(p plan.Project) bool {
			return p.Path == path && p.Status == plan.Skipped && strings.Contains(p.Reason, reason)
		}) {
			t.Errorf("%s is not skipped because of %q: %+v", path, reason, result.Projects)
		}
	}
}

func TestReferencesStayCompatible(t *testing.T) {
	tests := csproj(list("net6.0;net8.0"), refers(`..\Lib\Lib.csproj`))
	kept := []string{"framework-kept-for-reference"}
	runScenarios(t, map[string]scenario{
		"a library under a list becomes a list": {
			files: files{
				"Tests/Tests.csproj": tests,
				"Lib/Lib.csproj":     csproj(single("net6.0"), refers("../Core/Core.csproj")),
				"Core/Core.csproj":   csproj(single("net6.0")),
			},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net6.0;net10.0")}, "Core/Core.csproj": {list("net6.0;net10.0")}},
			findings: kept,
		},
		"also when the new defaults are taken": {
			files:    files{"Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj(single("net6.0"))},
			options:  upgrade.Options{Keep: upgrade.KeepNone},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net6.0;net10.0")}}, findings: kept,
		},
		"also on the way to a Base before pruning": {
			files:    files{"Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj(single("net6.0"))},
			options:  upgrade.Options{To: bases.Version{Major: 9, Band: 100}},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net6.0;net9.0")}}, findings: kept,
		},
		"a list wakes an early condition": {
			files: files{
				"Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj(single("net6.0")),
				"Directory.Build.props": props(`<Legacy Condition="'$(TargetFramework)' == 'net6.0'">true</Legacy>`),
			},
			findings: []string{"differs-by-framework Directory.Build.props:3"},
		},
		"a library under a project outside PATH": {
			files:     files{"App/App.csproj": csproj(single("net8.0"), refers("../Lib/Lib.csproj")), "Lib/Lib.csproj": csproj(single("net8.0"))},
			paths:     []string{"Lib"},
			contains:  map[string][]string{"Lib/Lib.csproj": {list("net8.0;net10.0")}},
			unchanged: []string{"App/App.csproj"}, findings: kept,
		},
		"a framework from a custom property": {
			files:    files{"Directory.Build.props": props("<Tfm>net6.0</Tfm>"), "Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj(single("$(Tfm)"))},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net6.0;$(Tfm)")}}, findings: kept,
		},
		"a framework from a shared file": {
			files:    files{"Lib/Directory.Build.props": props(single("net6.0")), "Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj("")},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net6.0;net10.0")}}, findings: kept,
		},
		"a netcoreapp tool stays": {
			files:     files{"Tests/Tests.csproj": tests, "Lib/Lib.csproj": csproj(single("netcoreapp3.1"))},
			unchanged: []string{"Lib/Lib.csproj"}, findings: kept,
		},
		"a library with netstandard just moves": {
			files:    files{"Tests/Tests.csproj": csproj(single("net48"), refers("../Lib/Lib.csproj")), "Lib/Lib.csproj": csproj(list("netstandard2.0;net8.0"))},
			options:  upgrade.Options{ReplaceFrameworks: true},
			contains: map[string][]string{"Lib/Lib.csproj": {list("netstandard2.0;net10.0")}},
		},
		"a framework from a Base": {
			files:    files{"Tests/Tests.csproj": csproj(list("net8.0;net9.0"), refers("../Lib/Lib.csproj")), "Lib/Lib.csproj": `<Project Base="8" Type="Library" />`},
			contains: map[string][]string{"Lib/Lib.csproj": {list("net8.0;net10.0")}}, findings: slices.Concat(kept, noBridge),
		},
	})
}

func TestGlobalJSON(t *testing.T) {
	const commented = "\xef\xbb\xbf{\r\n  // 8.0.404 is the floor\r\n  \"sdk\": { \"version\": \"8.0.404\", \"rollForward\": \"latestFeature\", },\r\n}"
	runScenarios(t, map[string]scenario{
		"mark, comment and line ends stay": {
			files:    files{"global.json": commented, "App.csproj": app},
			contains: map[string][]string{"global.json": {strings.Replace(commented, `"8.0.404"`, `"10.0.100"`, 1)}},
		},
		"a policy that shuts out later bands": {
			files:    files{"global.json": `{"sdk":{"version":"8.0.100","rollForward":"latestPatch"}}`, "App.csproj": app},
			contains: map[string][]string{"global.json": {`"latestPatch"`}}, findings: []string{"sdk-roll-forward global.json:1"},
		},
		"a floor that is no SDK": {
			files:    files{"global.json": `{"sdk":{"version":"8.0.0","rollForward":"latestMinor"}}`, "App.csproj": app},
			contains: map[string][]string{"global.json": {"10.0.100"}},
		},
		"a newer SDK stays":  {files: files{"global.json": `{"sdk":{"version":"10.0.204"}}`, "App.csproj": app}, unchanged: []string{"global.json"}},
		"no SDK is named":    {files: files{"global.json": `{"msbuild-sdks":{"A":"8.0.100"}}`, "App.csproj": app}, unchanged: []string{"global.json"}},
		"not a version":      {files: files{"global.json": `{"sdk":{"version":"latest"}}`, "App.csproj": app}, refusal: "sdk.version"},
		"another tree's SDK": {files: files{"A/App.csproj": app, "B/App.csproj": app, "B/global.json": `{"sdk":{"version":"8.0.100"}}`}, paths: []string{"A"}, unchanged: []string{"B/global.json"}},
	})
}
