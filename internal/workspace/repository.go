// Package workspace finds a repository's projects, reads its files through an in-memory overlay, and writes changes.
package workspace

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

// Repository is a git work tree or, outside git, the folder that was given.
type Repository struct {
	Root string // absolute, with links resolved
	// Selected are the projects that the PATH arguments name, and Projects all in the repository. Both are sorted.
	Selected, Projects []string
	// SelectedFiles are the props and targets files among the arguments. They select the projects that import them,
	// which only an evaluation can tell.
	SelectedFiles []string
	// Folders are the folders that the arguments name or lie in.
	Folders []string
	// Skipped are solution entries and links that are missing or lead outside the repository.
	Skipped []Skipped
	// Nested are the submodules and other git repositories in the selected folders. They are not searched.
	Nested []string
	// Interrupted is true if an earlier run was cut off while it wrote. Tree then shows the files as they were before
	// that run, so the same command plans the same result.
	Interrupted bool
	// EditedSince are files of the interrupted run that someone has changed since. Tree shows them as they are now,
	// which may include that run's edits.
	EditedSince []string

	tree           *Tree
	git            *git
	files          []string
	hardLinks      func() map[string][]string
	ignorePatterns sync.Map // folder, from the root → []ignorePattern
	contained      sync.Map // path → what Contains says
}

// Skipped is a project that cannot be worked on.
type Skipped struct{ Path, Reason string }

// argument is a PATH, made absolute. A link to a file keeps its own name, as it does for MSBuild.
type argument struct {
	path, folder string
	root         string
	inGit        bool
}

func parseArgument(path string) (argument, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return argument{}, err
	}
	info, err := os.Stat(absolute)
	switch {
	case os.IsNotExist(err):
		return argument{}, diag.Errorf(diag.Position{File: path}, "there is no such file or folder").WithRemedy(pathRemedy)
	case err != nil:
		return argument{}, unreadable(path, err)
	}
	folder, name := absolute, ""
	if !info.IsDir() {
		folder, name = filepath.Split(absolute)
	}
	if folder, err = filepath.EvalSymlinks(folder); err != nil {
		return argument{}, unreadable(path, err)
	}
	arg := argument{path: filepath.Join(folder, name), folder: folder, root: folder}
	for at, below := folder, ""; at != below; at, below = filepath.Dir(at), at {
		if _, err := os.Lstat(filepath.Join(at, gitFolder)); err == nil {
			arg.root, arg.inGit = at, true
			break
		}
	}
	return arg, nil
}

const pathRemedy = "name a folder, a project, a props or targets file, or a .sln, .slnx or .slnf file"

// sharedRoot is the root of arg's repository: outside git, the outermost folder that an argument names around it.
func sharedRoot(arg argument, all []argument) string {
	root := arg.root
	for _, other := range all {
		if !arg.inGit && other.root != "" && !other.inGit && ospath.Within(other.root, root) {
			root = other.root
		}
	}
	return root
}

// Group sorts PATH arguments by the repository that they lie in, in order of first mention. Paths outside git form one
// repository only if one contains the other. A path that does not exist is a group of its own, which Open rejects.
func Group(paths []string) [][]string {
	arguments := make([]argument, len(paths))
	for i, path := range paths {
		arguments[i], _ = parseArgument(path)
	}
	var (
		groups [][]string
		roots  []string
	)
	for i, arg := range arguments {
		root := sharedRoot(arg, arguments)
		if known := slices.Index(roots, root); known >= 0 && root != "" {
			groups[known] = append(groups[known], paths[i])
		} else {
			groups, roots = append(groups, []string{paths[i]}), append(roots, root)
		}
	}
	return groups
}

