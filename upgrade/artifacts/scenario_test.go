package artifacts_test

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/text/encoding/unicode"

	"dotnet-base/diff"
	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

var update = flag.Bool("update", false, "rewrite the section want of each scenario")

// scenario is a file of testdata. Its comment may have lines that start with "path:", "exclude:" or "select:" for the
// options and arguments, and "with:" for another file of testdata/shared whose files it takes too. Its last section,
// want, is what describe gives.
type scenario struct {
	path    string
	archive *txtar.Archive
	files   map[string]string
	options artifacts.Options
	paths   []string
}

func (s scenario) name() string { return strings.TrimSuffix(filepath.Base(s.path), ".txtar") }

func (s scenario) want() *txtar.File { return &s.archive.Files[len(s.archive.Files)-1] }

func scenarios(t *testing.T) []scenario {
	paths, err := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no scenarios:", err)
	}
	var all []scenario
	for _, path := range paths {
		all = append(all, load(t, path))
	}
	return all
}

func load(t *testing.T, path string) scenario {
	archive, err := txtar.ParseFile(path)
	must(t, err)
	s := scenario{path: path, archive: archive, files: map[string]string{}}
	for line := range strings.Lines(string(archive.Comment)) {
		switch key, value, _ := strings.Cut(strings.TrimSpace(line), ": "); key {
		case "with":
			maps.Copy(s.files, load(t, filepath.Join("testdata", "shared", value+".txtar")).files)
		case "path":
			s.options.Path = value
		case "exclude":
			s.options.Exclude = append(s.options.Exclude, value)
		case "select":
			s.paths = append(s.paths, value)
		}
	}
	for _, file := range archive.Files {
		if file.Name != "want" {
			s.files[file.Name] = string(file.Data)
		}
	}
	return s
}

// describe gives a plan's outcome, the projects that do not move, its findings, and every line that it changes.
func describe(result *plan.Plan) string {
	var text strings.Builder
	fmt.Fprintln(&text, result.Outcome)
	for _, p := range result.Projects {
		if p.Status == plan.Skipped {
			fmt.Fprintf(&text, "%s %s\n", p.Path, p.Reason)
		}
	}
	for _, f := range result.Findings {
		fmt.Fprintf(&text, "%s %s %s:%d %s\n", f.Severity, f.Rule, f.Location.Path, f.Location.Line, f.Message)
		if f.Remedy != "" {
			fmt.Fprintf(&text, "    %s\n", f.Remedy)
		}
	}
	for _, file := range result.Files {
		fmt.Fprintf(&text, "\n%s\n", file.Path)
		_, hunks, _ := strings.Cut(string(diff.Patch(file.Path, file.Before, file.After)), "\n@@")
		for line := range strings.Lines(hunks) {
			if line[0] == '-' || line[0] == '+' {
				text.WriteString(line)
			}
		}
	}
	return text.String()
}

func TestScenarios(t *testing.T) {
	for _, s := range scenarios(t) {
		t.Run(s.name(), func(t *testing.T) {
			t.Parallel()
			got := describe(convert(t, cases.Lay(t, s.files), s.options, s.paths...))
			if *update {
				s.want().Data = []byte(got)
				must(t, os.WriteFile(s.path, txtar.Format(s.archive), 0o644))
			}
			if want := string(s.want().Data); got != want {
				t.Errorf("%s", diff.Patch("want", []byte(want), []byte(got)))
			}
		})
	}
}

// A repository saved with byte order marks and CRLF gets the same edits and findings, in its own form.
func TestScenariosAsWindowsSavesThem(t *testing.T) {
	onWindows := func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") }
	for _, s := range scenarios(t) {
		t.Run(s.name(), func(t *testing.T) {
			t.Parallel()
			saved := map[string]string{}
			for name, content := range s.files {
				saved[name] = onWindows(content)
			}
			plain, got := planned(t, cases.Lay(t, s.files), s.options), planned(t, cases.Lay(t, saved), s.options)
			if !slices.Equal(places(plain), places(got)) || len(plain.Files) != len(got.Files) {
				t.Fatalf("got\n%s\nwant\n%s", describe(got), describe(plain))
			}
			for i, file := range plain.Files {
				if want := onWindows(string(file.After)); file.Before != nil && string(got.Files[i].After) != want {
					t.Errorf("%s is %q, want %q", file.Path, got.Files[i].After, want)
				}
			}
		})
	}
}

func places(result *plan.Plan) []string {
	var found []string
	for _, f := range result.Findings {
		found = append(found, fmt.Sprint(f.Rule, f.Location))
	}
	return found
}

// A new Directory.Build.props must not hide one above the repository.
func TestOuterPropsStaysInForce(t *testing.T) {
	outer := cases.Lay(t, map[string]string{
		"Directory.Build.props": "<Project><PropertyGroup><Company>Outer</Company></PropertyGroup></Project>",
		"repo/App.csproj":       `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>`,
	})
	root := filepath.Join(outer, "repo")
	result := convert(t, root, artifacts.Options{})
	if !strings.Contains(cases.Read(t, root)["Directory.Build.props"], "GetPathOfFileAbove") {
		t.Errorf("got %s", describe(result))
	}
	checkUnderArtifacts(t, root, "App.csproj")
}

func TestUTF16StaysUTF16(t *testing.T) {
	encoded := func(text string) string {
		bytes, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		must(t, err)
		return bytes
	}
	files := load(t, "testdata/shared/two.txtar").files
	files["run.ps1"] = encoded("# Größe\r\n& src\\App\\bin\\Debug\\net8.0\\App.exe")
	root := cases.Lay(t, files)
	convert(t, root, artifacts.Options{})
	if got, want := cases.Read(t, root)["run.ps1"], encoded("# Größe\r\n& artifacts\\bin\\App\\debug\\App.exe"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
