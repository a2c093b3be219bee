package artifacts

import (
	"path/filepath"
	"slices"

	"dotnet-base/internal/xmldoc"
)

// The hook is a file that the SDK imports after the project's body and before it sets the output folders. It is the
// only place that knows the framework, the runtime and the platform and can still name a folder after them.
const (
	hookName     = "ArtifactsLayout.targets"
	hookProperty = "AfterTargetFrameworkInferenceTargets"
)

func (c *conversion) hookFile() string { return filepath.Join(c.home, hookName) }

// hookGroups is the content of the hook file, or nothing if no project needs one.
func (c *conversion) hookGroups() []xmldoc.Node {
	if c.exists(c.hookFile()) {
		return nil
	}
	var groups []xmldoc.Node
	if c.pivotsOnPlatform() {
		groups = append(groups, platformPivot())
	}
	if c.appendsLate && slices.ContainsFunc(c.movers(), (*project).choosesOutput) {
		groups = append(groups, classicSuffixes())
	}
	return groups
}

func (c *conversion) pivotsOnPlatform() bool {
	return slices.ContainsFunc(c.projects, func(p *project) bool { return p.moves() && p.hasPlatformFolders() })
}

// hasPlatformFolders reports whether the project builds into a folder for each of several platforms.
func (p *project) hasPlatformFolders() bool {
	return len(p.platforms) > 1 && slices.ContainsFunc(p.builds, func(b build) bool {
		return b.platform != p.builds[0].platform && b.before[intermediateFolder] != "" && !slices.ContainsFunc(p.builds, func(other build) bool {
			return other.platform != b.platform && other.before[intermediateFolder] == b.before[intermediateFolder]
		})
	})
}

func platformPivot() xmldoc.Node {
	const pivots = "ArtifactsPivots"
	return xmldoc.Node{
		Comment: "The artifacts layout has no folder for a platform. Without this, x86 and x64 builds overwrite each other.",
		Name:    "PropertyGroup",
		Attrs:   []xmldoc.Attr{{Name: "Condition", Value: "'$(ArtifactsPivots)' == '' and '$(Platform)' != 'AnyCPU'"}},
		Children: []xmldoc.Node{
			property(pivots, "", "$(Configuration)"),
			property(pivots, "'$(TargetFrameworks)' != ''", "$(ArtifactsPivots)_$(TargetFramework)"),
			property(pivots, "'$(RuntimeIdentifier)' != ''", "$(ArtifactsPivots)_$(RuntimeIdentifier)"),
			property(pivots, "", "$(ArtifactsPivots.ToLowerInvariant())_$(Platform.ToLowerInvariant())"),
		},
	}
}

func classicSuffixes() xmldoc.Node {
	const (
		base      = "$([MSBuild]::EnsureTrailingSlash('$(BaseOutputPath)'))"
		withSlash = "$([MSBuild]::EnsureTrailingSlash('$(OutputPath)'))"
	)
	return xmldoc.Node{
		Comment: "The artifacts layout takes a project's own output folder as written. Append to it what the classic layout does.",
		Name:    "PropertyGroup",
		Attrs:   []xmldoc.Attr{{Name: "Condition", Value: "'$(UseArtifactsOutput)' == 'true' and '$(OutputPath)$(BaseOutputPath)' != ''"}},
		Children: []xmldoc.Node{
			property("OutputPath", "'$(OutputPath)' == '' and '$(Platform)' != 'AnyCPU' and '$(AppendPlatformToOutputPath)' != 'false'",
				base+"$(Platform)/$(Configuration)/"),
			property("OutputPath", "'$(OutputPath)' == ''", base+"$(Configuration)/"),
			property("OutputPath", "'$(AppendTargetFrameworkToOutputPath)' != 'false'", withSlash+"$(TargetFramework.ToLowerInvariant())/"),
			property("OutputPath", "'$(AppendRuntimeIdentifierToOutputPath)' != 'false' and '$(RuntimeIdentifier)' != ''",
				withSlash+"$(RuntimeIdentifier)/"),
		},
	}
}
