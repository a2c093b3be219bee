package realsdk_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/realsdk"
)

// departures are the properties in which the model differs from the SDK on purpose. docs/sdk-model.md says why.
var departures = regexp.MustCompile(`(?i)^(_.*|MSBuild(This.*|\w+Path\d*|StartupDirectory|NodeCount)|RoslynTargetsPath|VCTargetsPath` +
	`|Custom(Before|After)(Microsoft\w+|DirectoryBuildProps)|LanguageTargets|AfterMicrosoftNETSdkTargets|WasmEnableStreamingResponse)$`)

// TestModel compares every property that either side has, in every build of each kind of project.
func TestModel(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	files := map[string]string{}
	for name, kind := range kinds {
		frameworks := []string{"net6.0", "net7.0", "net9.0", "net8.0;net10.0"}
		if name == "library" || name == "console" {
			frameworks = append(frameworks, "net48", "netstandard2.0", "netcoreapp3.1")
		}
		for _, framework := range frameworks {
			files[kind.path(name+"-"+strings.ReplaceAll(framework, ";", "-"))] = kind.project(framework)
		}
	}
	compareWithModel(t, evaluate(t, sdk, cases.Lay(t, files)))
}

func TestModelOnPublicRepositories(t *testing.T) {
	t.Parallel()
	sdk := realsdk.Find(t, modelledRelease)
	for _, name := range publicRepositories {
		t.Run(name, func(t *testing.T) { compareWithModel(t, evaluate(t, sdk, cases.Repository(t, name))) })
	}
}

func compareWithModel(t *testing.T, builds []build) {
	compared, reported := 0, map[string]bool{}
	for _, build := range builds {
		names := slices.Collect(maps.Keys(build.real.Properties))
		for name := range build.Properties() {
			names = append(names, strings.ToLower(name))
		}
		for _, name := range lists.SortedSet(names) {
			ours := build.Property(name)
			if ours.Unknown != nil || ours.Origin == msbuild.FromEnvironment || departures.MatchString(name) {
				continue
			}
			compared++
			if real := build.real.Value(name); !cases.Same(name, ours.Text, real) && !reported[name] {
				reported[name] = true
				t.Errorf("%s: %s is %q, but the SDK says %q; model it, or list it in unmodelled.txt", build.name, name, ours.Text, real)
			}
		}
	}
	t.Logf("compared %d values in %d builds", compared, len(builds))
}
