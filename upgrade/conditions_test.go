package upgrade_test

import (
	"cmp"
	"strings"
	"testing"

	"dotnet-base/upgrade"
)

func TestConditionsFollow(t *testing.T) {
	// TF stands for '$(TargetFramework)'.
	for _, test := range []struct{ before, moved, extended string }{
		{"TF == 'net8.0'", "TF == 'net10.0'", "TF == 'net8.0' or TF == 'net10.0'"},
		{" TF!='net8.0' ", " TF!='net10.0' ", " TF!='net8.0' and TF!='net10.0' "},
		{"'NET8.0' == TF", "'net10.0' == TF", "'NET8.0' == TF or 'net10.0' == TF"},
		{"TF == 'net8.0' And '$(A)' == ''", "TF == 'net10.0' And '$(A)' == ''", "(TF == 'net8.0' Or TF == 'net10.0') And '$(A)' == ''"},
		{"TF == 'net48' OR TF == 'net8.0'", "TF == 'net48' OR TF == 'net10.0'", "TF == 'net48' OR TF == 'net8.0' OR TF == 'net10.0'"},
		{"!(TF == 'net8.0')", "!(TF == 'net10.0')", "!(TF == 'net8.0' or TF == 'net10.0')"},
		{"Exists('.') and(TF == 'net8.0')", "Exists('.') and(TF == 'net10.0')", "Exists('.') and(TF == 'net8.0' or TF == 'net10.0')"},
		{
			"'$(Configuration)|$(TargetFramework)' == 'Debug|net8.0'", "'$(Configuration)|$(TargetFramework)' == 'Debug|net10.0'",
			"'$(Configuration)|$(TargetFramework)' == 'Debug|net8.0' or '$(Configuration)|$(TargetFramework)' == 'Debug|net10.0'",
		},
		{
			"!$(TargetFramework.StartsWith('net8'))", "!$(TargetFramework.StartsWith('net10.0'))",
			"!$(TargetFramework.StartsWith('net8')) and !$(TargetFramework.StartsWith('net10.0'))",
		},
		{
			"'$(TargetFrameworkVersion)' == 'v8.0'", "'$(TargetFrameworkVersion)' == 'v10.0'",
			"'$(TargetFrameworkVersion)' == 'v8.0' or '$(TargetFrameworkVersion)' == 'v10.0'",
		},
		{before: "$([MSBuild]::IsTargetFrameworkCompatible(TF, 'net8.0'))"},
		{before: "TF == 'net48'"},
		{before: "'$(Platform)' == 'x64'"},
	} {
		for frameworks, want := range map[string]string{single("net8.0"): test.moved, list("net48;net8.0"): test.extended} {
			spell := strings.NewReplacer("TF", "'$(TargetFramework)'").Replace
			t.Run(test.before, func(t *testing.T) {
				scenario{
					files:    files{"App.csproj": csproj(frameworks, packageIf(spell(test.before), "P"))},
					contains: map[string][]string{"App.csproj": {packageIf(spell(cmp.Or(want, test.before)), "P")}},
				}.run(t)
			})
		}
	}
}

