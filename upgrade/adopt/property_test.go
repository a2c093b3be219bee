package adopt_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
)

// reporter sends a helper's failures to rapid, which shrinks the input.
type reporter struct {
	testing.TB
	rapid *rapid.T
}

func (r reporter) Fatal(args ...any)                 { r.rapid.Fatal(args...) }
func (r reporter) Fatalf(format string, args ...any) { r.rapid.Fatalf(format, args...) }
func (r reporter) Errorf(format string, args ...any) { r.rapid.Errorf(format, args...) }

func drawProperties(t *rapid.T) []string {
	return rapid.SliceOfN(rapid.SampledFrom([]string{
		"Nullable=enable", "Nullable=enable", "Nullable=disable", "Nullable=", "ImplicitUsings=enable", "ImplicitUsings=enable",
		"OutputType=Exe", "OutputType=WinExe", "UseWPF=true", "LangVersion=latest", "LangVersion=12.0", "AnalysisLevel=8.0",
		"WarningLevel=10", "NuGetAuditMode=all", "NuGetAuditMode=direct", "PublishAot=true", "RuntimeIdentifier=win-x64",
		"SdkAnalysisLevel=9.0.100", "Seen=$(Nullable) $(AnalysisLevel)", "Kind=$(OutputType)", "<!-- A comment -->",
		`<Nullable Condition="'$(Configuration)' == 'Debug'">enable</Nullable>`,
		`<ImplicitUsings Condition="'$(ImplicitUsings)' == ''">enable</ImplicitUsings>`,
		`<NuGetAuditMode Condition="'$(NuGetAuditMode)' == ''">direct</NuGetAuditMode>`,
		`<Optimize Condition="'$(TargetFramework)' == 'net10.0'">true</Optimize>`,
	}), 0, 4).Draw(t, "properties")
}

func drawRepository(t *rapid.T) files {
	content := files{"global.json": modelledSDK}
	if rapid.Bool().Draw(t, "has props") {
		content[dirProps] = props(drawProperties(t)...)
		if rapid.Bool().Draw(t, "has nested props") {
			parent := rapid.SampledFrom([]string{"", `<Import Project="../Directory.Build.props" />`}).Draw(t, "parent")
			content["src/"+dirProps] = with(props(drawProperties(t)...), parent)
		}
	}
	if rapid.Bool().Draw(t, "has targets") {
		content["Directory.Build.targets"] = props(drawProperties(t)...)
	}
	for i := range rapid.IntRange(1, 4).Draw(t, "projects") {
		framework := rapid.SampledFrom([]string{
			"TargetFramework=net10.0", "TargetFramework=net9.0", "TargetFramework=net8.0", "TargetFramework=net10.0-windows",
			"TargetFramework=netstandard2.0", "TargetFrameworks=net10.0;net8.0", "TargetFrameworks=net8.0;net48",
		}).Draw(t, "framework")
		sdk := rapid.SampledFrom([]string{"", "", ".Web", ".Worker", ".Razor"}).Draw(t, "SDK")
		folder := rapid.SampledFrom([]string{"", "src"}).Draw(t, "folder")
		extension := rapid.SampledFrom([]string{"csproj", "csproj", "fsproj", "vbproj"}).Draw(t, "language")
		content[filepath.Join(folder, fmt.Sprintf("P%d/P%[1]d.%s", i, extension))] =
			markup(` Sdk="Microsoft.NET.Sdk`+sdk+`"`, append([]string{framework}, drawProperties(t)...)...)
	}
	return content
}

// logged reads the user's files, and shows them if the property fails.
func logged(t reporter, root string) files {
	content := cases.Read(t, root)
	maps.DeleteFunc(content, func(name, _ string) bool { return strings.Contains(name, ".base") })
	for _, name := range slices.Sorted(maps.Keys(content)) {
		t.rapid.Logf("%s\n%s", name, content[name])
	}
	return content
}

func TestAdoptThenEjectKeepsEveryBuild(t *testing.T) {
	cases.Property(t, 40, func(rt *rapid.T) {
		t := reporter{t, rt}
		content := drawRepository(rt)
		root := lay(t, content)
		before := observe(t, stock(), root)
		logged(t, root)
		base := rapid.SampledFrom([]string{"10", "9", "8", "7", "11"}).Draw(rt, "Base")
		for i, run := range []command{adopting(base, rapid.Bool().Draw(rt, "no Type")), ejecting} {
			carryOut(t, run, root)
			for name, text := range logged(t, root) {
				if got, want := strings.Count(text, "A comment"), strings.Count(content[name], "A comment"); got != want {
					t.Fatalf("%s has %d of its %d comments", name, got, want)
				}
			}
			before.mustEqual(t, []string{"after adopt", "after eject"}[i], observe(t, stock(), root))
		}
	})
}
