package artifacts

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
)

const cleanOnce = "delete the old bin and obj folders once, in each working copy"

// warnOfLeftovers finds the globs that could pick up generated files which earlier builds have left in obj (CS0579).
func (c *conversion) warnOfLeftovers(context.Context) error {
	movers := c.movers()
	byFolder := map[string]*project{}
	for _, p := range c.surveyed {
		if p.usesNETSdk {
			byFolder[p.dir()] = p
		}
	}
	for _, p := range movers {
		for _, folder := range c.foldersUp(p.dir())[1:] {
			if outer := byFolder[folder]; outer != nil {
				c.warn(p.position(), "leftovers",
					fmt.Sprintf("This project lies inside %s, which may compile what is left in its old obj folder (CS0579).", c.rel(outer.path)), cleanOnce)
			}
		}
	}
	for _, file := range filesOf(movers) {
		for element := range file.Root.Walk {
			if compilesEverything(element) {
				c.warn(element.Position(), "leftovers", "This glob may pick up what is left in an old obj folder (CS0579).", cleanOnce)
			}
		}
	}
	if kept := c.filesInFolder(); len(kept) > 0 {
		c.warn(diag.Position{File: kept[0]}, "folder-holds-files",
			fmt.Sprintf("%s holds files that git does not ignore. They now lie beside build output, and a script that cleans may take them for it.", c.rel(c.folder)),
			"move them, or name another folder with --path")
	}
	return nil
}

// compilesEverything reports whether element is a recursive Compile glob that does not leave obj out by name.
func compilesEverything(element *xmldoc.Element) bool {
	excludesObj := slices.ContainsFunc(splitList(element.AttrValue("Exclude")), func(pattern string) bool {
		return hasSegment(pattern, "obj")
	})
	return element.Name == "Compile" && !excludesObj && slices.ContainsFunc(splitList(element.AttrValue("Include")), func(glob string) bool {
		return strings.HasPrefix(glob, "**") || strings.Contains(glob, "..") && strings.Contains(glob, "**")
	})
}
