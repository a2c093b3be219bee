package workspace

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

const leadsOutside = "it is a link that leads outside the repository"

func (r *Repository) selectArgument(arg argument, found *findings) error {
	if arg.path == arg.folder {
		return r.selectFolder(arg.folder, found)
	}
	at := diag.Position{File: arg.path}
	if _, exists := r.tree.Stat(arg.path); !exists {
		return diag.Errorf(at, "it is not a regular file").WithRemedy(pathRemedy)
	}
	if !r.tree.reveals(r.tree.Real(arg.path)) {
		return diag.Errorf(at, leadsOutside).WithRemedy("name the file that it leads to")
	}
	switch ext := extension(arg.path); {
	case isProjectName(arg.path):
		r.Selected = append(r.Selected, r.storedName(arg.path))
	case ext == ".props" || ext == ".targets":
		r.SelectedFiles = append(r.SelectedFiles, r.tree.Real(arg.path))
	case ext == ".sln" || ext == ".slnx":
		return r.selectSolution(arg.path)
	case ext == ".slnf":
		return r.selectFilter(arg.path)
	default:
		return diag.Errorf(at, "it is not a project, a props file or a solution").WithRemedy(pathRemedy)
	}
	return nil
}

func (r *Repository) selectFolder(folder string, found *findings) error {
	inside := func(path string) bool { return ospath.Within(folder, path) }
	projects := lists.Filter(found.projects, inside)
	nested := lists.Filter(found.nested, inside)
	skipped := lists.Filter(found.skipped, func(s Skipped) bool { return inside(s.Path) })
	r.Selected, r.Nested, r.Skipped = append(r.Selected, projects...), append(r.Nested, nested...), append(r.Skipped, skipped...)
	if len(projects) > 0 || len(skipped) > 0 {
		return nil
	}
	fault := diag.Errorf(diag.Position{File: folder}, "there is no project in this folder or below it")
	if len(nested) > 0 {
		return fault.WithRemedy("git repositories inside it, such as %s, are searched only when they are named", r.Rel(nested[0]))
	}
	return fault.WithRemedy("run in a folder with a .csproj, .fsproj or .vbproj file, or name one; bin, obj, node_modules and what git ignores are not searched")
}

func (r *Repository) selectSolution(solution string) error {
	entries, err := r.tree.solutionEntries(solution)
	if err != nil {
		return err
	}
	if len(entries) == 0 {
		return diag.Errorf(diag.Position{File: solution}, "the solution lists no project").WithRemedy("name its folder instead")
	}
	for _, entry := range entries {
		r.selectEntry(solution, r.locate(solution, entry))
	}
	return nil
}

func (r *Repository) selectFilter(path string) error {
	text, err := r.tree.ReadText(path)
	if err != nil {
		return err
	}
	filter, err := parseFilter(path, text)
	if err != nil {
		return err
	}
	solution := r.locate(path, filter.solution)
	if reason := r.obstacle(solution); reason != "" {
		return diag.Errorf(filter.at, "the filter names the solution %s, but %s", r.Rel(solution), reason).WithRemedy("correct the path, or name the projects")
	}
	entries, err := r.tree.solutionEntries(solution)
	if err != nil {
		return err
	}
	inSolution := map[string]bool{}
	for _, entry := range entries {
		inSolution[r.locate(solution, entry)] = true
	}
	for _, entry := range filter.projects {
		if project := r.locate(solution, entry); inSolution[project] {
			r.selectEntry(path, project)
		} else if isProjectName(project) {
			r.Skipped = append(r.Skipped, Skipped{project, r.Rel(path) + " lists it, but " + r.Rel(solution) + " does not"})
		}
	}
	return nil
}

func (r *Repository) selectEntry(list, project string) {
	if reason := r.obstacle(project); reason != "" {
		r.Skipped = append(r.Skipped, Skipped{project, r.Rel(list) + " lists it, but " + reason})
	} else if r.tree.isProject(project) {
		r.Selected = append(r.Selected, r.storedName(project))
	}
}

// obstacle says why a file that another names cannot be used, or is empty.
func (r *Repository) obstacle(path string) string {
	real := r.tree.Real(path)
	if !inWorkTree(r.Root, real) {
		return "it lies outside the repository"
	}
	isDir, exists := r.tree.Stat(path)
	switch {
	case !exists && !utf8.ValidString(path):
		return "its name is written in a legacy code page; save the solution as UTF-8"
	case !exists || isDir:
		return "there is no such file"
	case r.inNestedRepository(real):
		return "it belongs to a submodule or another git repository"
	}
	return ""
}

// locate finds an entry of a solution or filter. Windows wrote most of them, so either slash will do, and so will
// another letter case if only one file matches.
func (r *Repository) locate(list, entry string) string {
	path := filepath.FromSlash(strings.ReplaceAll(entry, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(list), path)
	}
	return r.inStoredCase(filepath.Clean(path))
}

func (r *Repository) inStoredCase(path string) string {
	if !ospath.Within(r.Root, path) {
		return path
	}
	stored := r.Root
	for name := range strings.SplitSeq(path[len(r.Root):], string(filepath.Separator)) {
		entries, _ := r.tree.ReadDir(stored)
		if _, exact := slices.BinarySearchFunc(entries, name, compareName); !exact {
			matches := func(entry fs.DirEntry) bool { return strings.EqualFold(entry.Name(), name) }
			i := slices.IndexFunc(entries, matches)
			if i >= 0 && !slices.ContainsFunc(entries[i+1:], matches) {
				name = entries[i].Name()
			} else if _, exists := r.tree.Stat(filepath.Join(stored, name)); !exists {
				return path
			}
		}
		stored = filepath.Join(stored, name)
	}
	return stored
}

// storedName is the path under which the walk would find a project, so that each has one name.
func (r *Repository) storedName(project string) string {
	return r.inStoredCase(filepath.Join(r.tree.Real(filepath.Dir(project)), filepath.Base(project)))
}
