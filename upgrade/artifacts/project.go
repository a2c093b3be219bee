package artifacts

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

const (
	propsName    = "Directory.Build.props"
	flagProperty = "UseArtifactsOutput"
	pathProperty = "ArtifactsPath"
	nameProperty = "ArtifactsProjectName"
)

// project is what the conversion keeps of a project's evaluations, and what it decides for the project.
type project struct {
	path string
	// fault is why the project cannot be evaluated. Only path and props are set then.
	fault error
	// files are the user's files that any build reads, the project first.
	files []*xmldoc.Document
	// props is the Directory.Build.props of the repository in which the project's chain of imports ends, or "".
	props      string
	usesNETSdk bool
	sdks       []string
	// name is the project's folder under bin, obj and publish, and packageID that of its package, if it makes one.
	name, packageID           string
	configurations, platforms []string
	builds                    []build
	// earlyFlags and lateFlags are the assignments of UseArtifactsOutput that come in time for the SDK, and too late.
	earlyFlags, lateFlags []*xmldoc.Element
	// converted is set if the layout is on already.
	converted bool
	overrides []override

	// concerned is set if the project reads a props file that the conversion may edit.
	concerned bool
	// stays is why the project keeps bin and obj, and optsOut is set if it takes a line in props to see to that.
	stays   string
	optsOut bool
	// newName is set if name is taken.
	newName string
	// newFiles are the user's files that the project reads once it is converted.
	newFiles []string
}

func (p *project) dir() string { return filepath.Dir(p.path) }

// stem is $(MSBuildProjectName).
func (p *project) stem() string {
	return strings.TrimSuffix(filepath.Base(p.path), filepath.Ext(p.path))
}

func (p *project) position() diag.Position { return diag.Position{File: p.path} }

func (p *project) moves() bool { return p.concerned && p.stays == "" && !p.converted }

func (p *project) optOut(reason string) { p.stays, p.optsOut = reason, true }

func (c *conversion) surveyProjects(ctx context.Context) (err error) {
	c.surveyed, err = survey.Map(ctx, c.Repository.Projects, c.Step("Evaluating"), func(path string) (*project, error) {
		p, err := c.surveyProject(path)
		if _, isFault := errors.AsType[*diag.Error](err); isFault {
			return &project{path: path, fault: err, props: c.nearestProps(filepath.Dir(path))}, nil
		}
		return p, err
	})
	c.readers = map[*xmldoc.Document][]*project{}
	for _, p := range c.surveyed {
		for _, file := range p.files {
			c.readers[file] = append(c.readers[file], p)
		}
	}
	return err
}

func (c *conversion) surveyProject(path string) (*project, error) {
	builds, err := survey.Builds(c.Original.Evaluator, path)
	if err != nil {
		return nil, err
	}
	defer survey.Release(builds)
	first := builds[0]
	p := &project{
		path: path, usesNETSdk: first.UsesNETSdk, sdks: slices.Clone(first.Sdks), props: c.endOfChain(builds),
		platforms: splitList(first.Property("Platforms").Text),
	}
	p.name = cmp.Or(first.Property(nameProperty).Text, p.stem())
	if first.UsesNETSdk && !strings.EqualFold(first.Property("IsPackable").Text, "false") {
		p.packageID = cmp.Or(first.Property("PackageId").Text, first.Property("AssemblyName").Text, p.stem())
	}
	for _, b := range builds {
		p.files = lists.AppendNew(p.files, b.Files...)
		p.configurations = lists.AppendNew(p.configurations, b.Configuration)
		p.builds = append(p.builds, newBuild(b))
		if err := c.readFlags(p, b); err != nil {
			return nil, err
		}
	}
	p.overrides = p.readOverrides(builds)
	return p, nil
}

