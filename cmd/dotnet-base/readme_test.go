package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
)

func readDocument(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

// The sample is copied, so that it has its place in a git repository even if this tree is not a clone.
func TestReadmeShowsRealOutput(t *testing.T) {
	root := cases.Lay(t, map[string]string{".git/HEAD": "ref: refs/heads/main\n"})
	if err := os.CopyFS(filepath.Join(root, "testdata", "sample"), os.DirFS(cases.Testdata("sample"))); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(programName, "upgrade", "10", "testdata/sample", "--whatif")
	command.Dir = root
	output, err := command.Output()
	if err != nil || !strings.Contains(readDocument(t, "../../README.md"), "```text\n"+string(output)+"```") {
		t.Errorf("README.md does not show this output (%v):\n%s", err, output)
	}
}

func TestLinksBetweenDocumentsResolve(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]+)[#)]`)
	pages := []string{"../../README.md"}
	err := filepath.WalkDir("../../docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			pages = append(pages, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, page := range pages {
		for _, match := range link.FindAllStringSubmatch(readDocument(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, match[1])
			}
		}
	}
}
