package realsdk_test

import (
	"strings"
)

// kind is a sort of project. Its settings are NAME=VALUE, with spaces between them.
type kind struct {
	sdk       string // what follows Microsoft.NET.Sdk
	extension string // .csproj if empty
	platform  string // what follows the framework
	settings  string
}

var kinds = map[string]kind{
	"library":        {},
	"console":        {settings: "OutputType=Exe"},
	"fsharp":         {extension: ".fsproj", settings: "OutputType=Exe"},
	"visual-basic":   {extension: ".vbproj", settings: "OutputType=Exe"},
	"web":            {sdk: ".Web"},
	"web-trimmed":    {sdk: ".Web", settings: "PublishTrimmed=true"},
	"web-aot":        {sdk: ".Web", settings: "PublishAot=true"},
	"worker":         {sdk: ".Worker"},
	"razor":          {sdk: ".Razor"},
	"wasm":           {sdk: ".BlazorWebAssembly"},
	"wpf":            {platform: "-windows", settings: "OutputType=WinExe UseWPF=true"},
	"winforms":       {platform: "-windows10.0.19041", settings: "OutputType=WinExe UseWindowsForms=true"},
	"rid":            {settings: "OutputType=Exe RuntimeIdentifier=linux-x64"},
	"self-contained": {settings: "OutputType=Exe SelfContained=true"},
	"single-file":    {settings: "OutputType=Exe RuntimeIdentifier=win-x64 SelfContained=true PublishSingleFile=true PublishReadyToRun=true"},
	"trimmed":        {settings: "OutputType=Exe PublishTrimmed=true"},
	"aot":            {settings: "OutputType=Exe PublishAot=true TreatWarningsAsErrors=true"},
	"aot-library":    {settings: "IsAotCompatible=true"},
	"tool":           {settings: "OutputType=Exe PackAsTool=true"},
	"rid-tool":       {settings: "OutputType=Exe PackAsTool=true RuntimeIdentifiers=win-x64;linux-x64"},
	"server-gc":      {settings: "OutputType=Exe ServerGarbageCollection=true InvariantGlobalization=true"},
	"test":           {settings: "IsTestProject=true"},
	"package":        {settings: "GenerateDocumentationFile=true GeneratePackageOnBuild=true IncludeSymbols=true ContinuousIntegrationBuild=true"},
	"preview":        {settings: "EnablePreviewFeatures=true AnalysisLevel=preview"},
	"strict":         {settings: "Nullable=enable ImplicitUsings=enable AnalysisLevel=latest-recommended EnforceCodeStyleInBuild=true"},
}

// path is where the project of a kind lies, in a folder of that name.
func (k kind) path(folder string) string {
	if k.extension == "" {
		return folder + "/App.csproj"
	}
	return folder + "/App" + k.extension
}

// project is the text of a project file for one framework, or for several with semicolons between them.
func (k kind) project(frameworks string) string {
	settings := "TargetFramework=" + frameworks + k.platform
	if strings.Contains(frameworks, ";") {
		settings = "TargetFrameworks=" + strings.ReplaceAll(frameworks, ";", k.platform+";") + k.platform
	}
	text := "<Project Sdk=\"Microsoft.NET.Sdk" + k.sdk + "\">\n  <PropertyGroup>\n"
	for setting := range strings.FieldsSeq(settings + " " + k.settings) {
		name, value, _ := strings.Cut(setting, "=")
		text += "    <" + name + ">" + value + "</" + name + ">\n"
	}
	return text + "  </PropertyGroup>\n</Project>\n"
}
