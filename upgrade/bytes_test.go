package upgrade_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"dotnet-base/upgrade"
)

// Other upgraders have lost each of these on the way through a parser.
func TestOnlyTheFrameworkChanges(t *testing.T) {
	const slot = "\x01" // stands for the framework
	project := csproj(single(slot))
	around := func(markup string) string { return csproj(single(slot), markup+"\n") }
	for name, template := range map[string]string{
		"CRLF":                   strings.ReplaceAll(project, "\n", "\r\n"),
		"CR":                     strings.ReplaceAll(project, "\n", "\r"),
		"mixed line ends":        strings.Replace(project, "\n", "\r\n", 2),
		"no final newline":       strings.TrimSpace(project),
		"byte order mark":        "\uFEFF" + project,
		"Windows-1252":           `<?xml version="1.0" encoding="Windows-1252"?>` + "\n<!-- \xa9 M\xfcller -->\n" + project,
		"declaration":            "<?xml  version='1.0' encoding='utf-8' ?>\n" + project,
		"2003 namespace":         strings.Replace(project, "<Project", `<Project xmlns="http://schemas.microsoft.com/developer/msbuild/2003"`, 1),
		"SDK as an element":      strings.Replace(project, ` Sdk="Microsoft.NET.Sdk">`, `><Sdk Name="Microsoft.NET.Sdk"/>`, 1),
		"escapes":                around(`<PropertyGroup><A>a > b &gt; &#99; "d" &quot;</A><B><![CDATA[<e>]]></B></PropertyGroup>`),
		"single quotes":          around(`<ItemGroup><PackageReference Include='P' version = '1.0.0'/></ItemGroup>`),
		"empty elements":         around(`<ItemGroup><None Include="a"/><None Include="b"  /><None Include="c"></None></ItemGroup>`),
		"lines in an attribute":  around("<Target Name=\"T\"><Exec Command=\"echo a\n\t echo b\" /></Target>"),
		"> in a condition":       around(`<ItemGroup><PackageVersion Include="P" Version="1.0.0" Condition="2 > 1 and 1 &lt; 2" /></ItemGroup>`),
		"conditions on Platform": around(packageIf("'$(Platform)' == 'x86'", "A") + packageIf("'$(Platform)' == 'x64'", "B")),
		"framework in a comment": around("<!-- " + single("net8.0") + " -->"),
	} {
		t.Run(name, func(t *testing.T) {
			checkExactEdit(t, strings.Replace(template, slot, "net8.0", 1), strings.Replace(template, slot, "net10.0", 1))
		})
	}
	for name, order := range map[string]unicode.Endianness{"UTF-16 LE": unicode.LittleEndian, "UTF-16 BE": unicode.BigEndian} {
		t.Run(name, func(t *testing.T) {
			encode := func(framework string) string {
				encoded, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(csproj(single(framework) + "<!-- 𝄞 -->"))
				must(t, err)
				return encoded
			}
			checkExactEdit(t, encode("net8.0"), encode("net10.0"))
		})
	}
}

func checkExactEdit(t *testing.T, before, after string) {
	t.Helper()
	root, _ := scenario{files: files{"App.csproj": before}, options: upgrade.Options{Keep: upgrade.KeepNone}}.run(t)
	checkSameFiles(t, "the upgrade", files{"App.csproj": read(t, root, "App.csproj")}, files{"App.csproj": after})
	checkReleaseAll(t, files{"App.csproj": before})
}

func TestReleasingPinsClosesAnEmptyProjectAgain(t *testing.T) {
	for _, ending := range []string{" />", "/>\r\n", "></Project>", ">\n</Project>\n", ">\n\n</Project>\n"} {
		checkReleaseAll(t, files{"App.csproj": `<Project Base="8" Type="Console"` + ending})
	}
}

func TestPinsTakeTheirNeighboursLayout(t *testing.T) {
	scenario{
		files:    files{"App.csproj": strings.NewReplacer("\n", "\r\n", "  ", "\t").Replace(app)},
		contains: map[string][]string{"App.csproj": {"\r\n\t<PropertyGroup Label=", "-->\r\n\t\t<LangVersion>12.0</LangVersion>\r\n"}},
		lacks:    map[string][]string{"App.csproj": {"  ", ">\n"}},
	}.run(t)
}

func TestUnchangedFilesAreNotWritten(t *testing.T) {
	root := lay(t, files{"App.csproj": app, "Directory.Build.targets": "<Project>\n\n</Project>"})
	locked, long := filepath.Join(root, "Directory.Build.targets"), time.Unix(1e9, 0)
	must(t, os.Chtimes(locked, long, long))
	must(t, os.Chmod(locked, 0o444))
	must(t, provedPlan(t, upgrade.Options{To: net10}, root).Write(t.Context()))
	info, err := os.Stat(locked)
	must(t, err)
	if !info.ModTime().Equal(long) {
		t.Errorf("%s was written", locked)
	}
}

func TestALinkedFileIsEditedOnceAndStaysALink(t *testing.T) {
	root := lay(t, files{"eng/shared.props": props(single("net8.0")), "A/A.csproj": csproj(""), "B/B.csproj": csproj("")})
	for _, folder := range []string{"A", "B"} {
		if err := os.Symlink("../eng/shared.props", filepath.Join(root, folder, "Directory.Build.props")); err != nil {
			t.Skipf("no links here: %v", err)
		}
	}
	must(t, provedPlan(t, upgrade.Options{To: net10}, root).Write(t.Context()))
	if shared := read(t, root, "eng/shared.props"); strings.Count(shared, "net10.0") != 1 || strings.Count(shared, "<LangVersion>") != 1 {
		t.Errorf("the target is:\n%s", shared)
	}
	_, err := os.Readlink(filepath.Join(root, "A", "Directory.Build.props"))
	must(t, err)
}

func TestSolutionsSelectProjects(t *testing.T) {
	for name, solution := range map[string]string{
		"Only.sln": "Microsoft Visual Studio Solution File, Format Version 12.00\r\n" +
			`Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "A", "A\A.csproj", "{11111111-1111-1111-1111-111111111111}"` + "\r\nEndProject\r\n",
		"Only.slnx": `<Solution><Folder Name="/src/"><Project Path="A/A.csproj" /></Folder></Solution>`,
		"Only.slnf": `{"solution": {"path": "All.slnx", "projects": ["A\\A.csproj"]}}`,
	} {
		t.Run(name, func(t *testing.T) {
			scenario{
				files: files{
					name: solution, "A/A.csproj": app, "B/B.csproj": app,
					"All.slnx": `<Solution><Project Path="A/A.csproj" /><Project Path="B/B.csproj" /></Solution>`,
				},
				paths: []string{name}, contains: map[string][]string{"A/A.csproj": {"net10.0"}}, unchanged: []string{"B/B.csproj"},
			}.run(t)
		})
	}
}

func TestAChangeToAFileThatWasOnlyReadStopsTheWrite(t *testing.T) {
	root := lay(t, files{"App.csproj": app, "Directory.Build.targets": props("")})
	result := provedPlan(t, upgrade.Options{To: net10}, root)
	must(t, os.WriteFile(filepath.Join(root, "Directory.Build.targets"), []byte(props("<LangVersion>9</LangVersion>")), 0o644))
	if err := result.Write(t.Context()); err == nil || !strings.Contains(err.Error(), "Directory.Build.targets") || read(t, root, "App.csproj") != app {
		t.Errorf("a stale plan is written, or its error does not name the file: %v", err)
	}
}
