package artifacts

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
)

// warnOfText applies the rules that read a file for something else than a path into an old folder.
func (c *conversion) warnOfText(f *scannedFile) {
	switch f.Kind {
	case textfile.Prose:
	case textfile.Source:
		c.warnOfCode(f)
		c.warnOfBuildCode(f)
		c.noteFileBasedApp(f)
	default:
		c.noteDrops(f)
		c.warnOfJoinedPaths(f)
		c.warnOfScanners(f)
		c.warnOfSharedFolder(f)
		c.warnOfSearches(f)
		c.warnOfAssembledPaths(f)
		c.warnOfContainers(f)
		c.warnOfProfileItems(f)
	}
}

// matches lists where an expression matches outside comments. It is only tried on a file that holds one of the needles.
func (f *scannedFile) matches(expression lazyPattern, needles ...string) [][]int {
	if !f.holdsAny(needles...) {
		return nil
	}
	return slices.DeleteFunc(expression().FindAllStringIndex(f.Text.String(), -1), func(at []int) bool { return f.InComment(at[0]) })
}

var (
	passedOutDir    = pattern(`(?i)\b(OutDir|OutputPath)=`)
	customizableDir = pattern(`(?i)\bCustomizableOutDir\s*[>=]\s*"?true`)
)

// noteDrops finds the builds that gather their output themselves. A global property wins in both layouts.
func (c *conversion) noteDrops(f *scannedFile) {
	for _, at := range f.matches(passedOutDir, "outdir=", "outputpath=") {
		// A script's own variable of that name is not passed to anything.
		if before := f.Text.String()[f.Text.Line(at[0]).Start:at[0]]; strings.ContainsAny(before, `:;"`) && !strings.HasSuffix(before, "$") {
			name := f.Text.String()[at[0] : at[1]-1]
			c.note(f.Position(at[0]), "drop", fmt.Sprintf(
				"This build passes %s, which wins in both layouts. Its drop stays as it was, and it puts nothing in %s/bin.", name, c.rel(c.folder)))
		}
	}
	for _, at := range f.matches(customizableDir, "customizableoutdir") {
		c.note(f.Position(at[0]), "team-build",
			"With CustomizableOutDir, projects fill the drop themselves, through TeamBuildOutDir. That stays as it was.")
	}
}

var joinedPaths = pattern(`(?i)(\$\((ProjectDir|SolutionDir|MSBuildProjectDirectory|MSBuildThisFileDirectory)\)[\\/]?|[\w./\\-]*[\w.][\\/])` +
	`\$\((OutDir|(Base)?(Intermediate)?OutputPath|PublishDir|PackageOutputPath)\)|` +
	`\$\((OutDir|OutputPath|TargetDir|IntermediateOutputPath|PublishDir)\)[\\/]?\.\.`)

// warnOfJoinedPaths finds MSBuild text that takes an output property for a relative path, or climbs out of it.
func (c *conversion) warnOfJoinedPaths(f *scannedFile) {
	if f.Kind != textfile.MSBuild && f.Kind != textfile.PublishProfile {
		return
	}
	isStayer := func(p *project) bool { return p.path == f.Path && !p.moves() }
	for _, at := range f.matches(joinedPaths, "outdir)", "outputpath)", "targetdir)", "publishdir)") {
		switch text := f.Text.String()[at[0]:at[1]]; {
		case slices.ContainsFunc(c.surveyed, isStayer):
		case strings.HasSuffix(text, ".."):
			c.warn(f.Position(at[0]), "climbs-from-output", text+" climbs out of an output folder, which no longer lies in the project.",
				"Start from $(MSBuildProjectDirectory) instead.")
		default:
			c.warn(f.Position(at[0]), "joined-paths", text+" puts a folder in front of an output path, which is now absolute.",
				"Use the output property alone, or $([MSBuild]::NormalizeDirectory(...)) with both.")
		}
	}
}

// warnOfContainers finds debug tasks and volumes that expect a project's output inside the folder that they mount.
func (c *conversion) warnOfContainers(f *scannedFile) {
	const remedy = "Mount the artifacts folder as well, and start the program from there."
	if f.Kind == textfile.VSCode {
		for node := range f.Root().Walk {
			if node.Key == "type" && lists.IsOneOf(node.Text, "docker", "docker-run") {
				c.warn(f.Position(node.Start), "docker-debugging",
					"Debugging in a container looks for the output under the project's folder, and the output path is now absolute.", remedy)
			}
		}
	}
	if !f.holdsAny("volume", "docker") || !f.Editable() {
		return
	}
	for _, word := range f.Words() {
		if !isVolume(word) || len(word.Paths) == 0 || len(word.Paths[0].From) == 0 {
			continue
		}
		m := word.Paths[0]
		if c.losesOutput(m.Resolve(m.From[0], len(m.Segments))) {
			c.warn(f.Position(m.Start), "docker-volume", m.Text+" is mounted into a container, and no longer holds the output of its projects.", remedy)
		}
	}
}

func isVolume(word *textfile.Word) bool {
	if word.Command == nil {
		return word.Key == "volumes" || word.Key == "source" && word.Node != nil && word.Node.Parent.Key == "volumes"
	}
	i := slices.Index(word.Command.Words, word)
	return word.Command.Program() == "docker" && i > 0 && lists.IsOneOf(word.Command.Words[i-1].Text, "-v", "--volume")
}
