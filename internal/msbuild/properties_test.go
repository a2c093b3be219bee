package msbuild_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

const netSdk = `Sdk="Microsoft.NET.Sdk"`

func TestUnknownSpreadsOnlyToWhatDependsOnIt(t *testing.T) {
	unknown := properties("<U>" + clock + "</U>")
	inDoubt := `Condition="'$(U)' == 'x'"`
	expectAll(t, map[string]expectation{
		"through values and functions":  {scenario{body: unknown + properties("<A>x$(U)</A><B>$(A.Length)</B><C>c</C>")}, "A=? B=? C=c"},
		"until it is overwritten":       {scenario{body: unknown + properties("<U>known</U><A>$(U)</A>")}, "U=known A=known"},
		"through a condition":           {scenario{body: unknown + properties("<A "+inDoubt+">a</A>")}, "A=?"},
		"unless either way is the same": {scenario{body: unknown + properties("<A>a</A><A "+inDoubt+">a</A>")}, "A=a"},
		"unless another term decides": {scenario{body: unknown + properties(
			`<A Condition="'$(U)' == 'x' or true">a</A><B Condition="'$(U)' == 'x' and false">b</B>`)}, "A=a B="},
		"unless a global property wins":   {scenario{body: unknown, global: map[string]string{"u": "g"}}, "U=g"},
		"a fault that may not be reached": {scenario{body: unknown + properties("<A "+inDoubt+">$(B.Substring(9))</A>")}, "A=?"},
		"into the later branches of a Choose": {scenario{body: unknown + "<Choose><When Condition='false'>" + properties("<A>a</A>") +
			"</When><When " + inDoubt + ">" + properties("<B>b</B>") + "</When><When Condition='true'>" + properties("<C>c</C>") +
			"</When><Otherwise>" + properties("<D>d</D>") + "</Otherwise></Choose>" + properties("<E>e</E>")}, "A= B=? C=? D= E=e"},
		"through the model": {scenario{attributes: netSdk, body: properties("<TargetFramework>net8.0</TargetFramework><VersionSuffix>" + clock + "</VersionSuffix>")},
			"Version=? PackageVersion=? LangVersion=12.0"},
		"from an SDK that cannot be read": {scenario{attributes: `Sdk="Some.Sdk/1.0"`, body: properties("<A>a</A><B>$(C)</B>")}, "A=a B=? C=?"},
		"unless that is skipped":          {scenario{attributes: `Sdk="Some.Sdk/1.0"`, body: properties("<B>$(C)</B>"), skipUnread: true}, "B= C="},
		"from an import in doubt":         {scenario{body: unknown + `<Import Project="a.props" ` + inDoubt + "/>"}, "Anything=?"},
		"from the install folder":         {scenario{body: properties(`<A>$(MSBuildToolsPath)</A><B Condition="Exists('$(MSBuildToolsPath)/../../x')">b</B>`)}, "A=? B=?"},
	})
}

