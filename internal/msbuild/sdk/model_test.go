package sdk_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

// sample is a project. Its properties are written NAME=VALUE, with spaces between them.
type sample struct {
	sdk, extension       string // what follows Microsoft.NET.Sdk; .csproj if empty
	props, body, targets string
	os                   msbuild.OS
}

// TestRules covers what the recorded cases do not. The values come from the SDK's source and documentation, and ?
// stands for unknown.
func TestRules(t *testing.T) {
	for name, test := range map[string]struct {
		sample
		want string
	}{
		"a framework after the modelled SDK": {sample{sdk: ".Web", body: "TargetFramework=net11.0"},
			"LangVersion=15.0 AnalysisLevel=11.0 WarningLevel=11 NuGetAuditMode=all RestoreEnablePackagePruning=true"},
		"before .NET 5": {sample{body: "TargetFramework=netcoreapp3.1"},
			"LangVersion=8.0 AnalysisLevel= WarningLevel=3 EnableNETAnalyzers=false"},
		".NET Standard 2.1": {sample{body: "TargetFramework=netstandard2.1"}, "LangVersion=8.0 WarningLevel="},
		"the switches of .NET 5": {sample{sdk: ".Web", body: "TargetFramework=net5.0 PublishTrimmed=true"},
			"GenerateRuntimeConfigDevFile=true PreserveCompilationContext=true UseRazorSourceGenerator=false " +
				"AlwaysIncludeCoreFrameworkInRuntimeConfig=false EnableTrimAnalyzer="},
		"the switches of .NET 6": {sample{sdk: ".Web", body: "TargetFramework=net6.0 PublishTrimmed=true"},
			"GenerateRuntimeConfigDevFile=false PreserveCompilationContext= UseRazorSourceGenerator=true " +
				"AlwaysIncludeCoreFrameworkInRuntimeConfig=true EnableTrimAnalyzer=true"},
		"the switches of .NET 10": {sample{sdk: ".BlazorWebAssembly", body: "TargetFramework=net10.0"},
			"_RazorUseRoslynTokenizer=true LinkAlternativeRepresentationsToOriginalResource=EndpointProperty BlazorCacheBootResources="},
		"BinaryFormatter is an error": {sample{body: "TargetFramework=net7.0"}, "WarningsAsErrors=;NU1605;SYSLIB0011"},
		"unless it is asked for": {sample{body: "TargetFramework=net8.0 EnableUnsafeBinaryFormatterSerialization=true"},
			"WarningsAsErrors=;NU1605"},
		"no symbols beats a DebugType in props": {sample{props: "DebugSymbols=false DebugType=embedded", body: "TargetFramework=net8.0"},
			"DebugType=None"},
		"but not one in the body": {sample{props: "DebugSymbols=false", body: "TargetFramework=net8.0 DebugType=portable"},
			"DebugType=portable"},
		"no symbols in the body is too late": {sample{body: "TargetFramework=net8.0 DebugSymbols=false"}, "DebugType=portable"},
		"a level in targets is too late for pruning": {sample{body: "TargetFramework=net10.0", targets: "SdkAnalysisLevel=8.0.100"},
			"SdkAnalysisLevel=8.0.100 RestoreEnablePackagePruning=true"},
		"the Web SDK overrides props": {sample{sdk: ".Web", props: "ServerGarbageCollection=false OutputType=Library", body: "TargetFramework=net8.0"},
			"ServerGarbageCollection=true OutputType=Exe IsPackable=false"},
		"version and package": {sample{body: "TargetFramework=net8.0 VersionPrefix=2.1.0 VersionSuffix=rc.1 AssemblyName=Shop"},
			"Version=2.1.0-rc.1 PackageVersion=2.1.0-rc.1 PackageId=Shop Company=Shop AssemblyVersion="},
		"documentation": {sample{body: "TargetFramework=net8.0 GenerateDocumentationFile=true"}, "DocumentationFile=obj/Debug/net8.0/App.xml"},
		"documentation switched off": {sample{body: "TargetFramework=net8.0 DocumentationFile=a.xml GenerateDocumentationFile=false"},
			"DocumentationFile="},
		"symbols": {sample{props: "DefineConstants=A Configuration=Pre-Release", body: "TargetFramework=net8.0"},
			"DefineConstants=A;TRACE;PRE_RELEASE"},
		"AOT implies trimming": {sample{body: "TargetFramework=net8.0 PublishAot=true"}, "PublishTrimmed=true EnableAotAnalyzer=true"},
		"a version of Windows": {sample{sdk: ".WindowsDesktop", body: "TargetFramework=net8.0-windows10.0.19041 UseWPF=true"},
			"TargetPlatformVersion=10.0.19041.0 SupportedOSPlatformVersion=10.0.19041.0"},
		"any Windows": {sample{body: "TargetFramework=net8.0-windows"}, "TargetPlatformVersion=7.0"},
		"the inferred runtime follows the system": {sample{os: msbuild.MacOS, body: "TargetFramework=net8.0 OutputType=Exe SelfContained=true",
			props: "_HostArchitecture=arm64"}, "RuntimeIdentifier=osx-arm64 PlatformTarget=arm64"},
		"the implied runtime of .NET Framework is no folder": {sample{os: msbuild.Windows, body: "TargetFramework=net48 OutputType=Exe"},
			"OutDir=bin/Debug/net48/ PublishDir=bin/Debug/net48/publish/"},
		"a worker has symbols in every configuration": {sample{sdk: ".Worker", props: "Configuration=Release", body: "TargetFramework=net8.0"},
			"DebugSymbols=true"},
		"a library is not checked for its end of life": {sample{body: "TargetFramework=net6.0"}, "CheckEolTargetFramework= IsRidAgnostic=true"},
		"a trimmed publish takes the machine's runtime": {sample{os: msbuild.Linux, props: "_HostArchitecture=x64",
			body: "TargetFramework=net8.0 OutputType=Exe PublishTrimmed=true RuntimeIdentifiers=win-x64"},
			"RuntimeIdentifier= PublishRuntimeIdentifier=linux-x64 RuntimeIdentifiers=win-x64;linux-x64"},
		"what is not modelled is unknown": {sample{extension: ".fsproj", body: "TargetFramework=net8.0 BuildDependsOn=Mine"},
			"ProjectAssetsFile=? BuildDependsOn=? WarningsAsErrors=? NoSuchProperty="},
	} {
		t.Run(name, func(t *testing.T) {
			evaluator, request := test.lay(t)
			evaluation, err := evaluator.Evaluate(request)
			if err != nil {
				t.Fatal(err)
			}
			for setting := range strings.FieldsSeq(test.want) {
				property, want, _ := strings.Cut(setting, "=")
				got := evaluation.Property(property)
				if got.Unknown != nil {
					got.Text = "?"
				}
				if !cases.Same(property, got.Text, want) {
					t.Errorf("%s is %q, want %q", property, got.Text, want)
				}
			}
		})
	}
}

