package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/realsdk"
)

// TestReleaseForThisMachine does what a user does: checks the download, unpacks it somewhere else, and upgrades.
func TestReleaseForThisMachine(t *testing.T) {
	i := slices.IndexFunc(allPlatforms(), func(p platform) bool { return p.goos == runtime.GOOS && p.goarch == runtime.GOARCH })
	if i < 0 || testing.Short() {
		t.Skip("this builds the program, and only on a platform that is released")
	}
	host, dist := allPlatforms()[i], t.TempDir()
	r := release{version: "1.2.3-rc.1", platforms: []platform{host}, log: io.Discard}
	must(t, r.writeTo(t.Context(), dist))

	// Building again gives the bytes that are listed and on disk.
	again, err := r.files(t.Context())
	must(t, err)
	sums := string(read(t, dist, checksumsName))
	for _, built := range again {
		line := fmt.Sprintf("%x  %s\n", sha256.Sum256(built.content), built.name)
		if !strings.Contains(sums, line) || !bytes.Equal(read(t, dist, built.name), built.content) {
			t.Errorf("%s differs between two builds, or from its checksum:\n%s", built.name, sums)
		}
	}

	installed := t.TempDir()
	for _, member := range unpack(t, again[1]) {
		must(t, os.WriteFile(filepath.Join(installed, member.name), member.content, member.mode()))
	}
	if notices := string(read(t, installed, "THIRD-PARTY-NOTICES.txt")); !strings.Contains(notices, "github.com/urfave/cli/v2") {
		t.Error("the notices leave out a library that is compiled in")
	}
	checkUpgradeWith(t, filepath.Join(installed, host.programName()))

	t.Run("as a .NET tool", func(t *testing.T) {
		sdk, tools := realsdk.Find(t, 10), t.TempDir()
		sdk.Run(t, tools, "tool", "install", "dotnet-base", "--version", r.version, "--source", dist, "--tool-path", tools)
		checkUpgradeWith(t, filepath.Join(tools, host.programName()))
	})
}

func checkUpgradeWith(t *testing.T, program string) {
	sample := cases.Lay(t, map[string]string{"App.csproj": `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net8.0</TargetFramework>
  </PropertyGroup>
</Project>
`})
	run := func(args ...string) string {
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir, command.Env = sample, []string{} // no Go, no .NET, no git
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, output)
		}
		return string(output)
	}
	if got := run("--version"); got != "dotnet-base 1.2.3-rc.1\n" {
		t.Errorf("--version printed %q", got)
	}
	run("upgrade", "10")
	upgraded := string(read(t, sample, "App.csproj"))
	if !strings.Contains(upgraded, ">net10.0</TargetFramework>") || !strings.Contains(upgraded, ">12.0</LangVersion>") {
		t.Errorf("the sample is not on net10.0 with its language pinned:\n%s", upgraded)
	}
}

func TestPointerPackage(t *testing.T) {
	nupkg, err := pointerPackage("1.2.3", allPlatforms())
	must(t, err)
	members := unpack(t, nupkg)
	checkNames(t, append(members, nupkg), "dotnet-base.nuspec", "tools/any/any/DotnetToolSettings.xml", "dotnet-base.1.2.3.nupkg")
	checkXML(t, members[0], "package/metadata[id='dotnet-base'][version='1.2.3'][authors][description]/packageTypes/packageType[@name='DotnetTool']")
	checkXML(t, members[1], "DotNetCliTool[@Version='2']/Commands/Command[@Name='dotnet-base']")
	for _, rid := range []string{"linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64", "win-arm64"} {
		checkXML(t, members[1], "DotNetCliTool/RuntimeIdentifierPackages/RuntimeIdentifierPackage[@RuntimeIdentifier='"+rid+"'][@Id='dotnet-base."+rid+"']")
	}
}

func TestEachPlatformsFiles(t *testing.T) {
	for _, p := range allPlatforms() {
		name, extension := "dotnet-base", ".tar.gz"
		if strings.HasPrefix(p.rid, "win-") {
			name, extension = "dotnet-base.exe", ".zip"
		}
		program := file{name: p.programName(), content: []byte("code"), executable: true}
		archive, err := release{version: "1.2.3"}.archive(p, []file{program})
		must(t, err)
		nupkg, err := platformPackage("1.2.3", p, program, nil)
		must(t, err)
		id, folder := "dotnet-base."+p.rid, "tools/any/"+p.rid+"/"
		checkNames(t, []file{archive, nupkg}, "dotnet-base-1.2.3-"+p.rid+extension, id+".1.2.3.nupkg")

		members := append(unpack(t, nupkg), unpack(t, archive)...)
		checkNames(t, members, id+".nuspec", folder+"DotnetToolSettings.xml", folder+name, name)
		checkXML(t, members[0], "package/metadata[id='"+id+"'][version='1.2.3']/packageTypes/packageType[@name='DotnetToolRidPackage']")
		checkXML(t, members[1], "DotNetCliTool[@Version='2']/Commands/Command[@Name='dotnet-base'][@EntryPoint='"+name+"'][@Runner='executable']")
		for _, member := range members {
			if member.executable != (string(member.content) == "code") {
				t.Errorf("%s: executable is %v", member.name, member.executable)
			}
		}
	}
}

func TestParseVersion(t *testing.T) {
	for text, want := range map[string]string{
		"1.2.3": "1.2.3", "v0.10.0": "0.10.0", "1.2.3-rc.1": "1.2.3-rc.1",
		"": "", "1.2": "", "1.2.3.4": "", "1.02.3": "", "1.2.3+build": "", "1.2.3-rc.01": "", "1.2.3-": "", "1.2.3\n": "", "../1.2.3": "",
	} {
		if got, err := parseVersion(text); got != want || (err != nil) != (want == "") {
			t.Errorf("parseVersion(%q) = %q, %v; want %q", text, got, err, want)
		}
	}
}

func checkNames(t *testing.T, files []file, want ...string) {
	t.Helper()
	var got []string
	for _, file := range files {
		got = append(got, file.name)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func checkXML(t *testing.T, member file, path string) {
	t.Helper()
	document := etree.NewDocument()
	must(t, document.ReadFromBytes(member.content))
	if document.FindElement(path) == nil {
		t.Errorf("%s has no %s:\n%s", member.name, path, member.content)
	}
}

func unpack(t *testing.T, archive file) (members []file) {
	t.Helper()
	add := func(name string, mode fs.FileMode, r io.Reader) {
		content, err := io.ReadAll(r)
		must(t, err)
		members = append(members, file{name, content, mode&0o111 != 0})
	}
	if strings.HasSuffix(archive.name, ".tar.gz") {
		plain, err := gzip.NewReader(bytes.NewReader(archive.content))
		must(t, err)
		for r := tar.NewReader(plain); ; {
			header, err := r.Next()
			if err == io.EOF {
				return members
			}
			must(t, err)
			add(header.Name, header.FileInfo().Mode(), r)
		}
	}
	r, err := zip.NewReader(bytes.NewReader(archive.content), int64(len(archive.content)))
	must(t, err)
	for _, entry := range r.File {
		content, err := entry.Open()
		must(t, err)
		add(entry.Name, entry.Mode(), content)
	}
	return members
}

func read(t *testing.T, folder, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(folder, name))
	must(t, err)
	return content
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
