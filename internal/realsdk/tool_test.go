package realsdk_test

import (
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"dotnet-base/upgrade/plan"
)

var scratch string

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "realsdk"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

var buildTool = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-o", filepath.Join(scratch, "dotnet-base"), "dotnet-base/cmd/dotnet-base").CombinedOutput()
})

// run gives a command that writes to the program itself, and returns the plan that it carried out.
func run(t *testing.T, root string, args ...string) plan.Plan {
	t.Helper()
	if output, err := buildTool(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	command := exec.Command(filepath.Join(scratch, "dotnet-base"), append(args, "--format", "json")...)
	command.Dir = root
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("dotnet-base %q: %v\n%s", args, err, output)
	}
	var report struct{ Repositories []plan.Plan }
	if err := json.Unmarshal(output, &report); err != nil || len(report.Repositories) != 1 {
		t.Fatalf("the report: %v\n%s", err, output)
	}
	return report.Repositories[0]
}

func write(t *testing.T, root, path, content string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(root, path), []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}
