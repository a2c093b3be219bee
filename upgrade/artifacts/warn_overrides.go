package artifacts

import (
	"fmt"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
)

// reportOverrides says what becomes of the output folders that the repository chooses itself.
func (c *conversion) reportOverrides(folders *folderMap) {
	dropped := c.droppedOverrides()
	applied := map[*xmldoc.Element]bool{}
	for _, p := range c.movers() {
		for _, o := range p.overrides {
			applied[o.Element] = applied[o.Element] || p.applies(o.Element)
		}
		c.warnOfGuestOutput(p, folders, dropped)
	}
	for element, holds := range applied {
		intent, goes := dropped[element]
		switch at := element.Position(); {
		case intent == homeMade && goes:
			c.warn(at, "home-made-layout",
				fmt.Sprintf("This %s gave each project a central folder. The artifacts layout takes its place.", element.Name),
				"Delete the old folders once, or their generated files may be compiled (CS0579).")
		case goes:
		case mentionsTeamBuild(element):
			c.note(at, "team-build", fmt.Sprintf("This %s feeds the drop in TeamBuildOutDir, which stays as it was.", element.Name))
		case comesAfterOutDir(element) && lists.IsOneOf(element.Name, "OutputPath", "BaseOutputPath"):
			c.note(at, "late-override", fmt.Sprintf("This %s comes too late to move the build, which follows the layout.", element.Name))
		case holds:
			c.note(at, "chosen-folder", describeChoice(element.Name))
		case lists.IsOneOf(element.Name, "OutputPath", "BaseOutputPath", "IntermediateOutputPath"):
			c.warn(at, "untaken-override",
				fmt.Sprintf("No build here takes this %s. In one that does, the layout no longer appends the framework's folder to it.", element.Name),
				"Spell out the whole folder in OutputPath, with $(TargetFramework), if something relies on it.")
		}
	}
	c.reportStrayDocumentation()
	c.reportNameSwitches()
}

func describeChoice(property string) string {
	switch {
	case lists.IsOneOf(property, "OutputPath", "BaseOutputPath", "OutDir"):
		return "This " + property + " is a choice, so the build lands where it did. Intermediate, publish and package folders follow the layout."
	case lists.IsOneOf(property, "BaseIntermediateOutputPath"):
		return "This " + property + " is a choice and stays. The folders under it take the layout's names."
	}
	return "This " + property + " is a choice and stays."
}

// warnOfGuestOutput finds a project that builds into another's folder, as plug-ins do, when that other one moves.
func (c *conversion) warnOfGuestOutput(p *project, folders *folderMap, dropped map[*xmldoc.Element]intent) {
	for _, b := range p.builds {
		chosen := b.deciding(dropped, "OutputPath", "OutDir")
		if chosen == nil || b.outer {
			continue
		}
		for _, host := range folders.owners(b.before[outputFolder]) {
			first := host.firstBuild()
			if host != p && host.moves() && first.before[outputFolder] != first.after[outputFolder] &&
				ospath.Within(strings.ToLower(first.before[baseOutputFolder]), strings.ToLower(b.before[outputFolder])) {
				c.warn(chosen.Position(), "output-in-other-project",
					fmt.Sprintf("This builds into the old output folder of %s, which now builds to %s.", c.rel(host.path), c.show(first.after[outputFolder])),
					"Point it at the new folder if the two belong together, or keep that project as it is with --exclude.")
			}
		}
	}
}
