package realsdk_test

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/realsdk"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/workspace"
)

const (
	oldestRelease   = 6  // of the Bases
	modelledRelease = 10 // its SDK is the one that internal/msbuild/sdk models
)

var publicRepositories = []string{
	"App-vNext+Polly", "DapperLib+Dapper", "dotnet+eShop", "fixie+fixie", "jellyfin+jellyfin", "serilog+serilog",
}

// build is one build of a project, as our evaluator sees it and as a real SDK does.
type build struct {
	survey.Build
	project string // relative to the root
	name    string
	real    realsdk.Answer
}

// evaluate gives the Linux builds of the projects under root. It leaves out those that need a package or a workload.
func evaluate(t *testing.T, sdk realsdk.SDK, root string) []build {
	t.Helper()
	evaluator := msbuild.New(msbuild.Config{Files: workspace.Disk()})
	var builds []build
	var requests []realsdk.Request
	for _, project := range projectsIn(t, root) {
		surveyed, err := survey.Builds(evaluator, filepath.Join(root, project))
		if err != nil {
			t.Fatal(err)
		}
		for _, b := range surveyed {
			if b.OS != msbuild.Linux || !b.UsesNETSdk {
				continue
			}
			global := map[string]string{"ImportProjectExtensionProps": "false", "ImportProjectExtensionTargets": "false"}
			for _, name := range []string{"Configuration", "TargetFramework"} {
				if value := b.Property(name); value.Origin == msbuild.FromGlobal {
					global[name] = value.Text
				}
			}
			builds = append(builds, build{Build: b, project: project, name: fmt.Sprintf("%s (%s)", project, b.Key)})
			requests = append(requests, realsdk.Request{Project: filepath.Join(root, project), Global: global})
		}
	}
	for i, answer := range sdk.Evaluate(t, requests) {
		builds[i].real = answer
		if answer.Error != "" && !strings.Contains(answer.Error, "SDK '") {
			t.Fatalf("%s: %s", builds[i].name, answer.Error)
		}
	}
	builds = slices.DeleteFunc(builds, func(b build) bool { return b.real.Error != "" })
	if len(builds) == 0 {
		t.Fatalf("the SDK evaluates nothing in %s", root)
	}
	return builds
}

func projectsIn(t *testing.T, root string) []string {
	t.Helper()
	var projects []string
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains([]string{".csproj", ".fsproj", ".vbproj"}, filepath.Ext(path)) {
			projects = append(projects, strings.TrimPrefix(path, root+string(filepath.Separator)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return projects
}
