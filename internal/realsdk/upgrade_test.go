package realsdk_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/realsdk"
	"dotnet-base/upgrade/plan"
)

// spelledOtherwise are the values of an old SDK that a pin does not repeat, since what they meant has changed.
var spelledOtherwise = map[string]string{
	"AnalysisLevel": "latest", // the old SDK's own release
	"IncludeSourceRevisionInInformationalVersion": "true", // but there was no revision to include
	"TrimMode":   "link", // of .NET 6, where only assemblies that opt in are trimmed
	"UseAppHost": "true", // for a build; pack turned it off
}

// TestPinsKeepWhatTheOldSDKGave asks each release's own SDK before the upgrade, and the new SDK after it.
func TestPinsKeepWhatTheOldSDKGave(t *testing.T) {
	t.Parallel()
	newSDK := realsdk.Find(t, modelledRelease)
	for release := oldestRelease; release < modelledRelease; release++ {
		t.Run(fmt.Sprint("from SDK", release), func(t *testing.T) {
			oldSDK := realsdk.Find(t, release)
			files := map[string]string{}
			for name, kind := range kinds {
				files[kind.path(name)] = kind.project(fmt.Sprintf("net%d.0", release))
			}
			root := cases.Lay(t, files)
			before := evaluate(t, oldSDK, root)
			upgraded := run(t, root, "upgrade", fmt.Sprint(modelledRelease), "--from", oldSDK.Version)
			after := evaluate(t, newSDK, root)

			compared := 0
			for _, changed := range upgraded.Defaults {
				for i, build := range before {
					if changed.Handling != plan.Pinned || !slices.Contains(changed.Projects, build.project) {
						continue
					}
					compared++
					was, is := build.real.Value(changed.Property), after[i].real.Value(changed.Property)
					if !slices.Contains(strings.Split(changed.Old, ", "), is) {
						t.Errorf("%s: %s is pinned to %q, but the new SDK makes it %q", build.name, changed.Property, changed.Old, is)
					}
					// An empty value leaves the default to a compiler or the runtime, where evaluation cannot see it.
					if was != is && was != "" && was != spelledOtherwise[changed.Property] {
						t.Errorf("%s: %s was %q, and is pinned to %q", build.name, changed.Property, was, is)
					}
				}
			}
			if compared == 0 {
				t.Error("nothing is pinned")
			}
			t.Logf("compared %d pinned values", compared)
		})
	}
}

// TestSampleKeepsItsBehaviour is the README's claim.
func TestSampleKeepsItsBehaviour(t *testing.T) {
	t.Parallel()
	oldSDK, newSDK := realsdk.Find(t, 8), realsdk.Find(t, 10)
	feed := feedWithEmptyPackage(t, "System.Memory", "4.5.5")
	try := func(sdk realsdk.SDK, root string, args ...string) string {
		output, _ := sdk.Try(root, append([]string{"run", "--project", "App", "--property", "RestoreSources=" + feed}, args...)...)
		return output
	}
	sample := func(upgrade ...string) string {
		root := cases.Copy(t, cases.Testdata("sample"))
		if upgrade != nil {
			run(t, root, upgrade...)
		}
		return root
	}

	if output := try(oldSDK, sample()); output != "Hello\n" {
		t.Errorf("before the upgrade:\n%s", output)
	}
	if output := try(newSDK, sample("upgrade", "10")); output != "Hello\n" {
		t.Errorf("with pins:\n%s", output)
	}
	unpinned := sample("upgrade", "10", "--no-preserve")
	if output := try(newSDK, unpinned); !strings.Contains(output, "error NU1510") {
		t.Errorf("without pins it should not restore:\n%s", output)
	}
	if output := try(newSDK, unpinned, "--property", "TreatWarningsAsErrors=false"); !strings.HasSuffix(output, "\n\n") {
		t.Errorf("without pins it should print null:\n%s", output)
	}
}

// feedWithEmptyPackage stands in for a public feed.
func feedWithEmptyPackage(t *testing.T, id, version string) string {
	t.Helper()
	nuspec := fmt.Sprintf("<package><metadata><id>%s</id><version>%s</version><authors>-</authors><description>-</description></metadata></package>", id, version)
	var nupkg bytes.Buffer
	archive := zip.NewWriter(&nupkg)
	if err := archive.AddFS(fstest.MapFS{id + ".nuspec": {Data: []byte(nuspec)}}); err != nil {
		t.Fatal(err)
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	feed := t.TempDir()
	write(t, feed, id+"."+version+".nupkg", nupkg.String())
	return feed
}
