package wiring_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// With the bridge on disk, an MSBuild that ignores both attributes must give what real MSBuild was recorded to give.
func TestRecordedCasesWithTheBridgeOnDisk(t *testing.T) {
	type recording struct {
		cases.Case
		Want map[string]string `json:"want"`
	}
	for _, recorded := range cases.Load[recording](t, "base") {
		t.Run(recorded.Name, func(t *testing.T) {
			t.Parallel()
			root := recorded.Lay(t)
			install(t, root)
			evaluation := evaluateAsStock(t, root, recorded.Project, recorded.Global)
			for name, want := range recorded.Want {
				if got := evaluation.Property(name); got.Unknown != nil || !cases.Same(name, got.Text, want) {
					t.Errorf("%s is %q (%v), want %q", name, got.Text, got.Unknown, want)
				}
			}
			expect(t, inspect(t, root))
		})
	}
}

const (
	createdComment = "<!-- Makes MSBuild obey the Base and Type attributes of the projects under this folder. -->\n"
	pins           = "  <PropertyGroup Label=\"These properties added on upgrade from 8.0.100 to 9.0.100\" />\n"
	importsCommon  = "  <Import Project=\"Common.props\" />\n"
	sdkProps       = "  <Import Project=\"Sdk.props\" Sdk=\"Microsoft.NET.Sdk\" />\n"
	sdkTargets     = "  <Import Project=\"Sdk.targets\" Sdk=\"Microsoft.NET.Sdk\" />\n"
)

func sdk(name string) string { return "  <Sdk Name=\"" + name + "\" />\n" }

func oneDown(wiring string) string { return strings.ReplaceAll(wiring, ".base", "../.base") }

func TestInstall(t *testing.T) {
	noDirectoryProps := group("<ImportDirectoryBuildProps>false</ImportDirectoryBuildProps>")
	for name, test := range map[string]struct{ before, changed files }{
		"nothing declared": {files{"A/A.csproj": plain}, nil},
		"a file is created": {
			files{"A/A.csproj": declaring},
			files{"Directory.Build.props": createdComment + element("", importsRoot)},
		},
		"a created file takes the project's line ends": {
			files{"A/A.csproj": strings.ReplaceAll(declaring, "\n", "\r\n")},
			files{"Directory.Build.props": strings.ReplaceAll(createdComment+element("", importsRoot), "\n", "\r\n")},
		},
		"only the nearest file of a project that declares": {
			files{"a/A.csproj": declaring, "b/B.csproj": plain, "a/Directory.Build.props": emptyProps, "b/Directory.Build.props": emptyProps},
			files{"a/Directory.Build.props": element("", oneDown(importsRoot))},
		},
		"below the pins": {
			files{"A/A.csproj": plain, "Directory.Build.props": element(`Base="9"`, pins, group("<A>1</A>"))},
			files{"Directory.Build.props": element(`Base="9"`, importsRoot, pins, wiresBase, group("<A>1</A>"))},
		},
		"an import that no evaluation takes": {
			files{"A/A.csproj": plain, "eng/CI.props": element(`Base="9"`)},
			files{"eng/CI.props": element(`Base="9"`, oneDown(wiresBase))},
		},
		"wiring that comes too late moves up": {
			files{"A/A.csproj": declaring, "Directory.Build.props": element("", importsCommon, importsRoot), "Common.props": element(`Base="8"`, wiresBase)},
			files{"Directory.Build.props": element("", importsRoot, importsCommon)},
		},
		"half the wiring": {
			files{"A/A.csproj": plain, "Directory.Build.props": element(`Base="9"`, importsRoot, wiresBase[:strings.Index(wiresBase, "  <Import")])},
			files{"Directory.Build.props": element(`Base="9"`, importsRoot, wiresBase)},
		},
		"wiring that has lost its Base": {
			files{"A/A.csproj": declaring, "Directory.Build.props": element("", importsRoot, wiresBase)},
			files{"Directory.Build.props": element("", importsRoot)},
		},
		"a Type that was edited": {
			files{"A/A.csproj": element(`Type="Web"`, sdk("Microsoft.NET.Sdk")), "Directory.Build.props": element("", importsRoot)},
			files{"A/A.csproj": element(`Type="Web"`, sdk("Microsoft.NET.Sdk.Web"))},
		},
		"a Type beside an SDK from NuGet": {
			files{"A/A.csproj": element(`Type="console"`, sdk("Other.Sdk")), "Directory.Build.props": emptyProps},
			files{"A/A.csproj": element(`Type="console"`, sdk("Microsoft.NET.Sdk"), sdk("Other.Sdk")), "Directory.Build.props": element("", importsRoot)},
		},
		"an SDK that is not modelled": {
			files{"A/A.csproj": element(`Sdk="MSTest.Sdk/3.6.0" Base="9"`), "Directory.Build.props": emptyProps},
			files{"Directory.Build.props": element("", importsRoot)},
		},
		"an SDK that is not modelled, under a Base": {
			files{"A/A.csproj": element(`Sdk="MSTest.Sdk/3.6.0"`), "Directory.Build.props": element(`Base="9"`)},
			files{"Directory.Build.props": element(`Base="9"`, importsRoot, wiresBase)},
		},
		"a project that reads no Directory.Build.props": {
			files{"A.csproj": element(`Base="9"`, noDirectoryProps, sdkProps, sdkTargets), "Directory.Build.props": emptyProps},
			files{"A.csproj": element(`Base="9"`, importsRoot, noDirectoryProps, sdkProps, sdkTargets)},
		},
		"a missing import": {
			files{"A/A.csproj": element(`Sdk="Microsoft.NET.Sdk" Base="9"`, importsCommon), "Directory.Build.props": emptyProps},
			files{"Directory.Build.props": element("", importsRoot)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			root := cases.Lay(t, test.before)
			install(t, root)
			expectFiles(t, usersFiles(t, root), merged(test.before, test.changed))
			if _, exists := cases.Read(t, root)[".base/Base.targets"]; exists != (test.changed != nil) {
				t.Errorf("the folder exists: %v", exists)
			}
		})
	}
}

