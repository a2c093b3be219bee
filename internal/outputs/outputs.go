// Package outputs says where a project's files land, in the classic layout or the artifacts layout.
package outputs

import (
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// Location is a folder or a file. Path is absolute and clean, with no separator at its end. It is empty if the
// location is unknown, or if the build has none: an outer build has no output folder or assembly.
type Location struct {
	Path    string
	Unknown *msbuild.Unknown
}

// Set is where one build puts its files.
type Set struct {
	Output           Location // OutDir, of which OutputPath is only the default
	Intermediate     Location
	BaseIntermediate Location
	Publish          Location
	Package          Location
	Assembly         Location
}

// Of reads the locations from one evaluation. The publish and pack commands evaluate under global properties of their
// own, which [Locate] allows for.
func Of(evaluation *msbuild.Evaluation) Set {
	return Set{
		Output:           Resolve(evaluation, "OutDir"),
		Intermediate:     Resolve(evaluation, "IntermediateOutputPath"),
		BaseIntermediate: Resolve(evaluation, "BaseIntermediateOutputPath"),
		Publish:          Resolve(evaluation, "PublishDir"),
		Package:          Resolve(evaluation, "PackageOutputPath"),
		Assembly:         Resolve(evaluation, "TargetPath"),
	}
}

// Resolve gives the location that a property names. A relative one starts at the project's folder.
func Resolve(evaluation *msbuild.Evaluation, property string) Location {
	value := evaluation.Property(property)
	path := strings.TrimSpace(value.Text)
	if path == "" {
		return Location{Unknown: value.Unknown}
	}
	return Location{Path: ospath.Host().Resolve(evaluation.Property("MSBuildProjectDirectory").Text, path)}
}
