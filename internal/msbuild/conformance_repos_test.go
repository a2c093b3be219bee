package msbuild_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

// TestRepositoryConformance replays testdata/cases/repos. No value may be wrong, and at most 1% of a repository's
// values may be unknown. With -v it prints the figures of docs/conformance.md.
func TestRepositoryConformance(t *testing.T) {
	files, err := os.ReadDir(cases.Testdata("cases", "repos"))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		name := strings.TrimSuffix(file.Name(), ".jsonl")
		t.Run(name, func(t *testing.T) {
			root, err := filepath.Abs(cases.Repository(t, name))
			if err != nil {
				t.Fatal(err)
			}
			// The first line names the repository and its commit.
			checkRepository(t, root, cases.Load[recording](t, "repos/"+name)[1:])
		})
	}
}

func checkRepository(t *testing.T, root string, recordings []recording) {
	evaluator := msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil)})
	var values, wrong, unknown int
	for _, recorded := range recordings {
		values += len(recorded.Want)
		request := recorded.request(root, filepath.Join(root, recorded.Project))
		evaluation, err := evaluator.Evaluate(request)
		if err != nil {
			wrong += len(recorded.Want)
			t.Errorf("%s %v: %v", recorded.Project, recorded.Global, err)
			continue
		}
		for _, miss := range recorded.compare(evaluation, root) {
			report, count := t.Errorf, &wrong
			if miss.got.Unknown != nil {
				report, count = t.Logf, &unknown
			}
			report("%s %v: %v", recorded.Project, recorded.Global, miss)
			*count++
		}
		checkAgainstTraced(t, evaluator, request, evaluation)
		evaluation.Release()
	}
	share := 100 * float64(unknown) / float64(values)
	t.Logf("%d evaluations, %d values: %d wrong, %d unknown (%.2f%%)", len(recordings), values, wrong, unknown, share)
	if share > 1 {
		t.Error("more than 1% of the values are unknown")
	}
}