func TestACreatedFileHidesNoParent(t *testing.T) {
	outer := cases.Lay(t, files{"Directory.Build.props": element("", group("<Company>Outer</Company>")), "repo/.git/HEAD": "", "repo/A/A.csproj": declaring})
	root := filepath.Join(outer, "repo")
	install(t, root)
	evaluation := evaluateAsStock(t, root, "A/A.csproj", nil)
	expect(t, []string{evaluation.Property("Company").Text, evaluation.Property("TargetFramework").Text}, "Outer", "net9.0")

	if err := os.Remove(filepath.Join(outer, "Directory.Build.props")); err != nil {
		t.Fatal(err)
	}
	expect(t, []string{evaluateAsStock(t, root, "A/A.csproj", nil).Property("TargetFramework").Text}, "net9.0")
}

func TestWhereTheFolderGoes(t *testing.T) {
	for name, test := range map[string]struct {
		more files
		want string
	}{
		"in PATH":                  {files{}, "src/.base"},
		"beside a file above PATH": {files{"Directory.Build.props": emptyProps}, ".base"},
		"where one is":             {files{".base/Project.props": ""}, ".base"},
		"where the wiring says":    {files{"Directory.Build.props": element("", strings.Replace(importsRoot, ".base", `$(MSBuildThisFileDirectory)eng\.base`, 1))}, "eng/.base"},
	} {
		t.Run(name, func(t *testing.T) {
			root := cases.Lay(t, merged(files{".git/HEAD": "", "src/A/A.csproj": declaring}, test.more))
			var folders []string
			for _, file := range install(t, filepath.Join(root, "src")).Files {
				if folder, found := strings.CutSuffix(file.Path, "/Base.targets"); found {
					folders = append(folders, folder)
				}
			}
			expect(t, folders, test.want)
			expect(t, []string{evaluateAsStock(t, root, "src/A/A.csproj", nil).Property("TargetFramework").Text}, "net9.0")
		})
	}
}

func TestOneFileThroughTwoLinks(t *testing.T) {
	root := cases.Lay(t, files{"Directory.Build.props": emptyProps, "A.csproj": declaring, "b/B.csproj": declaring})
	if err := os.Symlink("../Directory.Build.props", filepath.Join(root, "b/Directory.Build.props")); err != nil {
		t.Skip(err)
	}
	install(t, root)
	expect(t, []string{cases.Read(t, root)["Directory.Build.props"]}, element("", importsRoot))
	for _, project := range []string{"A.csproj", "b/B.csproj"} {
		expect(t, []string{evaluateAsStock(t, root, project, nil).Property("TargetFramework").Text}, "net9.0")
	}
}

func TestRefusals(t *testing.T) {
	body := func(properties string) files {
		return files{"A/A.csproj": element(`Sdk="Microsoft.NET.Sdk" Base="9"`, group(properties))}
	}
	for name, test := range map[string]struct {
		files        files
		place, cause string
	}{
		"an unknown Base":     {files{"A/A.csproj": element(`Type="Console" Base="99"`)}, "bad-input A/A.csproj:1", "no Base 99"},
		"a name that is ours": {body("<baseVersion>1.2</baseVersion>"), "missing-bridge A/A.csproj:2", "needs the property baseVersion"},
		"the hook overwritten": {
			merged(body("<BeforeMicrosoftNETSdkTargets>$(MSBuildThisFileDirectory)x.targets</BeforeMicrosoftNETSdkTargets>"), files{"A/x.targets": emptyProps}),
			"missing-bridge A/A.csproj:2", "drops the bridge",
		},
		"a Base met too late": {
			files{"A/A.csproj": element(`Sdk="Microsoft.NET.Sdk"`, group("<TargetFramework>net9.0</TargetFramework>")), "Directory.Build.targets": element(`Base="9"`)},
			"missing-bridge Directory.Build.targets:1", "after the SDK",
		},
		"another letter case": {files{"A/A.csproj": declaring, "directory.build.props": emptyProps}, "missing-bridge directory.build.props:0", "not on Linux"},
	} {
		t.Run(name, func(t *testing.T) {
			planned := planBridge(t, cases.Lay(t, test.files))
			expect(t, findings(planned), test.place)
			if planned.Outcome != plan.Refused || !strings.Contains(planned.Findings[0].Message, test.cause) {
				t.Errorf("%s: %v", planned.Outcome, planned.Findings)
			}
		})
	}
}
