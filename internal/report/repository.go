package report

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// Repository is one repository's part of a report. Its lists are never nil, so that JSON has no null.
type Repository struct {
	// Name tells the repositories of a report apart. A lone one has none, since where it is checked out must not show.
	Name     string         `json:"name,omitempty"`
	Outcome  plan.Outcome   `json:"outcome"`
	Projects []plan.Project `json:"projects"`
	Defaults []plan.Default `json:"defaults"`
	Files    []File         `json:"files"`
	Findings []plan.Finding `json:"findings"`

	root string
}

// File is a file that changes. Its contents are missing from a report that was read back from JSON.
type File struct {
	plan.File
	Action Action `json:"action"`
}

// Action is what happens to a file.
type Action string

// The actions.
const (
	Edit   Action = "edit"
	Create Action = "create"
	Delete Action = "delete"
)

func newRepository(p *plan.Plan) Repository {
	return Repository{
		root: p.Root, Outcome: p.Outcome, Projects: listed(p.Projects), Findings: listed(p.Findings),
		Files: mapped(p.Files, newFile),
		Defaults: mapped(p.Defaults, func(changed plan.Default) plan.Default {
			changed.Projects, changed.PinnedIn = listed(changed.Projects), listed(changed.PinnedIn)
			return changed
		}),
	}
}

func newFile(file plan.File) File {
	file.Reasons = listed(file.Reasons)
	switch {
	case file.Before == nil:
		return File{file, Create}
	case file.After == nil:
		return File{file, Delete}
	}
	return File{file, Edit}
}

// Failed reports whether the tool could not finish its work on the repository.
func (r Repository) Failed() bool {
	return slices.ContainsFunc(r.Findings, func(f plan.Finding) bool { return f.Rule == FailureRule })
}

// NeedsAttention reports whether there is an error or a warning.
func (r Repository) NeedsAttention() bool {
	return slices.ContainsFunc(r.Findings, func(f plan.Finding) bool { return f.Severity != plan.Note })
}

func (r Repository) findings(severity plan.Severity) []plan.Finding {
	return lists.Filter(r.Findings, func(f plan.Finding) bool { return f.Severity == severity })
}

func (r Repository) projects(status plan.Status) []plan.Project {
	return lists.Filter(r.Projects, func(p plan.Project) bool { return p.Status == status })
}

// nameRepositories calls each of several repositories by its path from the nearest folder that holds them all.
func nameRepositories(repositories []Repository) {
	if len(repositories) < 2 {
		return
	}
	for i, name := range ShortNames(mapped(repositories, func(r Repository) string { return r.root })) {
		repositories[i].Name = name
	}
}

// ShortNames gives clean paths without the leading folders that they all share, and with forward slashes.
func ShortNames(paths []string) []string {
	names := mapped(paths, filepath.ToSlash)
	for len(names) > 0 {
		first, _, _ := strings.Cut(names[0], "/")
		if slices.ContainsFunc(names, func(name string) bool { return !strings.HasPrefix(name, first+"/") }) {
			break
		}
		names = mapped(names, func(name string) string { return name[len(first)+1:] })
	}
	return names
}

// combined shows all repositories as one, in which each is a folder.
func (r *Report) combined() Repository {
	if len(r.Repositories) == 1 {
		return r.Repositories[0].withOwnName()
	}
	var all Repository
	for _, repository := range r.Repositories {
		all.absorb(repository)
	}
	return all
}

// withOwnName says "nope" in place of "." where the fault is in the PATH itself.
func (r Repository) withOwnName() Repository {
	r.Findings = mapped(r.Findings, func(finding plan.Finding) plan.Finding {
		if finding.Location.Path == "." {
			finding.Location.Path = cmp.Or(r.Name, filepath.Base(r.root))
		}
		return finding
	})
	return r
}

func (r *Repository) absorb(other Repository) {
	inFolder := func(file string) string { return path.Join(other.Name, file) }
	for _, project := range other.Projects {
		project.Path = inFolder(project.Path)
		r.Projects = append(r.Projects, project)
	}
	for _, file := range other.Files {
		file.Path = inFolder(file.Path)
		r.Files = append(r.Files, file)
	}
	for _, finding := range other.Findings {
		r.Findings = append(r.Findings, relocated(finding, func(at plan.Location) plan.Location {
			at.Path = inFolder(at.Path)
			return at
		}))
	}
	for _, changed := range other.Defaults {
		changed.Projects, changed.PinnedIn = mapped(changed.Projects, inFolder), mapped(changed.PinnedIn, inFolder)
		r.Defaults = append(r.Defaults, changed)
	}
}

// relocated is finding with each of its places moved.
func relocated(finding plan.Finding, move func(plan.Location) plan.Location) plan.Finding {
	finding.Location, finding.Related = move(finding.Location), mapped(finding.Related, move)
	return finding
}
