package artifacts

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// pathInRepo is the property that tells projects of one name apart in a props file.
const pathInRepo = "ProjectPathInRepo"

// applyLayout makes all edits to MSBuild properties. It takes two rounds, since a props file may lose the very
// elements that the new ones would be placed by.
func (c *conversion) applyLayout() error {
	c.editOverrides()
	if err := c.Apply(); err != nil {
		return err
	}
	if err := c.switchOn(); err != nil {
		return err
	}
	return c.Apply()
}

// switchFile is the props file from which the project gets the layout.
func (c *conversion) switchFile(p *project) string {
	if p.props == "" {
		return filepath.Join(c.home, propsName)
	}
	return p.props
}

func (c *conversion) switchFiles() []string {
	var files []string
	for _, p := range c.movers() {
		files = append(files, c.switchFile(p))
	}
	return lists.SortedSet(files)
}

// joinNewProps finds the projects whose props file imports its parent if there is one, as there now is. Their chains end
// in the new file. It reports whether there are any.
func (c *conversion) joinNewProps(ctx context.Context) (bool, error) {
	created := filepath.Join(c.home, propsName)
	if c.exists(created) || !slices.Contains(c.switchFiles(), created) {
		return false, nil
	}
	nested := slices.DeleteFunc(slices.Clone(c.projects), func(p *project) bool { return p.props == "" || p.fault != nil })
	joined, err := survey.Map(ctx, nested, nil, func(p *project) (bool, error) {
		builds, err := survey.Builds(c.Current.Evaluator, p.path)
		if err != nil {
			return false, err
		}
		defer survey.Release(builds)
		if c.endOfChain(builds) == created {
			p.props = ""
		}
		return p.props == "", nil
	})
	return slices.Contains(joined, true), err
}

// switchOn adds the layout to each props file in which a chain of imports ends. Making such a file import its parent
// instead would hand its projects all of the parent's settings.
func (c *conversion) switchOn() error {
	hook := c.hookGroups()
	if len(hook) > 0 {
		c.putProject(c.hookFile(), "keeps folders apart that the layout would merge", hook...)
	}
	for _, path := range c.switchFiles() {
		group := c.layoutGroup(path, len(hook) > 0)
		if !c.exists(path) {
			c.putProject(path, "switches the layout on", append(c.importOfOuterProps(path), group)...)
			continue
		}
		document, err := c.Current.Document(path)
		if err != nil {
			return err
		}
		c.Edit(path, "switches the layout on", document.Root.Append(group))
	}
	return nil
}

// putProject creates an MSBuild file, with the line ends of the projects.
func (c *conversion) putProject(path, reason string, children ...xmldoc.Node) {
	lineEnd := c.movers()[0].files[0].Text.LineEnd(0)
	c.Put(path, reason, rewrite.NewText(xmldoc.Render(xmldoc.Node{Name: "Project", Children: children}, lineEnd)))
}

// importOfOuterProps keeps a Directory.Build.props above the repository in force, which a new file would hide.
func (c *conversion) importOfOuterProps(path string) []xmldoc.Node {
	for _, p := range c.projects {
		for _, file := range p.files {
			if c.switchFile(p) == path && filepath.Base(file.Path) == propsName && !c.Repository.Contains(file.Path) {
				above := "$([MSBuild]::GetPathOfFileAbove('" + propsName + "', '$(MSBuildThisFileDirectory)../'))"
				attrs := []xmldoc.Attr{{Name: "Project", Value: above}, {Name: "Condition", Value: above + " != ''"}}
				return []xmldoc.Node{{Name: "Import", Attrs: attrs}}
			}
		}
	}
	return nil
}

func (c *conversion) layoutGroup(path string, hasHook bool) xmldoc.Node {
	dir := filepath.Dir(path)
	anchored := func(target string) string {
		return "$(MSBuildThisFileDirectory)" + msbuild.Escape(relative(dir, target))
	}
	nodes := []xmldoc.Node{property(flagProperty, "", "true"), property(pathProperty, "", anchored(c.folder))}
	if hasHook {
		nodes = append(nodes, property(hookProperty, "'$("+hookProperty+")' == ''", anchored(c.hookFile())))
	}
	exceptions := c.exceptions(path)
	if slices.ContainsFunc(exceptions, func(n xmldoc.Node) bool { return strings.Contains(n.Attrs[0].Value, pathInRepo) }) {
		nodes = append(nodes, property(pathInRepo, "",
			`$([MSBuild]::MakeRelative('$(MSBuildThisFileDirectory)', '$(MSBuildProjectFullPath)').Replace('\', '/'))`))
	}
	return xmldoc.Node{Name: "PropertyGroup", Children: append(nodes, exceptions...)}
}

// exceptions are the lines of a props file that rename a project or opt it out. Neither works from the project itself.
func (c *conversion) exceptions(path string) []xmldoc.Node {
	var names, optOuts []xmldoc.Node
	dir := filepath.Dir(path)
	for _, p := range c.projects {
		// Which of the props files above it a project reads is not known if it cannot be evaluated.
		if c.switchFile(p) != path && !(p.fault != nil && ospath.Within(dir, p.path)) {
			continue
		}
		if p.newName != "" {
			names = append(names, property(nameProperty, c.conditionFor(p, dir), msbuild.Escape(p.newName)))
		}
		if p.optsOut {
			optOuts = append(optOuts, property(flagProperty, c.conditionFor(p, dir), "false"))
		}
		if p.optsOut && ospath.Within(p.dir(), c.folder) {
			// Without the layout, the project would compile the files that are generated for the others.
			optOuts = append(optOuts, property("DefaultItemExcludes", c.conditionFor(p, dir), "$(DefaultItemExcludes);$(ArtifactsPath)/**"))
		}
	}
	return append(names, optOuts...)
}

// conditionFor holds for one project alone, in the props file in dir.
func (c *conversion) conditionFor(p *project, dir string) string {
	isNamesake := func(other *project) bool { return other != p && strings.EqualFold(other.stem(), p.stem()) }
	if slices.ContainsFunc(c.surveyed, isNamesake) {
		return equals(pathInRepo, relative(dir, p.path))
	}
	return equals("MSBuildProjectName", p.stem())
}

func equals(property, text string) string {
	return fmt.Sprintf("'$(%s)' == '%s'", property, msbuild.Escape(text))
}

func property(name, condition, value string) xmldoc.Node {
	node := xmldoc.Node{Name: name, Text: value}
	if condition != "" {
		node.Attrs = []xmldoc.Attr{{Name: "Condition", Value: condition}}
	}
	return node
}
