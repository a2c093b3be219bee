package artifacts

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
)

const cleanOnce = "Delete the old bin and obj folders once, in each working copy."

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
			if c.compilesOldObj(element) {
				c.warn(element.Position(), "leftovers", "This glob may pick up what is left in an old obj folder (CS0579).", cleanOnce)
			}
		}
	}
	if kept := c.filesInFolder(); len(kept) > 0 {
		c.warn(diag.Position{File: kept[0]}, "folder-holds-files",
			fmt.Sprintf("%s holds files that git does not ignore. They now lie beside build output, and a script that cleans may take them for it.", c.rel(c.folder)),
			"Move them, or name another folder with --path.")
	}
	return nil
}

// compilesOldObj reports whether element is a recursive Compile glob that reaches into a project which moves, and does
// not leave obj out by name.
func (c *conversion) compilesOldObj(element *xmldoc.Element) bool {
	namesObj := func(glob string) bool { return hasSegment(glob, "obj") }
	if element.Name != "Compile" || slices.ContainsFunc(splitList(element.AttrValue("Exclude")), namesObj) {
		return false
	}
	anchors := strings.NewReplacer("$(MSBuildThisFileDirectory)", filepath.Dir(element.Document.Path)+"/", "$(MSBuildProjectDirectory)", ".")
	for _, glob := range splitList(element.AttrValue("Include")) {
		start, _, isRecursive := strings.Cut(anchors.Replace(glob), "**")
		if isRecursive && slices.ContainsFunc(c.readers[element.Document], func(reader *project) bool {
			return c.holdsMover(ospath.Host().Resolve(reader.dir(), start+"."))
		}) {
			return true
		}
	}
	return false
}
