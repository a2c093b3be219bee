package upgrade

import (
	"slices"
	"strings"

	"dotnet-base/internal/pin"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// maxConditions is how many conditions on the framework a project may have. Each is compared with its siblings.
const maxConditions = 2000

// verdict is how one condition on the framework comes out in one build.
type verdict struct {
	element *xmldoc.Element
	holds   bool
}

// frameworkConditions lists the elements of a file whose conditions read the framework.
func (c *catalog) frameworkConditions(file *xmldoc.Document) []*xmldoc.Element {
	if known, ok := c.conditions.Load(file); ok {
		return known.([]*xmldoc.Element)
	}
	var elements []*xmldoc.Element
	for element := range file.Root.Walk {
		if strings.Contains(strings.ToLower(element.AttrValue("Condition")), "targetframework") {
			elements = append(elements, element)
		}
	}
	c.conditions.Store(file, elements)
	return elements
}

func (c *catalog) countConditions(files []*xmldoc.Document) (count int) {
	for _, file := range files {
		count += len(c.frameworkConditions(file))
	}
	return count
}

// verdicts decides the conditions on the framework, also those on items and targets that the proof does not compare.
// Pins are left out, so that the lists of a build before and after line up.
func (u *upgrader) verdicts(evaluated survey.Build) []verdict {
	var verdicts []verdict
	for _, file := range evaluated.Files {
		for _, element := range u.catalog.frameworkConditions(file) {
			if pin.IsPin(element) {
				continue
			}
			// A condition in a target may use items, which have no value yet. It then fails alike before and after.
			holds, _, _ := evaluated.Test(element.AttrValue("Condition"), file)
			verdicts = append(verdicts, verdict{element, holds})
		}
	}
	return verdicts
}

// flipped lists the verdicts of a build that come out the other way for its successor.
func flipped(before, after *build) []verdict {
	if slices.EqualFunc(before.verdicts, after.verdicts, func(a, b verdict) bool { return a.holds == b.holds }) {
		return nil
	}
	remaining := map[string][]verdict{}
	for _, v := range after.verdicts {
		remaining[v.element.Document.Path] = append(remaining[v.element.Document.Path], v)
	}
	var flips []verdict
	for _, v := range before.verdicts {
		path := v.element.Document.Path
		if later := remaining[path]; len(later) > 0 {
			if later[0].holds != v.holds {
				flips = append(flips, v)
			}
			remaining[path] = later[1:]
		}
	}
	return flips
}
