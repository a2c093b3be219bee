package companion

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/survey"
)

// outline is what some decisions need to know of a project besides its frameworks. Few projects are asked about.
type outline struct {
	references group
	isLibrary  bool
}

func (f *follower) outlineOf(project *Project) outline {
	if known, found := f.outlines.Load(project); found {
		return known.(outline)
	}
	// The caller reports a project that cannot be evaluated.
	builds, _ := survey.Builds(f.draft.Current.Evaluator, project.Path)
	defer survey.Release(builds)
	o := outline{isLibrary: len(builds) > 0}
	var includes []string
	for _, build := range builds {
		o.isLibrary = o.isLibrary && (build.Outer || strings.EqualFold(build.Property("OutputType").Text, "library"))
		items, _ := build.Items("ProjectReference")
		for _, item := range items {
			includes = append(includes, item.Include)
		}
	}
	for _, include := range lists.SortedSet(includes) {
		o.references = append(o.references, f.projects.referredTo(project, include)...)
	}
	f.outlines.Store(project, o)
	return o
}

// referredTo is the projects that a ProjectReference names, which may be a glob.
func (x *projectIndex) referredTo(from *Project, include string) group {
	path := filepath.FromSlash(strings.ReplaceAll(include, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Path), path)
	}
	if path = filepath.Clean(path); !strings.ContainsAny(include, "*?") {
		return x.builtBy(path)
	}
	pattern := filepath.ToSlash(folderKey(path))
	return slices.DeleteFunc(slices.Clone(x.all), func(p *Project) bool {
		return !doublestar.MatchUnvalidated(pattern, filepath.ToSlash(folderKey(p.Path)))
	})
}

// needsNewSDK reports whether a build of these projects meets the new framework. An older SDK cannot even restore a
// project that has it among others, so one that is only referred to counts too.
func (f *follower) needsNewSDK(built group) bool {
	if built.changed() {
		return true
	}
	seen := map[*Project]bool{}
	for pending := slices.Clone(built); len(pending) > 0; pending = pending[1:] {
		if project := pending[0]; !seen[project] {
			seen[project] = true
			references := f.outlineOf(project).references
			if references.changed() {
				return true
			}
			pending = append(pending, references...)
		}
	}
	return false
}

// applicationsIn leaves out the libraries, which run on whatever loads them, unless there is nothing else.
func (f *follower) applicationsIn(projects group) group {
	if len(projects) < 2 {
		return projects
	}
	return firstOf(slices.DeleteFunc(slices.Clone(projects), func(p *Project) bool { return !p.isKnown() || f.outlineOf(p).isLibrary }), projects)
}
