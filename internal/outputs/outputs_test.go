package outputs

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

func locate(t *testing.T, properties, framework string, global map[string]string) (root string, targets []Target) {
	t.Helper()
	root = cases.Lay(t, map[string]string{
		"App/App.csproj": `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>` + properties + "</PropertyGroup></Project>",
	})
	request := msbuild.Request{Project: filepath.Join(root, "App", "App.csproj"), Global: global}
	targets, err := Locate(msbuild.New(msbuild.Config{Files: workspace.Disk()}), request, framework)
	if err != nil {
		t.Fatal(err)
	}
	return root, targets
}

const (
	net8   = "<TargetFramework>net8.0</TargetFramework>"
	listed = "<TargetFrameworks>net6.0; net8.0;</TargetFrameworks>"
	clock  = "$([System.DateTime]::Now.Year)"
)

func TestLocate(t *testing.T) {
	type global = map[string]string
	for _, c := range []struct {
		name, properties, framework string
		global                      global
		kind, want                  string
	}{
		{"build is Debug", net8, "", nil, "assembly", "App/bin/Debug/net8.0/App.dll"},
		{"publish is Release from net8.0", listed, "", nil, "publish", "App/bin/Debug/net6.0/publish App/bin/Release/net8.0/publish"},
		{"pack runs once", listed, "", nil, "package", "App/bin/Release App/bin/Release"},
		{"PackRelease", net8 + "<PackRelease>false</PackRelease>", "", nil, "package", "App/bin/Debug"},
		{"a given configuration", net8, "", global{"configuration": "Test"}, "publish", "App/bin/Test/net8.0/publish"},
		{"one framework", listed, "NET8.0", nil, "intermediate", "App/obj/Debug/net8.0"},
		{"a framework that it lacks", net8, "net48", nil, "output", ""},
		{"a runtime", net8, "", global{"RuntimeIdentifier": "win-x64"}, "output", "App/bin/Debug/net8.0/win-x64"},
		{"OutDir outranks OutputPath", net8 + `<OutputPath>a</OutputPath><OutDir>..\b\.\</OutDir>`, "", nil, "output", "b"},
		{"a global OutDir", listed + "<OutDir>a</OutDir>", "", global{"OutDir": "../drop"}, "assembly", "drop/App.dll drop/App.dll"},
		{"TeamBuildOutDir alone", net8, "", global{"TeamBuildOutDir": "../drop/"}, "output", "App/bin/Debug/net8.0"},
		{"TeamBuildOutDir, read", net8 + "<OutputPath>$(TeamBuildOutDir)app</OutputPath>", "", global{"TeamBuildOutDir": "../drop/"}, "output", "drop/app/net8.0"},
		{"an unknown folder", net8 + "<OutDir>" + clock + "</OutDir>", "", nil, "output", "?"},
		{"an unknown configuration", net8 + "<PublishRelease>" + clock + "</PublishRelease>", "", nil, "publish", "?"},
		{"an unknown framework may be the one", "<TargetFramework>" + clock + "</TargetFramework>", "net8.0", nil, "output", "?"},
	} {
		t.Run(c.name, func(t *testing.T) {
			root, targets := locate(t, c.properties, c.framework, c.global)
			var got []string
			for _, target := range targets {
				for _, location := range target.named() {
					if location.kind == c.kind && location.Unknown != nil {
						got = append(got, "?")
					} else if location.kind == c.kind {
						got = append(got, filepath.ToSlash(strings.TrimPrefix(location.Path, root+string(filepath.Separator))))
					}
				}
			}
			if strings.Join(got, " ") != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestWriteOnePrintsAPathOrNothing(t *testing.T) {
	root, several := locate(t, listed, "", nil)
	_, unknown := locate(t, net8+"<OutDir>"+clock+"</OutDir>", "", nil)
	for _, c := range []struct {
		targets           []Target
		kind, want, fault string
	}{
		{several, "package", filepath.Join(root, "App", "bin", "Release") + "\n", ""},
		{several, "output", "", "more than one"},
		{unknown, "output", "", "DateTime"},
		{[]Target{{}}, "assembly", "", "has no assembly"},
	} {
		var out bytes.Buffer
		err := WriteOne(&out, c.targets, c.kind)
		if out.String() != c.want || (err == nil) != (c.fault == "") || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s: got %q and %v, want %q and %q", c.kind, &out, err, c.want, c.fault)
		}
	}
}
