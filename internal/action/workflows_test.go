package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rhysd/actionlint"
)

// The examples name the action by a placeholder. Linted as a local action, their inputs and outputs are checked too.
const placeholder = "OWNER/dotnet-base@main"

func lint(t *testing.T, workflow string) []*actionlint.Error {
	t.Helper()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	repository, err := actionlint.NewProject(root)
	if err != nil {
		t.Fatal(err)
	}
	// shellcheck is used where it is installed.
	linter, err := actionlint.NewLinter(io.Discard, &actionlint.LinterOptions{Shellcheck: "shellcheck"})
	if err != nil {
		t.Fatal(err)
	}
	faults, err := linter.Lint("example.yml", []byte(strings.ReplaceAll(workflow, placeholder, "./")), repository)
	if err != nil {
		t.Fatal(err)
	}
	return faults
}

func TestExampleWorkflowsPassActionlint(t *testing.T) {
	entries, err := os.ReadDir("../../docs/workflows")
	if err != nil || len(entries) == 0 {
		t.Fatalf("no example workflows: %v", err)
	}
	for _, entry := range entries {
		workflow := read(t, filepath.Join("../../docs/workflows", entry.Name()))
		for _, fault := range lint(t, workflow) {
			t.Errorf("%s: %v", entry.Name(), fault)
		}
		if misspelt := strings.Replace(workflow, " command: ", " comand: ", 1); len(lint(t, misspelt)) == 0 {
			t.Errorf("%s: actionlint does not see the action's inputs", entry.Name())
		}
	}
}

func TestDocsShowTheLintedWorkflowAndEveryInputAndOutput(t *testing.T) {
	page, action := read(t, "../../docs/github-action.md"), readDefinition(t)
	if !strings.Contains(page, read(t, "../../docs/workflows/upgrade-preview.yml")) {
		t.Error("the page's workflow is not docs/workflows/upgrade-preview.yml")
	}
	var names []string
	for name := range action.Inputs {
		names = append(names, name)
	}
	for name := range action.Outputs {
		names = append(names, name)
	}
	for _, name := range names {
		if !strings.Contains(page, "| `"+name+"` |") {
			t.Errorf("the page has no row for %s", name)
		}
	}
}
