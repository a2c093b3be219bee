package artifacts_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Every rule that the package can report is in the manual, and has a scenario that shows it.
func TestEveryRuleIsDocumentedAndShown(t *testing.T) {
	read := func(pattern string) string {
		paths, err := filepath.Glob(pattern)
		must(t, err)
		var all strings.Builder
		for _, path := range paths {
			content, err := os.ReadFile(path)
			must(t, err)
			all.Write(content)
		}
		return all.String()
	}
	var rules []string
	for _, match := range regexp.MustCompile(`(?:c\.(?:warn|note|refuse)\(.*?, |Rule: )"([a-z-]*[a-z])"`).FindAllStringSubmatch(read("*.go"), -1) {
		rules = append(rules, match[1])
	}
	for _, match := range regexp.MustCompile(`"name": "([a-z-]+)"`).FindAllStringSubmatch(read("knowledge.json"), -1) {
		rules = append(rules, "tool-"+match[1])
	}
	if !slices.Contains(rules, "old-path") || !slices.Contains(rules, "tool-wpf") {
		t.Fatal("the rules were not found:", rules)
	}
	manual, shown := read("../../docs/artifacts.md"), read("testdata/*.txtar")
	for _, rule := range rules {
		if !strings.Contains(manual, "`"+rule+"`") {
			t.Errorf("docs/artifacts.md does not explain %s", rule)
		}
		if !strings.Contains(shown, " "+rule+" ") {
			t.Errorf("no scenario shows %s", rule)
		}
	}
}