// Open finds the projects for PATH arguments of one repository: folders, projects, props files, sln, slnx or slnf.
// No argument stands for the current folder.
func Open(ctx context.Context, paths []string) (*Repository, error) {
	arguments, root, err := parseArguments(paths)
	if err != nil {
		return nil, err
	}
	r := &Repository{Root: root, git: openGit(root)}
	r.tree = &Tree{disk: &disk{volume: filepath.VolumeName(root)}, repository: r}
	r.hardLinks = sync.OnceValue(r.findHardLinks)
	if err := r.lookPastInterruption(ctx); err != nil {
		return nil, err
	}
	found, err := walk(ctx, r, arguments)
	if err != nil {
		return nil, err
	}
	r.files, r.Projects = found.files, found.projects
	for _, arg := range arguments {
		if err := r.selectArgument(arg, found); err != nil {
			return nil, err
		}
		r.Folders = append(r.Folders, arg.folder)
	}
	r.Selected, r.SelectedFiles, r.Folders, r.Nested = lists.SortedSet(r.Selected), lists.SortedSet(r.SelectedFiles), lists.SortedSet(r.Folders), lists.SortedSet(r.Nested)
	r.Projects = lists.SortedSet(slices.Concat(r.Projects, r.Selected))
	slices.SortFunc(r.Skipped, func(a, b Skipped) int { return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Reason, b.Reason)) })
	r.Skipped = slices.CompactFunc(r.Skipped, func(a, b Skipped) bool { return a.Path == b.Path })
	return r, nil
}

func parseArguments(paths []string) (arguments []argument, root string, err error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	arguments = make([]argument, len(paths))
	for i, path := range paths {
		if arguments[i], err = parseArgument(path); err != nil {
			return nil, "", err
		}
	}
	root = sharedRoot(arguments[0], arguments)
	for i, arg := range arguments {
		if sharedRoot(arg, arguments) != root {
			return nil, "", diag.Errorf(diag.Position{File: paths[i]}, "it is not in the same repository as %s", paths[0]).
				WithRemedy("run the command once for each repository")
		}
	}
	return arguments, root, nil
}

// Files lists the regular files of the repository that git does not ignore, sorted, without bin, obj and node_modules.
// Links to files of the repository count. The caller must not change the slice.
func (r *Repository) Files() []string { return r.files }

// Rel is path as reports show it: from the root, with forward slashes.
func (r *Repository) Rel(path string) string {
	if rel, err := filepath.Rel(r.Root, path); err == nil {
		path = rel
	}
	return filepath.ToSlash(path)
}

// Contains reports whether path, once its links are followed, lies in the repository. It need not exist.
// The files of git itself and those of a submodule do not count.
func (r *Repository) Contains(path string) bool {
	if known, ok := r.contained.Load(path); ok {
		return known.(bool)
	}
	real := r.tree.Real(path)
	contains := inWorkTree(r.Root, real) && !r.inNestedRepository(real)
	r.contained.Store(path, contains)
	return contains
}

func (r *Repository) inNestedRepository(real string) bool {
	for at := real; at != r.Root && ospath.Within(r.Root, at); at = filepath.Dir(at) {
		if _, _, exists := r.tree.disk.lookUp(r.tree.disk.node(at), gitFolder); exists {
			return true
		}
	}
	return false
}

// Tree is the repository as it is on disk. It reads nothing outside, apart from the Directory.Build and
// Directory.Packages files of the folders above; anything else there is msbuild.ErrOffLimits, and so is .git.
func (r *Repository) Tree() *Tree { return r.tree }

// findHardLinks maps each file that has several names to those in the repository.
func (r *Repository) findHardLinks() map[string][]string {
	byIdentity := map[string][]string{}
	for _, path := range lists.SortedSet(slices.Concat(r.files, r.Projects)) {
		state, changed := r.tree.disk.past.of(path)
		if !changed {
			state.identity = identity(path)
		}
		if state.identity != "" && r.tree.Real(path) == path {
			byIdentity[state.identity] = append(byIdentity[state.identity], path)
		}
	}
	names := map[string][]string{}
	for _, paths := range byIdentity {
		for _, path := range paths {
			names[path] = paths
		}
	}
	return names
}

// isProject tells MSBuild's projects from the other formats whose extensions end in "proj", such as Xcode's.
func (t *Tree) isProject(path string) bool {
	if !isProjectName(path) {
		return false
	}
	if slices.Contains([]string{".csproj", ".fsproj", ".vbproj"}, extension(path)) {
		return true
	}
	text, err := t.ReadText(path)
	return err != nil || strings.Contains(text.String(), "<Project")
}
