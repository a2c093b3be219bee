package companion

import (
	"cmp"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/workspace"
)

func (p *Project) isKnown() bool { return len(p.Before) > 0 }

func (p *Project) changed() bool { return len(p.Successors) > 0 }

// succeeded lists the releases of the frameworks that have a successor.
func (p *Project) succeeded() []release {
	var releases []release
	for _, framework := range p.Before {
		if _, found := p.Successors[framework.Name]; found && framework.Family == tfm.Core {
			releases = append(releases, releaseOf(framework))
		}
	}
	return releases
}

func (p *Project) succeeds(r release) bool {
	return slices.ContainsFunc(p.Before, func(framework tfm.Framework) bool {
		_, found := p.Successors[framework.Name]
		return found && releaseOf(framework) == r
	})
}

func (p *Project) targets(r release) bool {
	return slices.ContainsFunc(p.After, func(framework tfm.Framework) bool { return releaseOf(framework) == r })
}

// name is the file's, without its extension and in lower case.
func (p *Project) name() string { return stem(p.Path) }

func stem(path string) string {
	return strings.ToLower(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}

// group is the projects that a place in a file is about.
type group []*Project

func (g group) changed() bool { return slices.ContainsFunc(g, (*Project).changed) }

func (g group) targets(r release) bool {
	return slices.ContainsFunc(g, func(p *Project) bool { return p.targets(r) })
}

func (g group) succeeded(r release) bool {
	return slices.ContainsFunc(g, func(p *Project) bool { return p.succeeds(r) })
}

// left reports whether a project has had a release replaced.
func (g group) left(r release) bool {
	return slices.ContainsFunc(g, func(p *Project) bool { return p.succeeds(r) && !p.targets(r) })
}

// firstOf is the first group that is not empty.
func firstOf(groups ...group) group {
	for _, g := range groups {
		if len(g) > 0 {
			return g
		}
	}
	return nil
}

// fate is what an upgrade does to a framework, in the projects of a group that had it.
type fate uint8

const (
	foreign  fate = iota // none had it
	kept                 // all keep it, and gain nothing for it
	joined               // all keep it, and gain its successor
	replaced             // all have its successor in its place
	divided              // they differ
)

// fateOf also gives the successor, for a framework that is joined or replaced.
func (g group) fateOf(name string) (fate, string) {
	result, successor := foreign, ""
	for _, project := range g {
		one, next := project.fateOf(name)
		switch {
		case one == foreign:
		case result == foreign:
			result, successor = one, next
		case one != result || !strings.EqualFold(next, successor):
			return divided, ""
		}
	}
	return result, successor
}

func (p *Project) fateOf(name string) (fate, string) {
	named := func(framework tfm.Framework) bool { return strings.EqualFold(framework.Name, name) }
	i := slices.IndexFunc(p.Before, named)
	if i < 0 {
		return foreign, ""
	}
	successor, found := p.Successors[p.Before[i].Name]
	switch {
	case !found:
		return kept, ""
	case slices.ContainsFunc(p.After, named):
		return joined, successor.Name
	}
	return replaced, successor.Name
}

// projectIndex finds projects by where they are.
type projectIndex struct {
	root string
	all  group
	// in and under go by folder; named by the project's name and by its folder's, in lower case.
	in, under, named map[string]group
	// targeted are the releases that some project has afterwards, and left those that some project has had replaced.
	targeted, left map[release]bool
	hasSolution    map[string]bool // by folder
}

// newProjectIndex also takes in the projects whose frameworks are not known, as ones that do not change, so that the
// files around them are not taken to be about their neighbours.
func newProjectIndex(repository *workspace.Repository, known []Project) *projectIndex {
	x := &projectIndex{
		root: repository.Root, in: map[string]group{}, under: map[string]group{}, named: map[string]group{},
		targeted: map[release]bool{}, left: map[release]bool{}, hasSolution: map[string]bool{},
	}
	byPath := make(map[string]*Project, len(known))
	for i := range known {
		byPath[known[i].Path] = &known[i]
	}
	for _, path := range repository.Projects {
		x.add(cmp.Or(byPath[path], &Project{Path: path}))
	}
	for _, path := range repository.Files() {
		if isSolution(path) {
			x.hasSolution[folderKey(filepath.Dir(path))] = true
		}
	}
	return x
}

func isSolution(path string) bool {
	return hasAnySuffix(strings.ToLower(filepath.Ext(path)), ".sln", ".slnx", ".slnf")
}

func (x *projectIndex) add(project *Project) {
	folder := filepath.Dir(project.Path)
	x.all = append(x.all, project)
	x.in[folderKey(folder)] = append(x.in[folderKey(folder)], project)
	for above := range x.foldersUp(folder) {
		x.under[folderKey(above)] = append(x.under[folderKey(above)], project)
	}
	for _, name := range slices.Compact([]string{project.name(), strings.ToLower(filepath.Base(folder))}) {
		x.named[name] = append(x.named[name], project)
	}
	for _, framework := range project.After {
		x.targeted[releaseOf(framework)] = true
	}
	for _, r := range project.succeeded() {
		x.left[r] = x.left[r] || !project.targets(r)
	}
}

// folderKey ignores letter case, as the scripts that are written for Windows do.
func folderKey(folder string) string { return strings.ToLower(folder) }

// foldersUp yields folder and those above it, as far as the root.
func (x *projectIndex) foldersUp(folder string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(folder) && len(folder) > len(x.root) {
			folder = filepath.Dir(folder)
		}
	}
}

// near is the best guess at what a file in folder is about: the project that it lies in, or else those under the
// nearest folder that has any.
func (x *projectIndex) near(folder string) group {
	for above := range x.foldersUp(folder) {
		if projects := x.under[folderKey(above)]; len(projects) > 0 {
			return projects
		}
	}
	return nil
}

// owning is the projects in the nearest folder, from this one upwards, that has any.
func (x *projectIndex) owning(folder string) group {
	for above := range x.foldersUp(folder) {
		if projects := x.in[folderKey(above)]; len(projects) > 0 {
			return projects
		}
	}
	return nil
}

// builtBy is what "dotnet build PATH" builds. A solution is taken to hold the projects under its folder, if there are any.
func (x *projectIndex) builtBy(path string) group {
	switch key := folderKey(path); {
	case isSolution(path):
		return x.near(filepath.Dir(path))
	case strings.HasSuffix(filepath.Ext(key), "proj"):
		return lists.Filter(x.in[filepath.Dir(key)], func(p *Project) bool { return strings.EqualFold(p.Path, path) })
	case len(x.in[key]) > 0 && !x.hasSolution[key]:
		return x.in[key]
	default:
		return x.under[key]
	}
}
