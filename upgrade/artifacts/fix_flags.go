package artifacts

import (
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
)

const projectNameSwitch = "IncludeProjectNameInArtifactsPaths"

// removeFlags takes out each UseArtifactsOutput that comes too late, and one that switches the whole repository off.
// A late false does no harm to a project that the layout does not reach, and stays as its owner's wish.
func (c *conversion) removeFlags(gone removals) {
	reached := c.switchFiles()
	for _, p := range c.projects {
		if !p.moves() && !(p.optsOut && slices.Contains(reached, c.switchFile(p))) {
			continue
		}
		for _, flag := range p.lateFlags {
			gone[flag] = "moves " + flagProperty + " to " + propsName
			for _, element := range properties(flag.Document) {
				if isTrue(flag.Value()) && strings.EqualFold(element.Name, pathProperty) {
					gone[element] = "moves " + pathProperty + " to " + propsName
				}
			}
		}
		for _, flag := range p.earlyFlags {
			if p.moves() {
				gone[flag] = "switches the layout on"
			}
		}
	}
	for _, element := range c.dormantNameSwitches() {
		gone[element] = "gives each project a folder of its own"
	}
}

// nameSwitches lists the assignments that would leave the names of the projects out of their folders.
func nameSwitches(projects []*project) []*xmldoc.Element {
	var found []*xmldoc.Element
	for _, file := range filesOf(projects) {
		for _, element := range properties(file) {
			if strings.EqualFold(element.Name, projectNameSwitch) && !isTrue(element.Value()) {
				found = append(found, element)
			}
		}
	}
	return found
}

// dormantNameSwitches are those that do nothing today, since no project that reads them has the layout.
func (c *conversion) dormantNameSwitches() []*xmldoc.Element {
	return slices.DeleteFunc(nameSwitches(c.movers()), func(element *xmldoc.Element) bool {
		return slices.ContainsFunc(c.readers[element.Document], func(p *project) bool { return p.converted })
	})
}

func (c *conversion) reportNameSwitches() {
	const effect = "With " + projectNameSwitch + " set to false, all projects share one assets file."
	dormant := c.dormantNameSwitches()
	for _, element := range nameSwitches(c.projects) {
		if slices.Contains(dormant, element) {
			c.warn(element.Position(), "no-project-name", effect+" It has done nothing so far, and is removed.", "")
		} else {
			c.warn(element.Position(), "no-project-name", effect, "Remove the property.")
		}
	}
}
