package companion

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// upgradeApp moves App/App.csproj from net8.0 to net10.0, once prepare has had its way with the repository.
func upgradeApp(t *testing.T, files map[string]string, prepare func(root string)) *plan.Plan {
	const project = `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>%s</TargetFramework></PropertyGroup></Project>`
	files["App/App.csproj"] = fmt.Sprintf(project, "net8.0")
	s := scenario{target: "10", before: files, after: map[string]string{"App/App.csproj": fmt.Sprintf(project, "net10.0")}}
	root := cases.Lay(t, files)
	prepare(root)
	return s.plan(t, root, func(text string) string { return text })
}

func edited(result *plan.Plan) map[string]string {
	files := map[string]string{}
	for _, file := range result.Files {
		files[file.Path] = string(file.After)
	}
	delete(files, "App/App.csproj")
	return files
}

func TestALegacyCodePageKeepsItsBytes(t *testing.T) {
	files := map[string]string{
		"run.cmd":      "rem \x9aber\r\nApp\\bin\\Debug\\net8.0\\App.exe caf\xe9\n",
		"compose.yaml": "services:\n  caf\xe9: {image: 'mcr.microsoft.com/dotnet/sdk:8.0'}\n",
		"App/Properties/PublishProfiles/a.pubxml": "<?xml version='1.0' encoding='windows-1252'?><Project><!-- \x80 --><TargetFramework>net8.0</TargetFramework></Project>",
	}
	want := map[string]string{}
	for name, text := range files {
		want[name] = strings.Replace(text, "8.0", "10.0", 1)
	}
	if got := edited(upgradeApp(t, files, func(string) {})); !maps.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestLinks(t *testing.T) {
	const dockerfile = "FROM mcr.microsoft.com/dotnet/sdk:%s-alpine\n"
	outside := cases.Lay(t, map[string]string{"Dockerfile": fmt.Sprintf(dockerfile, "8.0")})
	result := upgradeApp(t, map[string]string{"docker/Dockerfile": fmt.Sprintf(dockerfile, "8.0")}, func(root string) {
		for link, target := range map[string]string{"Dockerfile": "docker/Dockerfile", "App/Dockerfile": filepath.Join(outside, "Dockerfile")} {
			if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
				t.Skip(err)
			}
		}
	})
	want := map[string]string{"docker/Dockerfile": fmt.Sprintf(dockerfile, "10.0")}
	if got := edited(result); !maps.Equal(got, want) {
		t.Errorf("got %q, with %v; want only the target that is in the repository", got, result.Findings)
	}
}

func TestARefusedTagNamesTheNearest(t *testing.T) {
	for image, want := range map[string]string{
		"dotnet/sdk:8.0-bookworm-slim":           "10.0-noble.",
		"dotnet/aspnet:8.0-jammy-chiseled-extra": "10.0-noble-chiseled-extra.",
		"dotnet/aspnet:8.0-alpine3.18-arm64v8":   "10.0-alpine-arm64v8.",
		"dotnet/aspnet:8.0-nanoserver-1809":      "10.0 is the default.",
		"devcontainers/dotnet:1-8.0-bookworm":    "10.0-noble.",
		"devcontainers/dotnet:1.2.3-8.0-noble":   "10.0-noble.",
	} {
		result := upgradeApp(t, map[string]string{"Dockerfile": "FROM mcr.microsoft.com/" + image}, func(string) {})
		if len(edited(result)) > 0 || len(result.Findings) != 1 || !strings.HasSuffix(result.Findings[0].Remedy, " "+want) {
			t.Errorf("%s: got %q and %v, want no edit and the advice %q", image, edited(result), result.Findings, want)
		}
	}
}

func TestEveryRuleIsDocumented(t *testing.T) {
	manual, err := os.ReadFile("../../docs/companion-files.md")
	if err != nil {
		t.Fatal(err)
	}
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		for _, finding := range loadScenario(t, path).findings {
			if rule := strings.Fields(finding)[1]; !strings.Contains(string(manual), "`"+rule+"`") {
				t.Errorf("docs/companion-files.md lacks %s", rule)
			}
		}
	}
}

func TestEveryBaseHasImages(t *testing.T) {
	for _, base := range bases.BuiltIn().Bases() {
		r := release{base.Version.Major, base.Version.Minor}
		for _, repository := range []string{"dotnet/sdk", "dotnet/aspnet", "dotnet/runtime", "dotnet/runtime-deps", "devcontainers/dotnet"} {
			if !matchesAny(imageReleases()[r.String()].Tags[repository], r.String()) {
				t.Errorf("data/images.json lacks %s:%s", repository, r)
			}
		}
	}
}