func TestConditionsThatNeedCare(t *testing.T) {
	const is8, is9, is10 = "'$(TargetFramework)' == 'net8.0'", "'$(TargetFramework)' == 'net9.0'", "'$(TargetFramework)' == 'net10.0'"
	central := func(condition, version string) string {
		return `<ItemGroup><PackageVersion Include="P" Version="` + version + `" Condition="` + condition + `" /></ItemGroup>`
	}
	runScenarios(t, map[string]scenario{
		"a central version goes by those that use it": {
			files: files{
				"Directory.Packages.props": props("", central(is8, "8.0.0"), central(is9, "9.0.0")),
				"A/A.csproj":               csproj(single("net8.0")),
				"B/B.csproj":               csproj(single("net9.0"), `<ItemGroup><PackageReference Include="P" /></ItemGroup>`),
			},
			contains: map[string][]string{"Directory.Packages.props": {central(is8, "8.0.0"), central(is10, "9.0.0")}},
		},
		"a name inside a value is only noted": {
			files: files{
				"Directory.Build.props": props("<Tfm>net8.0</Tfm><MacTfm>$(Tfm)-macos</MacTfm>"),
				"A/A.csproj":            csproj(single("$(Tfm)")),
				"B/B.csproj": csproj(single("netstandard2.0"),
					`<ItemGroup><ProjectReference Include="../A/A.csproj" SetTargetFramework="TargetFramework=$(Tfm)" /></ItemGroup>`),
			},
			findings: []string{"follows-framework Directory.Build.props:3", "follows-framework B/B.csproj:5"},
		},
		"a shared file with two predecessors": {
			files: files{
				"Directory.Build.targets": props("", packageIf(is8, "Old"), packageIf(is9, "New")),
				"A/A.csproj":              csproj(single("net8.0")), "B/B.csproj": csproj(single("net9.0")),
			},
			contains: map[string][]string{"Directory.Build.targets": {
				packageIf("("+is10+" and '$(MSBuildProjectName)' == 'A')", "Old"), packageIf("("+is10+" and '$(MSBuildProjectName)' == 'B')", "New"),
			}},
		},
		"central versions follow": {
			files: files{
				"Directory.Packages.props": props("<ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>",
					`<ItemGroup><PackageVersion Include="P" Version="8.0.0" Condition="`+is8+`" /></ItemGroup>`),
				"App.csproj": csproj(single("net8.0"), `<ItemGroup><PackageReference Include="P" /></ItemGroup>`),
			},
			contains: map[string][]string{"Directory.Packages.props": {is10}},
		},
		"the author has prepared for the new framework": {
			files:    files{"App.csproj": csproj(list("net48;net8.0"), packageIf(is8, "P"), packageIf(is10, "P"))},
			contains: map[string][]string{"App.csproj": {packageIf(is8, "P") + packageIf(is10, "P")}},
			findings: []string{"differs-by-framework"},
		},
		"a range that ends is reported": {
			files:    files{"App.csproj": csproj(single("net8.0"), packageIf("!$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'net9.0'))", "Shim"))},
			findings: []string{"differs-by-framework App.csproj:5"},
		},
		"so is one around items that the proof does not compare": {
			files: files{"App.csproj": csproj(single("net8.0"),
				`<ItemGroup Condition="$([MSBuild]::IsTargetFrameworkCompatible('$(TargetFramework)', 'net9.0'))"><Compile Remove="Shim.cs" /></ItemGroup>`)},
			findings: []string{"differs-by-framework App.csproj:5"},
		},
		"a value computed from the framework": {
			files:    files{"App.csproj": csproj(single("net8.0") + "\n<Major>$(TargetFramework.Substring(3))</Major>\n<Docs>docs/$(TargetFramework)</Docs>")},
			findings: []string{"differs-by-framework App.csproj:4", "follows-framework App.csproj:5"},
		},
		"a Choose in props is decided before the project's body": {
			files: files{
				"Directory.Build.props": props("", `<Choose><When Condition="`+is8+`"><PropertyGroup><Seen>yes</Seen></PropertyGroup></When></Choose>`),
				"App.csproj":            csproj(single("net8.0")),
			},
			contains: map[string][]string{"Directory.Build.props": {is10}},
		},
		"single quotes stay": {
			files:    files{"App.csproj": csproj(list("net48;net8.0"), `<PropertyGroup Condition='&apos;$(TargetFramework)&apos; == &apos;net8.0&apos;'><A>1</A></PropertyGroup>`)},
			options:  upgrade.Options{Keep: upgrade.KeepNone},
			contains: map[string][]string{"App.csproj": {`&apos;net8.0&apos; or &apos;$(TargetFramework)&apos; == &apos;net10.0&apos;'>`}},
		},
	})
}