func TestOneSystemIsNotReplayedForAnother(t *testing.T) {
	evaluator, request := sample{props: "_HostArchitecture=x64", body: "TargetFramework=net8.0"}.lay(t)
	for range 2 {
		for os, want := range map[msbuild.OS]string{msbuild.Linux: "linux-x64", msbuild.Windows: "win-x64", msbuild.MacOS: "osx-x64"} {
			request.OS = os
			evaluation, err := evaluator.Evaluate(request)
			if err != nil {
				t.Fatal(err)
			}
			if got := evaluation.Property("NETCoreSdkRuntimeIdentifier").Text; got != want {
				t.Errorf("on %s it is %q", os, got)
			}
		}
	}
}

// BenchmarkModel evaluates a project that is nearly empty, so it measures the model.
func BenchmarkModel(b *testing.B) {
	evaluator, request := sample{body: "TargetFramework=net8.0 OutputType=Exe"}.lay(b)
	b.ReportAllocs()
	for b.Loop() {
		evaluation, err := evaluator.Evaluate(request)
		if err != nil {
			b.Fatal(err)
		}
		evaluation.Release()
	}
}

func (s sample) lay(t testing.TB) (*msbuild.Evaluator, msbuild.Request) {
	project := "App.csproj"
	if s.extension != "" {
		project = "App" + s.extension
	}
	root := cases.Lay(t, map[string]string{
		"Directory.Build.props":   "<Project>" + group(s.props) + "</Project>",
		project:                   `<Project Sdk="Microsoft.NET.Sdk` + s.sdk + `">` + group(s.body) + "</Project>",
		"Directory.Build.targets": "<Project>" + group(s.targets) + "</Project>",
	})
	return msbuild.New(msbuild.Config{Files: workspace.Disk()}), msbuild.Request{Project: filepath.Join(root, project), OS: s.os}
}

func group(settings string) string {
	var text strings.Builder
	for setting := range strings.FieldsSeq(settings) {
		name, value, _ := strings.Cut(setting, "=")
		text.WriteString("<" + name + ">" + value + "</" + name + ">")
	}
	return "<PropertyGroup>" + text.String() + "</PropertyGroup>"
}
