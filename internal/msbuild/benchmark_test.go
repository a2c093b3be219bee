package msbuild_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

const benchmarkProjects = 200

// layBenchmark writes projects under two chained Directory.Build.props, and returns their paths.
func layBenchmark(b *testing.B, rootAttributes string) []string {
	files := map[string]string{
		"Directory.Build.props": `<Project ` + rootAttributes + `><PropertyGroup>
			<RepoRoot>$(MSBuildThisFileDirectory)</RepoRoot>
			<TreatWarningsAsErrors Condition="'$(Configuration)' == 'Release'">true</TreatWarningsAsErrors>
			<IsPackable Condition="$(MSBuildProjectName.EndsWith('4'))">false</IsPackable>
		</PropertyGroup></Project>`,
		"src/Directory.Build.props": `<Project>
			<Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" />
		</Project>`,
	}
	var projects []string
	for i := range benchmarkProjects {
		projects = append(projects, fmt.Sprintf("src/P%d/P%[1]d.csproj", i))
		files[projects[i]] = fmt.Sprintf(`<Project Sdk="Microsoft.NET.Sdk">
			<PropertyGroup><TargetFramework>net8.0</TargetFramework><RootNamespace>Example.P%d</RootNamespace></PropertyGroup>
			<ItemGroup Condition="'$(TargetFramework)' == 'net8.0'"><PackageReference Include="Example" Version="1.0.0" /></ItemGroup>
		</Project>`, i)
	}
	root := cases.Lay(b, files)
	for i := range projects {
		projects[i] = filepath.Join(root, projects[i])
	}
	return projects
}

// BenchmarkEvaluate times one evaluation with the SDK model, once every file has been read and compiled.
func BenchmarkEvaluate(b *testing.B) {
	for name, rootAttributes := range map[string]string{"plain": "", "base": `Base="8"`} {
		b.Run(name, func(b *testing.B) {
			projects := layBenchmark(b, rootAttributes)
			evaluator := msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil)})
			for _, project := range projects {
				evaluateAndRelease(b, evaluator, project)
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				evaluateAndRelease(b, evaluator, projects[i%len(projects)])
			}
		})
	}
}

// BenchmarkFirstEvaluation times what "get" does: reading and compiling the model and the project, then evaluating.
func BenchmarkFirstEvaluation(b *testing.B) {
	project := layBenchmark(b, "")[0]
	b.ReportAllocs()
	for b.Loop() {
		evaluateAndRelease(b, msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil)}), project)
	}
}

func evaluateAndRelease(b *testing.B, evaluator *msbuild.Evaluator, project string) {
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: project})
	if err != nil {
		b.Fatal(err)
	}
	evaluation.Release()
}
