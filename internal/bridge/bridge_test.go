package bridge_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
	"dotnet-base/internal/xmldoc"
)

type files = map[string]string

func project(attributes, properties string) string {
	return "<Project " + attributes + "><PropertyGroup>" + properties + "</PropertyGroup></Project>"
}

// expect evaluates App.csproj, and compares it with settings of the form NAME=VALUE.
func expect(t *testing.T, set *bases.Set, contents files, settings string) {
	t.Helper()
	evaluator := msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(set)})
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: filepath.Join(cases.Lay(t, contents), "App.csproj")})
	if err != nil {
		t.Fatal(err)
	}
	for setting := range strings.FieldsSeq(settings) {
		name, want, _ := strings.Cut(setting, "=")
		if got := evaluation.Property(name); got.Text != want || got.Unknown != nil {
			t.Errorf("%s is %q (%v), want %q", name, got.Text, got.Unknown, want)
		}
	}
}

func TestWhatADeclarationGives(t *testing.T) {
	for _, test := range []struct{ attributes, properties, want string }{
		{`Base="10.0" Type="wpf"`, "", "TargetFramework=net10.0-windows UseWPF=true OutputType=WinExe"},
		{`Type = 'Console' Base = '9.0.2xx'`, "", "TargetFramework=net9.0 SdkAnalysisLevel=9.0.200"},
		{`Base="8.0.404" Type="Worker"`, "", "TargetFramework=net8.0 SdkAnalysisLevel=8.0.400 OutputType=Exe"},
		{`Base="10.0.100-rc.1" Type="Library"`, "", "TargetFramework=net10.0 SdkAnalysisLevel=10.0.100"},
		{`Base="6" Type="Library"`, "", "TargetFramework=net6.0 SdkAnalysisLevel=8.0.100 NuGetAudit=false"},
		{`Base="8" Type="Web"`, "<TargetFramework>net10.0</TargetFramework>", "RazorLangVersion=8.0 GarbageCollectionAdaptationMode=0 RestoreEnablePackagePruning=false"},
		{`Base="8" Type="Web"`, "", "GarbageCollectionAdaptationMode= CETCompat="},
		{`Base="10" Type="Library"`, "<LangVersion>9.0</LangVersion>", "Nullable=enable ImplicitUsings="},
		{`Base="9" Type="Library"`, "<SdkAnalysisLevel>10.0.400</SdkAnalysisLevel>", "SdkAnalysisLevel=10.0.400"},
		{`Base="9" Type="Library"`, "<TargetFrameworks>net8.0;net9.0</TargetFrameworks>", "TargetFramework="},
		{`Base="9" Type="Library"`, "<!-- <TargetFrameworks> --><Seen>$(TargetFramework)</Seen>", "Seen=net9.0"},
		{`Base="9" Type="Library"`, "<TargetFrameworks Condition='false'>net8.0</TargetFrameworks>", "TargetFramework=net9.0"},
		{`Base="10" Type="Library"`, "<BaseSetsNullable>false</BaseSetsNullable>", "Nullable= ImplicitUsings=enable"},
		{`Base="10" Type="Library"`, "<BaseSetsDetectTornState>false</BaseSetsDetectTornState>", "DetectTornState="},
	} {
		t.Run(test.attributes+test.properties, func(t *testing.T) {
			expect(t, nil, files{"App.csproj": project(test.attributes, test.properties)}, test.want)
		})
	}
}

func TestOptOutsBeforeTheBase(t *testing.T) {
	for optOut, want := range map[string]string{"Anything": "TargetFramework= Nullable=", "TargetFramework": "TargetFramework= NuGetAuditMode=all"} {
		name := bridge.OptOut(optOut)
		expect(t, nil, files{
			"App.csproj":            project(`Sdk="Microsoft.NET.Sdk"`, ""),
			"Directory.Build.props": "<Project><PropertyGroup><" + name + ">false</" + name + `></PropertyGroup><Import Project="Common.props" /></Project>`,
			"Common.props":          `<Project Base="10" />`,
		}, want)
	}
}

func TestAnOptOutKeepsTheUsersEqualValue(t *testing.T) {
	expect(t, nil, files{
		"App.csproj":            project(`Sdk="Microsoft.NET.Sdk"`, "<TargetFramework>net8.0</TargetFramework><NuGetAuditMode>all</NuGetAuditMode>"),
		"Directory.Build.props": `<Project><PropertyGroup><BaseSetsNuGetAuditMode>false</BaseSetsNuGetAuditMode></PropertyGroup><Import Project="Common.props" /></Project>`,
		"Common.props":          `<Project Base="10" />`,
	}, "NuGetAuditMode=all")
}

func TestAnOldStyleProjectIsLeftAlone(t *testing.T) {
	expect(t, nil, files{
		"App.csproj":   `<Project><Import Project="Common.props" /><PropertyGroup><TargetFrameworkVersion>v4.8</TargetFrameworkVersion></PropertyGroup></Project>`,
		"Common.props": `<Project Base="10" />`,
	}, "TargetFramework= NuGetAuditMode=")
}

// Outside Windows, MSBuild turns the backslashes of text that starts with the name of a folder.
func TestFoldersNamedLikeTheAttributes(t *testing.T) {
	expect(t, nil, files{"App.csproj": project(`Base="9" Type="Console"`, ""), "Base/A.cs": "", "Type/B.cs": ""}, "TargetFramework=net9.0 OutputType=Exe")
}

func TestNextYearsBaseIsOneFile(t *testing.T) {
	latest, err := os.ReadFile("../../bases/data/11.0.100.props")
	if err != nil {
		t.Fatal(err)
	}
	next := strings.Replace(string(latest), "net11.0</TargetFramework>", `net12.0</TargetFramework>
		<UseFeature Previous="false" AppliesTo="executable" Supply="never" Description="a -- &lt;b&gt; -">true</UseFeature>
		<Greeting>a &amp; &lt;b&gt;</Greeting>`, 1)
	set, err := bases.Load(cases.Lay(t, files{"11.0.100.props": string(latest), "12.0.100.props": next}))
	if err != nil {
		t.Fatal(err)
	}
	expect(t, set, files{"App.csproj": project(`Base="12" Type="Console"`, `<Seen>$(Greeting.Replace(' ', ''))</Seen>`)}, "TargetFramework=net12.0 UseFeature= Seen=a&<b>")
	expect(t, set, files{"App.csproj": project(`Base="11" Type="Console"`, "<TargetFramework>net12.0</TargetFramework>")}, "UseFeature=false")
	for _, name := range bridge.Names() {
		if err := xmldoc.Verify(bridge.New(set).File(name)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
