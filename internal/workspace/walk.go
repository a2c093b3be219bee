package workspace

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"dotnet-base/internal/lists"
)

// findings are what a walk of the whole repository met. Each list of paths is sorted.
type findings struct {
	files, projects, nested []string
	skipped                 []Skipped
	faults                  []error
}

type walker struct {
	tree  *Tree
	root  string
	git   *git
	group errgroup.Group

	mu sync.Mutex
	findings
	visited map[string]bool
}

// walk searches the repository, and then the folders among the arguments that this passed over. It follows no link to a
// folder: one inside the repository is reached under its real name.
func walk(ctx context.Context, r *Repository, arguments []argument) (*findings, error) {
	w := &walker{tree: r.tree, root: r.Root, git: r.git, visited: map[string]bool{}}
	w.group.SetLimit(2 * runtime.GOMAXPROCS(0))
	w.visit(ctx, w.root, scope{rules: w.git.excludes})
	_ = w.group.Wait() // the visits return no errors
	for _, arg := range arguments {
		if arg.path == arg.folder && w.tree.reveals(arg.folder) && !w.visited[arg.folder] {
			w.visit(ctx, arg.folder, scope{})
			_ = w.group.Wait()
		}
	}
	w.files, w.projects, w.nested = lists.SortedSet(w.files), lists.SortedSet(w.projects), lists.SortedSet(w.nested)
	slices.SortFunc(w.faults, func(a, b error) int { return strings.Compare(a.Error(), b.Error()) })
	return &w.findings, cmp.Or(ctx.Err(), errors.Join(w.faults...))
}

// scope says what git ignores in a folder.
type scope struct {
	rules   *ignoreRules
	ignored bool // the folder itself is, so only what git tracks in it counts
}

func (w *walker) visit(ctx context.Context, folder string, in scope) {
	if ctx.Err() != nil {
		return
	}
	var found findings
	defer func() { w.record(folder, !in.ignored, found) }()
	entries, err := w.tree.disk.list(w.tree.disk.node(folder))
	if err != nil {
		found.skipped = []Skipped{{folder, "the folder cannot be read: " + cause(err).Error()}}
		return
	}
	if _, nested := slices.BinarySearchFunc(entries, gitFolder, compareName); nested && folder != w.root {
		found.nested = []string{folder}
		return
	}
	prefix := withSeparator(folder)
	if _, hasRules := slices.BinarySearchFunc(entries, ignoreName, compareName); hasRules {
		if in.rules, err = w.tree.repository.rulesIn(w.fromRoot(prefix), in.rules); err != nil {
			found.faults = []error{err}
			return
		}
	}
	for _, entry := range entries {
		if isNeverSearched(entry) {
			continue
		}
		path := prefix + entry.Name()
		name := w.fromRoot(path)
		inner := scope{in.rules, in.ignored || in.rules.ignores(name, entry.IsDir())}
		if inner.ignored && !w.git.tracks(name, entry.IsDir()) {
			continue
		}
		if !entry.IsDir() {
			w.classify(path, entry, &found)
		} else if !w.group.TryGo(func() error { w.visit(ctx, path, inner); return nil }) {
			w.visit(ctx, path, inner)
		}
	}
}

func (w *walker) fromRoot(path string) string {
	return filepath.ToSlash(strings.TrimPrefix(path[len(w.root):], string(filepath.Separator)))
}

func isNeverSearched(entry fs.DirEntry) bool {
	isNamed := func(name string) bool { return strings.EqualFold(entry.Name(), name) }
	return isNamed(gitFolder) || !entry.Type().IsRegular() && (isNamed("bin") || isNamed("obj") || isNamed("node_modules"))
}

func (w *walker) classify(path string, entry fs.DirEntry, found *findings) {
	if !entry.Type().IsRegular() {
		n := w.tree.disk.node(path)
		inside, named := w.tree.reveals(n.real), isProjectName(path)
		switch {
		case !inside && (named || n.kind == folder):
			found.skipped = append(found.skipped, Skipped{path, leadsOutside})
		case named && n.kind == absent:
			found.skipped = append(found.skipped, Skipped{path, "it is not a regular file, nor a link to one"})
		}
		if !inside || n.kind != file {
			return
		}
	}
	found.files = append(found.files, path)
	if w.tree.isProject(path) {
		found.projects = append(found.projects, path)
	}
}

func (w *walker) record(folder string, whole bool, found findings) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.visited[folder] = whole
	w.files, w.projects = append(w.files, found.files...), append(w.projects, found.projects...)
	w.nested, w.skipped = append(w.nested, found.nested...), append(w.skipped, found.skipped...)
	w.faults = append(w.faults, found.faults...)
}
