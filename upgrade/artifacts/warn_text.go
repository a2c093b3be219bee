package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// warnOfText applies the rules that read a file for something else than a path into an old folder.
func (c *conversion) warnOfText(f *textfile.File) {
	switch f.Kind {
	case textfile.Prose:
	case textfile.Source:
		c.warnOfCode(f)
		c.noteFileBasedApp(f)
	default:
		c.noteDrops(f)
		c.warnOfJoinedPaths(f)
		c.warnOfScanners(f)
		c.warnOfSharedFolder(f)
		c.warnOfContainers(f)
	}
}

// matches lists where an expression matches outside comments. It is only tried on a file that holds the needle.
func matches(f *textfile.File, needle string, expression lazyPattern) [][]int {
	if !strings.Contains(textfile.Fold(f.Text.String()), needle) {
		return nil
	}
	return slices.DeleteFunc(expression().FindAllStringIndex(f.Text.String(), -1), func(at []int) bool { return f.InComment(at[0]) })
}

var (
	passedOutDir    = pattern(`(?i)\b(OutDir|OutputPath)=`)
	customizableDir = pattern(`(?i)\bCustomizableOutDir\s*[>=]\s*"?true`)
)

// noteDrops finds the builds that gather their output themselves. A global property wins in both layouts.
func (c *conversion) noteDrops(f *textfile.File) {
	for _, at := range matches(f, "out", passedOutDir) {
		// A script's own variable of that name is not passed to anything.
		if before := f.Text.String()[f.Text.Line(at[0]).Start:at[0]]; strings.ContainsAny(before, `:;"`) && !strings.HasSuffix(before, "$") {
			name := f.Text.String()[at[0] : at[1]-1]
			c.note(f.Position(at[0]), "drop", fmt.Sprintf(
				"This build passes %s, which wins in both layouts. Its drop stays as it was, and it puts nothing in %s/bin.", name, c.rel(c.folder)))
		}
	}
	for _, at := range matches(f, "customizableoutdir", customizableDir) {
		c.note(f.Position(at[0]), "team-build",
			"With CustomizableOutDir, projects fill the drop themselves, through TeamBuildOutDir. That stays as it was.")
	}
}

var joinedPaths = pattern(`(?i)(\$\((ProjectDir|SolutionDir|MSBuildProjectDirectory|MSBuildThisFileDirectory)\)[\\/]?|\.\.[\\/]|\w[\\/])` +
	`\$\((OutDir|(Base)?(Intermediate)?OutputPath|PublishDir|PackageOutputPath)\)|` +
	`\$\((OutDir|OutputPath|TargetDir|IntermediateOutputPath|PublishDir)\)[\\/]?\.\.`)

// warnOfJoinedPaths finds MSBuild text that takes an output property for a relative path, or climbs out of it.
func (c *conversion) warnOfJoinedPaths(f *textfile.File) {
	if f.Kind != textfile.MSBuild && f.Kind != textfile.PublishProfile {
		return
	}
	isStayer := func(p *project) bool { return p.path == f.Path && !(p.concerned && p.moves()) }
	for _, at := range matches(f, "$(", joinedPaths) {
		switch text := f.Text.String()[at[0]:at[1]]; {
		case slices.ContainsFunc(c.surveyed, isStayer):
		case strings.HasSuffix(text, ".."):
			c.warn(f.Position(at[0]), "climbs-from-output", text+" climbs out of an output folder, which no longer lies in the project.",
				"start from $(MSBuildProjectDirectory) instead")
		default:
			c.warn(f.Position(at[0]), "joined-paths", text+" puts a folder in front of an output path, which is now absolute.",
				"use the output property alone, or $([MSBuild]::NormalizeDirectory(...)) with both")
		}
	}
}

var scanners = pattern(`(?i)\b(sbom-tool|Microsoft\.Sbom\.DotNetTool|covenant|component-detection|ComponentGovernanceComponentDetection|cyclonedx|snyk)\b`)

