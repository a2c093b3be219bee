// Package realsdk lets tests ask an installed .NET SDK, and holds the tests that do so for the tool as a whole.
package realsdk

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/go-version"
)

// SDK is one version under a dotnet installation.
type SDK struct {
	Version string
	root    string
	// home takes the place of the user's, so that nothing is read from it or left in it.
	home string
}

// noFeeds keeps restore off the network.
const noFeeds = "<configuration><packageSources><clear /></packageSources></configuration>"

// Find gives the newest SDK of a release in the installation that $DOTNET_BASE_DOTNET names, or skips the test.
func Find(t testing.TB, major int) SDK {
	t.Helper()
	root := os.Getenv("DOTNET_BASE_DOTNET")
	folders, _ := filepath.Glob(filepath.Join(root, "sdk", strconv.Itoa(major)+".*")) // a bad pattern matches nothing
	var versions []*version.Version
	for _, folder := range folders {
		if v, err := version.NewVersion(filepath.Base(folder)); err == nil {
			versions = append(versions, v)
		}
	}
	if root == "" || len(versions) == 0 {
		t.Skipf("there is no SDK %d under $DOTNET_BASE_DOTNET; see docs/testing.md", major)
	}
	sdk := SDK{slices.MaxFunc(versions, (*version.Version).Compare).Original(), root, t.TempDir()}
	config := filepath.Join(sdk.home, ".nuget", "NuGet")
	if err := os.MkdirAll(config, 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(config, "NuGet.Config"), []byte(noFeeds), 0o644); err != nil {
		t.Fatal(err)
	}
	return sdk
}

func (s SDK) folder() string { return filepath.Join(s.root, "sdk", s.Version) }

// Try runs a command of this SDK in a folder, whatever global.json says, and gives all that it printed.
func (s SDK) Try(folder string, args ...string) (string, error) {
	output, err := s.host(folder, append([]string{filepath.Join(s.folder(), "dotnet.dll")}, args...)...).CombinedOutput()
	return string(output), err
}

// Run is Try for a command that must succeed.
func (s SDK) Run(t testing.TB, folder string, args ...string) string {
	t.Helper()
	output, err := s.Try(folder, args...)
	if err != nil {
		t.Fatalf("dotnet %s, with SDK %s: %v\n%s", strings.Join(args, " "), s.Version, err, output)
	}
	return output
}

// host runs the dotnet program. MSBuild reads the environment as properties, so it gets little of the caller's.
func (s SDK) host(folder string, args ...string) *exec.Cmd {
	command := exec.Command(filepath.Join(s.root, "dotnet"), args...)
	command.Dir = folder
	command.Env = []string{
		"PATH=" + s.root + string(os.PathListSeparator) + os.Getenv("PATH"),
		"HOME=" + s.home,
		"DOTNET_ROOT=" + s.root,
		"DOTNET_NOLOGO=1",
		"DOTNET_CLI_TELEMETRY_OPTOUT=1",
		"DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1",
		"DOTNET_GENERATE_ASPNET_CERTIFICATE=false",
		"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1",
		// No server may outlive the test.
		"MSBUILDDISABLENODEREUSE=1",
		"UseSharedCompilation=false",
	}
	return command
}
