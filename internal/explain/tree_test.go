package explain

import (
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// withoutPhases keeps the tests apart from how the SDK model is divided.
func withoutPhases(nodes []*Node) (kept []*Node) {
	for _, node := range nodes {
		if node.Children = withoutPhases(node.Children); node.Kind == Phase {
			kept = append(kept, node.Children...)
		} else {
			kept = append(kept, node)
		}
	}
	return kept
}

func TestTree(t *testing.T) {
	imports := explainApp(t, files{
		"Directory.Build.props":     props(),
		"src/Directory.Build.props": props(`<Import Project="ci.props" Condition="'$(CI)' == 'true'" />`, group("<CustomAfterDirectoryBuildProps>$(MSBuildThisFileDirectory)hook.props</CustomAfterDirectoryBuildProps>")),
		"src/hook.props":            props(),
		"src/shared.props":          props(`<Import Project="hook.props" /><Import Project="none/*.props" />`),
		"Directory.Build.targets":   props(`<Import Project="Sdk.targets" Sdk="Acme" />`),
		app:                         sdkProject(`<Import Project="..\shared.props" />`, group("<TargetFramework>net8.0</TargetFramework>")),
	}, nil).Imports()
	imports.Project.Children = withoutPhases(imports.Project.Children)
	expectText(t, imports.Text(), `src/App/App.csproj
├─ [Microsoft.NET.Sdk/Sdk.props]
│  ├─ src/Directory.Build.props
│  │  └─ ci.props  (skipped: the condition is false: '$(CI)' == 'true', where CI is "")
│  └─ src/hook.props  (through CustomAfterDirectoryBuildProps)
├─ the body of App.csproj
│  └─ src/shared.props
│     ├─ src/hook.props  (skipped: it is already imported)
│     └─ none/*.props  (skipped: no file matches)
└─ [Microsoft.NET.Sdk/Sdk.targets]
   └─ Directory.Build.targets
      └─ Acme/Sdk.targets  (unread: the SDK Acme is not part of the SDK model)

Never reached:
  Directory.Build.props: hidden by src/Directory.Build.props, which does not import it
`)
}

func TestUnreached(t *testing.T) {
	for name, c := range map[string]struct {
		files files
		want  string
	}{
		"chained":      {files{"Directory.Build.props": props(), "src/Directory.Build.props": props(`<Import Project="../Directory.Build.props" />`), app: sdkProject()}, ""},
		"no SDK":       {files{"Directory.Packages.props": props(), app: props()}, "Directory.Packages.props: nothing imports it"},
		"switched off": {files{"Directory.Build.targets": props(), app: sdkProject(group("<ImportDirectoryBuildTargets>false</ImportDirectoryBuildTargets>"))}, "Directory.Build.targets: nothing imports it"},
		"unread SDK": {files{"Directory.Build.props": props(), app: `<Project Sdk="Acme" />`},
			"Directory.Build.props: nothing that was read imports it, but the SDK Acme is not part of the SDK model (src/App/App.csproj:1:10)"},
	} {
		t.Run(name, func(t *testing.T) {
			_, got, _ := strings.Cut(explainApp(t, c.files, nil).Imports().Text(), "Never reached:")
			expectText(t, strings.TrimSpace(got), c.want)
		})
	}
}

func TestUnreachedForItsLetterCase(t *testing.T) {
	x := explainApp(t, files{"src/App/directory.build.props": props(), app: sdkProject()}, nil)
	if _, err := os.Stat(filepath.Join(filepath.Dir(x.Evaluation.Project.Path), "Directory.Build.props")); err == nil {
		t.Skip("this file system ignores letter case")
	}
	if got := x.Imports().Unreached; len(got) != 1 || got[0].Path != "src/App/directory.build.props" || got[0].Expected != "Directory.Build.props" {
		t.Errorf("got %+v", got)
	}
}

func TestMermaidLabelsStayText(t *testing.T) {
	label := regexp.MustCompile(`^flowchart LR\n  n0\["((?:[\pL\p{Nd} ./()-]|#\d+;)*)"\]\n  classDef`)
	syntax := regexp.MustCompile(`direction\s|^\s|^(-|\d+[.)])\s`)
	pieces := rapid.SampledFrom([]string{`"`, "]", "<b>", "`", "#35;", "&amp;", "%%", "-->", "\n", "é", " ", "-", "1.", "1)", "end", "direction", "LR", "$$", `\n`})
	cases.Property(t, 500, func(t *rapid.T) {
		name := strings.Join(rapid.SliceOf(pieces).Draw(t, "name"), "")
		chart := (&Imports{Project: &Node{Kind: UserFile, Name: name}}).Mermaid()
		match := label.FindStringSubmatch(chart)
		if match == nil || syntax.MatchString(match[1]) || html.UnescapeString(strings.ReplaceAll(match[1], "#", "&#")) != name {
			t.Fatalf("got:\n%s", chart)
		}
	})
}

func TestPreprocess(t *testing.T) {
	x := explainApp(t, files{
		"Directory.Build.props":   "\uFEFF<?xml version=\"1.0\"?>\r\n<Project>\r\n  <!-- first -->\r\n  <ImportGroup><Import Project=\"a--b.props\" /></ImportGroup>\r\n  <PropertyGroup><B>2</B></PropertyGroup>\r\n</Project>",
		"a--b.props":              "<Project>\n  <PropertyGroup><A>1 &amp; 1</A></PropertyGroup>\n</Project>",
		"Directory.Build.targets": "<Project />",
		app:                       sdkProject("\n  <Import Project=\"x\" Condition=\"false\" />\n  <ItemGroup />\n"),
	}, nil)
	expectText(t, x.Preprocess(), `<Project Sdk="Microsoft.NET.Sdk">
  <!-- [Microsoft.NET.Sdk/Sdk.props] -->
  <!-- begin Directory.Build.props -->
  <!-- first -->
  <!-- begin a- -b.props -->
  <PropertyGroup><A>1 &amp; 1</A></PropertyGroup>
  <!-- end a- -b.props -->
  <PropertyGroup><B>2</B></PropertyGroup>
  <!-- end Directory.Build.props -->
  <!-- the body of App.csproj -->
  <!-- x  (skipped: the condition is false: false) -->
  <ItemGroup />
  <!-- [Microsoft.NET.Sdk/Sdk.targets] -->
  <!-- begin Directory.Build.targets -->
  <!-- end Directory.Build.targets -->
</Project>
`)
}

// TestRecordedCases holds the answers to the trace, for every shape of import that the recorded cases have.
func TestRecordedCases(t *testing.T) {
	for _, kind := range []string{"imports", "directory-files", "base", "encodings"} {
		for _, c := range cases.Load[cases.Case](t, kind) {
			x, err := explainAt(c.Lay(t), c.Project, c.Global)
			if err != nil {
				continue // the case is of a fault
			}
			var assigned []string
			for _, event := range x.Evaluation.Trace {
				if event.Origin == msbuild.FromUser && (event.Kind == msbuild.Assign || event.Kind == msbuild.SkipAssign) {
					assigned = append(assigned, event.Name)
				}
			}
			if merged := propertiesIn(t, x.Preprocess()); !slices.Equal(merged, assigned) {
				t.Errorf("%s: the merged file sets %v, but the evaluation met %v", c.Name, merged, assigned)
			}
			for _, name := range assigned {
				history := x.History(name)
				won := slices.IndexFunc(history.Assignments, func(a Assignment) bool { return a.Outcome == Won })
				if history.Value.Text != nil && history.Source != "unset" && (won < 0 || history.Assignments[won].describe() != history.describe()) {
					t.Errorf("%s: the winner does not have the final value:\n%s", c.Name, history.Text(true))
				}
			}
		}
	}
}

func propertiesIn(t *testing.T, merged string) (names []string) {
	document, err := xmldoc.Parse("merged", rewrite.NewText(merged))
	if err != nil {
		t.Fatalf("%v\n%s", err, merged)
	}
	for element := range document.Root.Walk {
		if group := element.Parent; group != nil && group.Name == "PropertyGroup" && group.Parent.Name != "Target" {
			names = append(names, element.Name)
		}
	}
	return names
}