func TestRulesBeyondTheRecordedCases(t *testing.T) {
	registry := properties(`<A>$(Registry:HKEY_CURRENT_USER\Software\X@Y)</A>`)
	expectAll(t, map[string]expectation{
		"Linux has no registry":         {scenario{body: registry}, "A="},
		"Windows has":                   {scenario{body: registry, os: msbuild.Windows}, "A=? OS=Windows_NT"},
		"an old web project":            {scenario{body: properties(`<A Condition="'$(Solutions.VSVersion)' == ''">a</A>`)}, "A=a"},
		"a When may have any attribute": {scenario{body: `<Choose><When Condition="true" Note="x">` + properties("<A>a</A>") + "</When></Choose>"}, "A=a"},
		"a wildcard that ends in two stars": {scenario{body: `<Import Project="more/**" />`,
			files: map[string]string{"src/more/deep/a.props": project(properties("<A>a</A>"))}}, "A=a"},
		"a star in the importing folder is no wildcard": {scenario{body: `<Import Project="a%2ab/all.props" />`, files: map[string]string{
			"src/a*b/all.props": project(`<Import Project="*.targets" />`),
			"src/a*b/1.targets": project(properties("<A>1</A>")), "src/axb/2.targets": project(properties("<B>2</B>")),
		}}, "A=1 B="},
		"TreatAsDefault yields, and AssignOnce holds": {scenario{body: properties(
			`<A>1</A><A TreatAsDefault="true">2</A><B TreatAsDefault="true">3</B><C AssignOnce="true">4</C><C>5</C>`)}, "A=1 B=3 C=4"},
		"restore's files are passed over": {scenario{attributes: netSdk, files: map[string]string{
			"src/obj/App.csproj.nuget.g.props": project(`<PropertyGroup Condition="'$(ExcludeRestorePackageImports)' != 'true'"><A>a</A></PropertyGroup>`),
			"src/obj/App.csproj.mine.props":    project(properties("<B>b</B>")),
		}}, "A= B=b"},
		"backslashes turn after a folder that exists": {scenario{body: properties(`<A>lib\a</A><B>Lib\a</B>`),
			files: map[string]string{"src/lib/a": ""}}, `A=lib/a B=Lib\a`},
	})
}

func TestWindowsPathRules(t *testing.T) {
	test := scenario{
		paths: ospath.Windows, attributes: netSdk,
		body: `<Import Project="..\BUILD/*.Props" /><Import Project="\home\repo\rooted.props" />` + properties(`
			<TargetFramework>net8.0</TargetFramework><Kept>..\a/b</Kept>
			<Full>$([System.IO.Path]::GetFullPath('../x/'))</Full><Found Condition="Exists('c:/HOME/repo/Rooted.props')">yes</Found>`),
		files: map[string]string{
			"directory.build.props": project(properties("<Root>$(MSBuildThisFileDirectory)</Root><NoRoot>$(MSBuildThisFileDirectoryNoRoot)</NoRoot>")),
			"build/a.props":         project(properties("<Times>$(Times)x</Times>") + `<Import Project="A.PROPS" />`),
			"rooted.props":          project(properties("<Rooted>$(MSBuildThisFileFullPath)</Rooted>")),
		},
	}
	expectProperties(t, test.mustEvaluate(t), `Root=C:\home\repo\ NoRoot=home\repo\ Times=x Rooted=C:\home\repo\rooted.props
		Kept=..\a/b Full=C:\home\repo\x\ Found=yes MSBuildProjectDirectoryNoRoot=home\repo\src
		OutputPath=bin\Debug\net8.0\ TargetPath=C:\home\repo\src\bin\Debug\net8.0\App.dll`)
}

func TestImportInAnotherLetterCaseWarns(t *testing.T) {
	evaluation := scenario{body: `<Import Project="../Build/A.props" />`, files: map[string]string{"build/a.props": project(properties("<A>a</A>"))}}.mustEvaluate(t)
	expectProperties(t, evaluation, "A=a")
	if len(evaluation.Warnings) != 1 || !strings.Contains(evaluation.Warnings[0].Cause, "fails on Linux") {
		t.Errorf("got the warnings %v", evaluation.Warnings)
	}
}

func TestReadsOS(t *testing.T) {
	for body, want := range map[string]bool{
		properties("<TargetFramework>net8.0</TargetFramework>"):  false,
		properties("<A>$(OS)</A>"):                               true,
		properties("<A>$([MSBuild]::IsOSUnixLike())</A>"):        true,
		items(`<A Include="a" Condition="'$(OS)' == 'Unix'" />`): true,
	} {
		if got := (scenario{attributes: netSdk, body: body}).mustEvaluate(t).ReadsOS; got != want {
			t.Errorf("%s: got %v", body, got)
		}
	}
}

