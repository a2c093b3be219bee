package artifacts

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

const defaultFolder = "artifacts"

// chooseScope settles which folder is converted, and with it which projects. The layout belongs to a
// Directory.Build.props, so every project that reads one which is edited or created is concerned, selected or not.
func (c *conversion) chooseScope(context.Context) error {
	anchors := slices.Clone(c.Repository.Folders)
	edited := map[string]bool{}
	for _, p := range c.surveyed {
		if c.Selects(p.path) {
			edited[p.props] = true
			anchors = append(anchors, p.dir())
			if p.props != "" {
				anchors = append(anchors, filepath.Dir(p.props))
			}
		}
	}
	c.home = c.commonFolder(anchors)
	for _, p := range c.surveyed {
		if edited[p.props] && ospath.Within(c.home, p.path) {
			p.concerned, c.projects = true, append(c.projects, p)
		}
	}
	return nil
}

func (c *conversion) commonFolder(paths []string) string {
	if len(paths) > 0 {
		for _, folder := range c.foldersUp(paths[0]) {
			if !slices.ContainsFunc(paths, func(path string) bool { return !ospath.Within(folder, path) }) {
				return folder
			}
		}
	}
	return c.Repository.Root
}

// isConverted reports whether the layout is on already. A project that stays classic under a props file which switches
// the layout on has opted out or cut itself off, and that is its owner's choice.
func (c *conversion) isConverted() bool {
	var covered []string
	for _, p := range c.projects {
		if p.converted && p.props == "" {
			covered = lists.AppendNew(covered, c.Repository.Root)
		} else if p.converted {
			covered = lists.AppendNew(covered, filepath.Dir(p.props))
		}
	}
	all := len(covered) > 0
	for _, p := range c.projects {
		switch {
		case p.converted:
		case slices.ContainsFunc(covered, func(folder string) bool { return ospath.Within(folder, p.path) }):
			p.stays = "it does not take the layout from the props file above it"
		case p.usesNETSdk && !p.declines():
			all = false
		}
	}
	return all
}

// declines reports whether the project's files switch the layout off.
func (p *project) declines() bool {
	flags := slices.Concat(p.earlyFlags, p.lateFlags)
	return len(flags) > 0 && !isTrue(flags[len(flags)-1].Value())
}

// chooseFolder checks the name of the artifacts folder. It goes into MSBuild, scripts and ignore files unquoted, so
// characters that mean something in any of them are refused.
func (c *conversion) chooseFolder(context.Context) error {
	name := strings.ReplaceAll(c.options.Path, `\`, "/")
	if name == "" {
		name = defaultFolder
	}
	c.folder = filepath.Join(c.home, name)
	if filepath.IsAbs(name) {
		c.folder = filepath.Clean(name)
	}
	isSpecial := func(r rune) bool { return r < ' ' || strings.ContainsRune("\"'`$%&;,|<>(){}[]*?!#^:=@", r) }
	isDir, exists := c.Original.Stat(c.folder)
	problem := ""
	switch {
	case !ospath.Within(c.Repository.Root, c.folder) || !c.Repository.Contains(c.folder):
		problem = "lies outside the repository"
	case ospath.Within(c.folder, c.home):
		problem = "holds the projects themselves"
	case strings.ContainsFunc(relative(c.home, c.folder), isSpecial):
		problem = "has a character that MSBuild or a shell would interpret"
	case exists && !isDir:
		problem = "is a file"
	default:
		return nil
	}
	return diag.Errorf(diag.Position{}, "the artifacts folder %q %s", name, problem).
		WithRemedy("name another folder with --path, such as .artifacts")
}

// chooseStayers marks the projects that keep bin and obj whatever their output folders are.
func (c *conversion) chooseStayers(context.Context) error {
	var faults []error
	excluded := c.excluded()
	everyoneDeclines := !slices.ContainsFunc(c.projects, func(p *project) bool {
		return p.usesNETSdk && !(p.declines() && len(p.lateFlags) == 0)
	})
	for _, p := range c.projects {
		switch {
		case !p.moves():
		case excluded[p]:
			p.optOut("it is excluded")
		case p.fault != nil && c.namesNoSDK(p):
			p.optOut("it names no SDK, and cannot be evaluated here")
		case p.fault != nil:
			faults = append(faults, p.fault)
			c.refuse(p.position(), "not-evaluated", "This project cannot be evaluated, so where its output goes is not known.",
				"mend it, or keep it as it is with --exclude")
		case !p.usesNETSdk && len(p.sdks) == 0:
			p.stays = "it does not use Microsoft.NET.Sdk"
		case !p.usesNETSdk:
			// That SDK may well import Microsoft.NET.Sdk. The opt-out makes sure that paths into the project stay right.
			p.optOut(fmt.Sprintf("where %s puts its output cannot be known here", p.sdks[0]))
		case p.declines() && !everyoneDeclines:
			// A false for the whole repository is what the user asks to change; a false for a part of it is a choice.
			p.optOut("it sets UseArtifactsOutput to false")
		}
	}
	return errors.Join(faults...)
}

// namesNoSDK reports whether a project is well-formed and of the old kind, as far as its own file tells.
func (c *conversion) namesNoSDK(p *project) bool {
	document, err := c.Original.Document(p.path)
	if err != nil {
		return false
	}
	for element := range document.Root.Walk {
		if element.Name == "Sdk" || element.Attr("Sdk") != nil || element == document.Root && element.Attr("Type") != nil {
			return false
		}
	}
	return true
}

func (c *conversion) excluded() map[*project]bool {
	excluded := map[*project]bool{}
	for _, name := range c.options.Exclude {
		matched := false
		path := filepath.FromSlash(strings.ReplaceAll(name, `\`, "/"))
		fromHere, _ := filepath.Abs(path) // without a working directory, the other readings remain
		readings := []string{filepath.Join(c.Repository.Root, path), c.Original.Real(fromHere)}
		for _, p := range c.surveyed {
			holdsIt := func(reading string) bool {
				return name != "" && ospath.Within(strings.ToLower(reading), strings.ToLower(p.path))
			}
			if lists.IsOneOf(name, p.stem(), filepath.Base(p.path)) || slices.ContainsFunc(readings, holdsIt) {
				excluded[p], matched = true, true
			}
		}
		if !matched {
			c.refuse(diag.Position{}, "exclude-matches-nothing", fmt.Sprintf("--exclude %q names no project of this repository.", name),
				"give a project's name, or the path of a project or of a folder")
		}
	}
	return excluded
}