func (c *conversion) warnOfScanners(f *textfile.File) {
	isAutomation := f.Editable() && f.Kind != textfile.MSBuild || filepath.Base(f.Path) == "dotnet-tools.json"
	if !isAutomation {
		return
	}
	if found := matches(f, "", scanners); len(found) > 0 {
		c.Report(f.Position(found[0][0]), plan.Finding{
			Rule: "tool-scanner", Severity: plan.Warning, URL: "https://github.com/microsoft/sbom-tool/issues/715",
			Message: f.Text.String()[found[0][0]:found[0][1]] + " may look for project.assets.json under each project, and find no packages.",
			Remedy:  fmt.Sprintf("point it at %s/obj, and check its list of packages", c.rel(c.folder)),
		})
	}
}

// warnOfSharedFolder finds scripts that already wipe, upload or search the artifacts folder.
func (c *conversion) warnOfSharedFolder(f *textfile.File) {
	if !strings.Contains(textfile.Fold(f.Text.String()), textfile.Fold(filepath.Base(c.folder))) || !f.Editable() {
		return
	}
	for _, word := range f.Words() {
		for _, m := range word.Paths {
			if !m.InComment && c.takesWholeFolder(m) {
				c.warn(f.Position(m.Start), "folder-in-use",
					fmt.Sprintf("This already uses %s, which now holds bin and obj as well.", c.rel(c.folder)),
					"check that it does not delete or ship them, or name another folder with --path")
			}
		}
	}
}

// takesWholeFolder reports whether a path is the artifacts folder, or a pattern that reaches into its subfolders.
func (c *conversion) takesWholeFolder(m *textfile.Mention) bool {
	word := m.Word
	if isOneOf(word.Key, "name", "artifact", "artifactName", "id", "displayName", "job", "stage", "needs", "label") {
		return false
	}
	if word.Command != nil && (isOneOf(word.Command.Program(), "echo", "write-host", "write-output", "test-path", "mkdir") || isBuildCommand(word.Command)) {
		return false
	}
	count := len(m.Segments)
	for n, segment := range m.Segments {
		if segment.Text == "**" || segment.Text == "*" {
			count = n
			break
		}
	}
	return count > 0 && slices.ContainsFunc(m.From, func(from string) bool { return strings.EqualFold(m.Resolve(from, count), c.folder) })
}

// warnOfContainers finds debug tasks and volumes that expect a project's output inside the folder that they mount.
func (c *conversion) warnOfContainers(f *textfile.File) {
	const remedy = "mount the artifacts folder as well, and start the program from there"
	if f.Kind == textfile.VSCode {
		for node := range f.Root().Walk {
			if node.Key == "type" && isOneOf(node.Text, "docker", "docker-run") {
				c.warn(f.Position(node.Start), "docker-debugging",
					"Debugging in a container looks for the output under the project's folder, and the output path is now absolute.", remedy)
			}
		}
	}
	if !f.Editable() {
		return
	}
	for _, word := range f.Words() {
		if !isVolume(word) || len(word.Paths) == 0 || len(word.Paths[0].From) == 0 {
			continue
		}
		m := word.Paths[0]
		mounted := m.Resolve(m.From[0], len(m.Segments))
		if !within(mounted, c.folder) && slices.ContainsFunc(c.movers(), func(p *project) bool { return within(mounted, p.path) }) {
			c.warn(f.Position(m.Start), "docker-volume", m.Text+" is mounted into a container, and no longer holds the output of its projects.", remedy)
		}
	}
}

func isVolume(word *textfile.Word) bool {
	if word.Command == nil {
		return word.Key == "volumes" || word.Key == "source" && word.Node != nil && word.Node.Parent.Key == "volumes"
	}
	i := slices.Index(word.Command.Words, word)
	return word.Command.Program() == "docker" && i > 0 && isOneOf(word.Command.Words[i-1].Text, "-v", "--volume")
}
