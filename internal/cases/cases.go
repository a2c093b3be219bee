// Package cases gives tests the recorded answers of real MSBuild in testdata/cases.
package cases

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// Case is a tiny repository and the evaluation asked of it. Embed it in a struct that adds what is expected.
type Case struct {
	Name        string            `json:"name"`
	Files       map[string]string `json:"files"`
	FilesBase64 map[string][]byte `json:"files_base64"`
	Project     string            `json:"project"`
	Global      map[string]string `json:"global"`
}

// Testdata is the path of something in the project's testdata folder.
func Testdata(elements ...string) string {
	_, thisFile, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{filepath.Dir(thisFile), "..", "..", "testdata"}, elements...)...)
}

// Load reads testdata/cases/NAME.jsonl.
func Load[T any](t testing.TB, name string) []T {
	t.Helper()
	data, err := os.ReadFile(Testdata("cases", name+".jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var all []T
	for decoder := json.NewDecoder(bytes.NewReader(data)); decoder.More(); {
		var one T
		if err := decoder.Decode(&one); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		all = append(all, one)
	}
	return all
}

// Lay writes the case's files to a new folder, with {root} standing for it, and returns the folder.
func (c Case) Lay(t testing.TB) string {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	write := func(name string, content []byte) {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for name, content := range c.Files {
		write(name, []byte(Rooted(content, root)))
	}
	for name, content := range c.FilesBase64 {
		write(name, content)
	}
	return root
}

// Lay writes files, by their relative paths, to a new folder and returns it.
func Lay(t testing.TB, files map[string]string) string {
	t.Helper()
	return Case{Files: files}.Lay(t)
}

// Rooted replaces {root} in text.
func Rooted(text, root string) string { return strings.ReplaceAll(text, "{root}", root) }

// Same compares two values of a property as the cases ask: either slash will do, and the recording SDK's own
// AnalysisLevel may be spelled either way.
func Same(property, a, b string) bool {
	normal := func(value string) string {
		if strings.EqualFold(property, "AnalysisLevel") && value == "latest" {
			return "10.0"
		}
		return strings.ReplaceAll(value, `\`, "/")
	}
	return normal(a) == normal(b)
}

// Repository is the folder of a public repository, named OWNER+NAME, under $DOTNET_BASE_REPOS. Their files are other
// people's and not part of this project, so the test is skipped if the folder is absent.
func Repository(t testing.TB, name string) string {
	t.Helper()
	parent := os.Getenv("DOTNET_BASE_REPOS")
	folder := filepath.Join(parent, name)
	if _, err := os.Stat(folder); parent == "" || err != nil {
		t.Skipf("%s is not checked out under $DOTNET_BASE_REPOS; see docs/testing.md", name)
	}
	return folder
}