// endOfChain is the highest Directory.Build.props of the repository that all of the builds read.
func (c *conversion) endOfChain(builds []survey.Build) string {
	end := ""
	for _, file := range builds[0].Files {
		isProps := filepath.Base(file.Path) == propsName && c.Repository.Contains(file.Path)
		missesIt := func(b survey.Build) bool { return !slices.Contains(b.Files, file) }
		if isProps && (end == "" || ospath.Within(filepath.Dir(file.Path), end)) && !slices.ContainsFunc(builds, missesIt) {
			end = file.Path
		}
	}
	return end
}

// nearestProps is the Directory.Build.props of the repository that MSBuild would find from dir, or "".
func (c *conversion) nearestProps(dir string) string {
	for _, folder := range c.foldersUp(dir) {
		if path := filepath.Join(folder, propsName); c.exists(path) {
			return path
		}
	}
	return ""
}

// foldersUp lists dir and the folders above it, as far as the repository's root.
func (c *conversion) foldersUp(dir string) []string {
	folders := []string{dir}
	for len(dir) > len(c.Repository.Root) {
		dir = filepath.Dir(dir)
		folders = append(folders, dir)
	}
	return folders
}

func (c *conversion) exists(path string) bool {
	_, exists := c.Original.Stat(path)
	return exists
}

// readFlags finds out whether the layout is on in a build. The SDK decides that right after Directory.Build.props, so
// where a build sets either property, the order of its files has to be traced.
func (c *conversion) readFlags(p *project, b survey.Build) error {
	concernsLayout := func(e *xmldoc.Element) bool { return lists.IsOneOf(e.Name, flagProperty, pathProperty) }
	if !b.UsesNETSdk || !slices.ContainsFunc(b.UserAssignments(), concernsLayout) {
		return nil
	}
	traced, err := c.Original.Evaluate(msbuild.Request{Project: p.path, Global: variantOf(b).global, OS: b.OS, Trace: true})
	if err != nil {
		return err
	}
	defer traced.Release()
	props, early := filepath.Clean(traced.Property("DirectoryBuildPropsPath").Text), false
	flag, path := "", ""
	for _, event := range traced.Trace {
		switch isUsers := event.Kind == msbuild.Assign && event.Origin == msbuild.FromUser; {
		case (event.Kind == msbuild.EnterFile || event.Kind == msbuild.LeaveFile) && event.Name == props:
			early = event.Kind == msbuild.EnterFile
		case isUsers && early && strings.EqualFold(event.Name, pathProperty):
			path = event.Element.Value()
		case isUsers && early && strings.EqualFold(event.Name, flagProperty):
			flag, p.earlyFlags = event.Value.Text, lists.AppendNew(p.earlyFlags, event.Element)
		case isUsers && strings.EqualFold(event.Name, flagProperty):
			p.lateFlags = lists.AppendNew(p.lateFlags, event.Element)
		}
	}
	p.converted = p.converted || isTrue(flag) || flag == "" && path != ""
	return nil
}

// properties lists the elements of a file that set a property outside any target, whatever their conditions.
func properties(file *xmldoc.Document) []*xmldoc.Element {
	var elements []*xmldoc.Element
	for element := range file.Root.Walk {
		if group := element.Parent; group != nil && group.Name == "PropertyGroup" && group.Parent != nil && group.Parent.Name != "Target" {
			elements = append(elements, element)
		}
	}
	return elements
}

func (p *project) properties() []*xmldoc.Element {
	var elements []*xmldoc.Element
	for _, file := range p.files {
		elements = append(elements, properties(file)...)
	}
	return elements
}

// filesOf lists the files that any of the projects reads.
func filesOf(projects []*project) []*xmldoc.Document {
	return lists.Union(projects, func(p *project) []*xmldoc.Document { return p.files })
}

func splitList(list string) []string {
	var names []string
	for name := range strings.SplitSeq(list, ";") {
		if name = strings.TrimSpace(name); name != "" {
			names = lists.AppendNew(names, name)
		}
	}
	return names
}
