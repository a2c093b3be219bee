package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const projectsInArea = 50

// kinds are the projects of the repository, in turn. The first is the library that the next four refer to.
var kinds = []struct{ sdk, properties string }{
	{"Microsoft.NET.Sdk", "<TargetFrameworks>netstandard2.0;net8.0</TargetFrameworks>"},
	{"Microsoft.NET.Sdk", "<TargetFramework>$(AppFramework)</TargetFramework>"},
	{"Microsoft.NET.Sdk", "<TargetFramework>net8.0</TargetFramework>\n    <OutputType>Exe</OutputType>"},
	{"Microsoft.NET.Sdk.Web", "<TargetFramework>net8.0</TargetFramework>\n    <Nullable>enable</Nullable>"},
	{"Microsoft.NET.Sdk", "<TargetFramework>net8.0</TargetFramework>\n    <LangVersion>11.0</LangVersion>"},
}

const (
	rootProps = `<Project>
  <PropertyGroup>
    <AppFramework>net8.0</AppFramework>
    <RepoRoot>$(MSBuildThisFileDirectory)</RepoRoot>
    <TreatWarningsAsErrors Condition="'$(Configuration)' == 'Release'">true</TreatWarningsAsErrors>
    <IsPackable Condition="$(MSBuildProjectName.EndsWith('4'))">false</IsPackable>
  </PropertyGroup>
</Project>
`
	packagesProps = `<Project>
  <PropertyGroup>
    <ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally>
  </PropertyGroup>
  <ItemGroup>
%s  </ItemGroup>
</Project>
`
	areaProps = `<Project>
  <Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />
  <PropertyGroup>
    <Product>Area %d</Product>
  </PropertyGroup>
</Project>
`
	project = `<Project Sdk="%s">
  <PropertyGroup>
    %s
    <RootNamespace>Example.P%d</RootNamespace>
  </PropertyGroup>
  <ItemGroup Condition="'$(TargetFramework)' == 'net8.0'">
    <PackageReference Include="Example.Package%d" />
  </ItemGroup>%s
</Project>
`
	reference = `
  <ItemGroup>
    <ProjectReference Include="..\P%d\P%[1]d.csproj" />
  </ItemGroup>`
)

// generate writes a .NET 8 repository with chained Directory.Build.props, central package versions, project
// references and conditions on the framework. An upgrade has to edit every project.
func generate(root string, projects int) error {
	const packages = 100
	var versions strings.Builder
	for n := range packages {
		fmt.Fprintf(&versions, "    <PackageVersion Include=\"Example.Package%d\" Version=\"1.%[1]d.0\" />\n", n)
	}
	files := map[string]string{
		filepath.Join(root, "Directory.Build.props"):    rootProps,
		filepath.Join(root, "Directory.Packages.props"): fmt.Sprintf(packagesProps, &versions),
		filepath.Join(root, "global.json"):              `{ "sdk": { "version": "8.0.100", "rollForward": "latestFeature" } }` + "\n",
	}
	for n := range projects {
		path, kind, references := projectPath(root, n), n%len(kinds), ""
		if kind > 0 {
			references = fmt.Sprintf(reference, n-kind)
		}
		files[path] = fmt.Sprintf(project, kinds[kind].sdk, kinds[kind].properties, n, n%packages, references)
		files[filepath.Join(path, "..", "..", "Directory.Build.props")] = fmt.Sprintf(areaProps, n/projectsInArea)
	}
	for path, content := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			return err
		}
	}
	return nil
}

func projectPath(root string, n int) string {
	name := fmt.Sprintf("P%d", n)
	return filepath.Join(root, "src", fmt.Sprintf("Area%d", n/projectsInArea), name, name+".csproj")
}
