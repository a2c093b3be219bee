package check

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// scenario is a file of testdata: a repository, under a comment. In the comment, a line "want RULE PLACE [RELATED...]"
// is a finding, and no others may be found. Lines "torn-state", "global NAME=VALUE" and "disable RULE" are options.
type scenario struct {
	name    string
	files   map[string]string
	options Options
	want    []string
}

func scenarios(t *testing.T) (all []scenario) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		s := scenario{name: strings.TrimSuffix(filepath.Base(path), ".txtar"), files: map[string]string{}}
		for _, file := range archive.Files {
			s.files[file.Name] = string(file.Data)
		}
		for line := range strings.Lines(string(archive.Comment)) {
			switch keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " "); keyword {
			case "want":
				s.want = append(s.want, rest)
			case "torn-state":
				s.options.TornState = true
			case "disable":
				s.options.Disable = append(s.options.Disable, rest)
			case "global":
				name, value, _ := strings.Cut(rest, "=")
				s.options.Global = map[string]string{name: value}
			}
		}
		all = append(all, s)
	}
	return all
}

// run gives the findings under root in the form of scenario.want.
func run(t *testing.T, root string, options Options) (found []string) {
	t.Helper()
	result, err := Run(t.Context(), plan.Input{Paths: []string{root}}, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Outcome != plan.NothingToDo {
		t.Errorf("the outcome is %s", result.Outcome)
	}
	for _, f := range result.Findings {
		if f.Remedy == "" || f.Message == "" || strings.Contains(f.Message+f.Remedy, root) {
			t.Errorf("a finding needs a message and a remedy, with no absolute path: %+v", f)
		}
		text := f.Rule
		for _, at := range append([]plan.Location{f.Location}, f.Related...) {
			text += strings.TrimSuffix(fmt.Sprintf(" %s:%d", at.Path, at.Line), ":0")
		}
		found = append(found, text)
	}
	return found
}

func expect(t *testing.T, got, want []string) {
	t.Helper()
	slices.Sort(got)
	if want = slices.Sorted(slices.Values(want)); !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func ruleOf(finding string) string { return strings.Fields(finding)[0] }

// expectSwitchable also checks that switching a rule off takes away its findings, and no others.
func expectSwitchable(t *testing.T, root string, options Options, want []string) {
	t.Helper()
	expect(t, run(t, root, options), want)
	for _, wanted := range want {
		without := options
		without.Disable = append(slices.Clip(options.Disable), ruleOf(wanted))
		others := slices.DeleteFunc(slices.Clone(want), func(f string) bool { return ruleOf(f) == ruleOf(wanted) })
		expect(t, run(t, root, without), others)
	}
}

func TestScenarios(t *testing.T) {
	for _, s := range scenarios(t) {
		t.Run(s.name, func(t *testing.T) { expectSwitchable(t, cases.Lay(t, s.files), s.options, s.want) })
	}
}

func TestEveryRuleIsDocumentedAndTried(t *testing.T) {
	manual, err := os.ReadFile("../../docs/check.md")
	if err != nil {
		t.Fatal(err)
	}
	var documented []string
	for _, heading := range regexp.MustCompile(`(?m)^### (\S+)\r?\n\r?\n[^#\s]`).FindAllSubmatch(manual, -1) {
		documented = append(documented, string(heading[1]))
	}
	if !slices.Equal(documented, RuleIDs()) {
		t.Errorf("docs/check.md has paragraphs for %v, but the rules are %v", documented, RuleIDs())
	}
	var wanted []string
	for _, s := range scenarios(t) {
		wanted = append(wanted, s.want...)
	}
	for _, s := range bridgeScenarios() {
		wanted = append(wanted, s.want...)
	}
	untried := slices.DeleteFunc(RuleIDs(), func(id string) bool {
		return slices.ContainsFunc(wanted, func(finding string) bool { return ruleOf(finding) == id })
	})
	if len(untried) > 0 {
		t.Errorf("no scenario shows %v", untried)
	}
}
