package companion

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/rogpeppe/go-internal/txtar"

	"dotnet-base/bases"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/tfm"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// A scenario is a file in testdata. In its files, «old→new» is a piece that changes: in a project's frameworks and in
// global.json by the test, elsewhere by Follow. Its "findings" are all that must be reported, and its "target" is 10
// if there is none. A project that is given as only its frameworks is filled out.
type scenario struct {
	target        string
	findings      []string
	before, after map[string]string
}

var (
	changePattern     = regexp.MustCompile(`(?s)«(.*?)→(.*?)»`)
	frameworksPattern = regexp.MustCompile(`<TargetFrameworks?>(.*?)<`)
)

func loadScenario(t *testing.T, path string) scenario {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s := scenario{target: "10", before: map[string]string{}, after: map[string]string{}}
	for _, file := range archive.Files {
		text := string(file.Data)
		switch {
		case file.Name == "target":
			s.target = strings.TrimSpace(text)
			continue
		case file.Name == "findings":
			s.findings = strings.Split(strings.TrimSpace(text), "\n")
			continue
		case strings.HasSuffix(file.Name, "proj") && !strings.HasPrefix(text, "<"):
			text = fmt.Sprintf("<Project Sdk=\"Microsoft.NET.Sdk\">\n<PropertyGroup><TargetFrameworks>%s</TargetFrameworks></PropertyGroup>\n</Project>\n", strings.TrimSpace(text))
		}
		s.before[file.Name], s.after[file.Name] = changePattern.ReplaceAllString(text, "$1"), changePattern.ReplaceAllString(text, "$2")
	}
	return s
}

// upgradeProjects does the caller's part.
func (s scenario) upgradeProjects(d *draft.Draft, encode func(string) string) (Upgrade, error) {
	target, err := bases.ParseVersion(s.target)
	upgrade := Upgrade{Target: &bases.Base{Version: target}}
	for _, name := range slices.Sorted(maps.Keys(s.before)) {
		path, before, after := filepath.Join(d.Repository.Root, name), s.before[name], s.after[name]
		switch {
		case strings.HasSuffix(name, "proj"):
			old, next := frameworksPattern.FindStringSubmatch(before), frameworksPattern.FindStringSubmatch(after)
			if old == nil {
				continue // its frameworks are not known
			}
			upgrade.Projects = append(upgrade.Projects, projectOf(path, old[1], next[1]))
			after = strings.Replace(before, old[0], next[0], 1)
		case filepath.Base(name) == "global.json" && before != after:
			sdkOf := func(text string) string { return textfile.ParseJSON(rewrite.NewText(text)).Get("sdk", "version").Text }
			upgrade.OldSDKs, upgrade.NewSDK = append(upgrade.OldSDKs, sdkOf(before)), sdkOf(after)
		default:
			continue
		}
		text, _ := rewrite.Decode([]byte(encode(after)))
		d.Put(path, "upgrade", text)
	}
	return upgrade, err
}

// projectOf takes each new framework to succeed the last old one for its platform.
func projectOf(path, before, after string) Project {
	project := Project{Path: path, Before: tfm.ParseList(before), After: tfm.ParseList(after), Successors: map[string]tfm.Framework{}}
	project.PinsIndirect = true // so that it is evaluated whatever its packages are
	for _, next := range project.After {
		for _, old := range slices.Backward(project.Before) {
			if !slices.Contains(project.Before, next) && old.Suffix() == next.Suffix() {
				project.Successors[old.Name] = next
				break
			}
		}
	}
	return project
}

func (s scenario) plan(t *testing.T, root string, encode func(string) string) *plan.Plan {
	result, err := draft.Run(t.Context(), plan.Input{Paths: []string{root}}, func(d *draft.Draft) error {
		upgrade, err := s.upgradeProjects(d, encode)
		if err == nil {
			err = d.Apply()
		}
		if err != nil {
			return err
		}
		return Follow(t.Context(), d, upgrade)
	})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// follow runs on files, and returns what they become and the findings.
func (s scenario) follow(t *testing.T, files map[string]string, encode func(string) string) (map[string]string, []string) {
	stored := map[string]string{}
	for name, text := range files {
		stored[name] = encode(text)
	}
	result := s.plan(t, cases.Lay(t, stored), encode)
	for _, file := range result.Files {
		stored[file.Path] = string(file.After)
	}
	var findings []string
	for _, finding := range result.Findings {
		line := fmt.Sprintf("%s %s", finding.Severity, finding.Rule)
		for _, at := range append([]plan.Location{finding.Location}, finding.Related...) {
			line += fmt.Sprintf(" %s:%d", at.Path, at.Line)
		}
		findings = append(findings, line)
	}
	return stored, findings
}

func asWindowsSavesIt(text string) string {
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(text, "\n", "\r\n"))) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestScenarios(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no scenarios")
	}
	encodings := map[string]func(string) string{
		"plain":                    func(text string) string { return text },
		"UTF-16 and CRLF":          asWindowsSavesIt,
		"BOM and no last line end": func(text string) string { return "\ufeff" + strings.TrimSuffix(text, "\n") },
	}
	for _, path := range paths {
		s := loadScenario(t, path)
		for encoding, encode := range encodings {
			t.Run(filepath.Base(path)+"/"+encoding, func(t *testing.T) {
				files, findings := s.follow(t, s.before, encode)
				s.expectAfter(t, "the first run", files, encode)
				if !slices.Equal(findings, s.findings) {
					t.Errorf("findings:\n%s\nwant:\n%s", strings.Join(findings, "\n"), strings.Join(s.findings, "\n"))
				}
				// The same upgrade again is a harder test than a second run, in which no project moves.
				again := maps.Clone(s.after)
				for name := range again {
					if strings.HasSuffix(name, "proj") || filepath.Base(name) == "global.json" {
						again[name] = s.before[name]
					}
				}
				files, _ = s.follow(t, again, encode)
				s.expectAfter(t, "the second run", files, encode)
			})
		}
	}
}

func (s scenario) expectAfter(t *testing.T, run string, files map[string]string, encode func(string) string) {
	t.Helper()
	for name, want := range s.after {
		if files[name] != encode(want) {
			text, _ := rewrite.Decode([]byte(files[name]))
			t.Errorf("%s makes %s\n%s\nwant\n%s", run, name, text, want)
		}
	}
}
