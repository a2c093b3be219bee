package artifacts

import (
	"fmt"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/upgrade/plan"
)

func (c *conversion) reportConverted() {
	for _, p := range c.projects {
		if p.converted && p.declines() && len(p.lateFlags) > 0 {
			c.warn(p.lateFlags[0].Position(), "late-opt-out",
				"This comes too late to switch the layout off: the project loses its source files (MSB5029).",
				"Set it in Directory.Build.props, with a condition on $(MSBuildProjectName).")
		}
		if !p.converted && p.stays == "" {
			p.stays = "it does not take the layout"
		}
	}
	if c.options.Path != "" || len(c.options.Exclude) > 0 {
		c.warn(diag.Position{}, "options-unused", "The layout is on already, so --path and --exclude change nothing.",
			"Edit ArtifactsPath or UseArtifactsOutput in Directory.Build.props.")
	}
	c.reportNameSwitches()
	c.reportProjects()
}

// reportProjects says of each project where its output goes, or why it does not move.
func (c *conversion) reportProjects() {
	for _, p := range c.projects {
		switch {
		case p.converted:
			c.AddProject(p.path, plan.Project{Status: plan.Unchanged, Reason: "the layout is on already"})
		case !p.moves():
			c.AddProject(p.path, plan.Project{Status: plan.Skipped, Reason: "keeps its folders: " + p.stays})
		default:
			first := p.firstBuild()
			kind := baseOutputFolder
			if first.before[outputFolder] == first.after[outputFolder] {
				kind = restoreFolder
			}
			c.AddProject(p.path, plan.Project{Status: plan.Changed, From: c.show(first.before[kind]), To: c.show(first.after[kind])})
			c.reportDecisions(p)
		}
	}
}

func (c *conversion) reportDecisions(p *project) {
	if !c.Selects(p.path) {
		c.note(diag.Position{File: c.switchFile(p)}, "shares-props",
			"Projects outside the given paths read this file, so they move too. --exclude keeps a project as it is.")
	}
	if p.newName != "" {
		c.note(p.position(), "renamed", fmt.Sprintf("Another project is called %s too, so this one's folders are called %s.", p.name, p.newName))
	}
	if p.hasPlatformFolders() {
		c.note(p.position(), "platforms", fmt.Sprintf(
			"The layout has no folder for a platform, so the builds for %s would overwrite each other. %s adds it to the folder's name.",
			strings.Join(p.platforms, " and "), hookName))
	}
}

// show is a folder for the report.
func (c *conversion) show(folder string) string {
	if folder == "" {
		return "unknown"
	}
	return c.rel(folder)
}
