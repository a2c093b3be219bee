package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
)

const net8Project = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>`

// The script is run as multi-gitter runs it: in each clone, with REPOSITORY set, and DRY_RUN in a dry run.
func TestMultiGitterRecipe(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	script, _ := filepath.Abs("../../docs/multi-gitter.sh")
	for dryRun, want := range map[string]string{"true": "would change", "": "changed"} {
		reports := t.TempDir()
		for name, project := range map[string]string{"shop/api": net8Project, "shop/web": "<Project"} {
			command := exec.Command("sh", script, "10")
			command.Dir = cases.Lay(t, map[string]string{"App.csproj": project})
			command.Env = append(os.Environ(), "REPORTS="+reports, "REPOSITORY="+name, "DRY_RUN="+dryRun)
			if out, err := command.CombinedOutput(); (err == nil) != (project == net8Project) {
				t.Fatalf("%s: %v\n%s", name, err, out)
			}
		}
		overview, err := exec.Command(programName, "merge", reports).Output()
		if err != nil || !strings.Contains(string(overview), "| `api` | "+want) || !strings.Contains(string(overview), "| `web` | refused") {
			t.Errorf("%v\n%s", err, overview)
		}
	}
}