func TestFaultsInTheModelPointAtTheUsersFiles(t *testing.T) {
	_, err := scenario{attributes: netSdk, files: map[string]string{"Directory.Build.props": "<Project>\n<Oops"}}.evaluate()
	expectError(t, err, "/home/repo/Directory.Build.props:2:")

	_, err = scenario{attributes: netSdk, body: properties("<TargetFramework>net8.0</TargetFramework>\n<AfterMicrosoftNETSdkTargets>/gone</AfterMicrosoftNETSdkTargets>")}.evaluate()
	if expectError(t, err, "App.csproj:2:1: cannot import /gone"); !errors.Is(err, msbuild.ErrMissingImport) {
		t.Errorf("%v is not a missing import", err)
	}
}

// The model's groups are replayed from recordings. Whatever differs between two builds must still show.
func TestRecordingsTellBuildsApart(t *testing.T) {
	files := map[string]string{"p3/bin/x": "", "p4/obj/x": ""}
	const projects = 40
	for i := range projects {
		settings := []string{"", "<OutputType>Exe</OutputType>", "<BaseOutputPath>" + clock + "</BaseOutputPath>", "", "",
			`<LangVersion AssignOnce="true" />`, fmt.Sprintf("<NoWarn>CS%d</NoWarn>", i)}[i%7]
		files[fmt.Sprintf("p%d/P%[1]d.csproj", i)] = fmt.Sprintf(`<Project %s %s>%s</Project>`, netSdk, []string{"", `Base="8"`}[i%2],
			properties(fmt.Sprintf("<TargetFramework>net%d.0</TargetFramework>%s", 6+i%5, settings)))
	}
	tree := newTree(ospath.Unix, files)
	evaluator := newEvaluator(tree)
	for worker, os := range []msbuild.OS{msbuild.Linux, msbuild.Windows, msbuild.Linux} {
		t.Run(fmt.Sprint(worker), func(t *testing.T) {
			t.Parallel()
			for i := range projects {
				for _, global := range []map[string]string{nil, {"Configuration": "Release"}, {"NuGetAudit": "", "OutDir": "out"}} {
					request := msbuild.Request{Project: tree.path(fmt.Sprintf("p%d/P%[1]d.csproj", i)), Global: global, OS: os}
					evaluation, err := evaluator.Evaluate(request)
					if err != nil {
						t.Fatal(err)
					}
					checkAgainstTraced(t, evaluator, request, evaluation)
					evaluation.Release()
				}
			}
		})
	}
}

func TestTrace(t *testing.T) {
	evaluation := scenario{
		trace: true, global: map[string]string{"G": "g"}, files: map[string]string{"src/a.props": project(properties("<A>1</A>"))},
		body: `<Import Project="a.props" /><Import Project="a.props" /><Import Project="none/*" />` +
			properties(`<B Condition="'$(A)' == '1'">$(A)2</B><G>x</G>`) +
			`<Choose><When Condition="false">` + properties("<C>3</C>") + `</When><When Condition="true" /><Otherwise>` + properties("<C>4</C>") + "</Otherwise></Choose>",
	}.mustEvaluate(t)
	var got strings.Builder
	for _, event := range evaluation.Trace {
		kind := [...]string{"enter", "leave", "skip-import", "assign", "skip", "read", "decide"}[event.Kind]
		if event.Kind == msbuild.Decide {
			event.Name = fmt.Sprint(event.Element.Name, " ", event.Holds)
		}
		fmt.Fprintln(&got, strings.Join(strings.Fields(kind+" "+strings.TrimPrefix(event.Name, "/home/repo/src/")+" "+event.Value.Text+" "+event.Reason), " "))
	}
	const want = `enter App.csproj
enter a.props
assign A 1
leave a.props
skip-import a.props it is already imported
skip-import none/* no file matches
read A 1
decide B true
read A 1
assign B 12
skip G a global property cannot be changed
decide When false
skip C the condition is false
decide When true
skip C an earlier When was taken
leave App.csproj
`
	if got.String() != want {
		t.Errorf("got:\n%swant:\n%s", &got, want)
	}
}
