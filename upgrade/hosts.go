package upgrade

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/ospath"
)

const directoryBuildProps = "Directory.Build.props"

// host is a shared file that can carry pins for the projects that import it.
type host struct {
	path      string
	importers []*project
	// minimum is the fewest projects that a pin here must serve.
	minimum int
	isNew   bool
}

// findHosts lists the files that could carry pins, those with the widest reach first.
func (u *upgrader) findHosts() []*host {
	byPath := map[string]*host{}
	add := func(path string, p *project) *host {
		path = u.Original.Real(path) // links to one file share its pins
		if byPath[path] == nil {
			byPath[path] = &host{path: path, minimum: 2}
		}
		byPath[path].importers = appendLast(byPath[path].importers, p)
		return byPath[path]
	}
	var unhosted []*project
	for _, p := range u.projects {
		isHosted := p.base != nil
		for _, file := range p.files {
			if strings.EqualFold(filepath.Base(file.Path), directoryBuildProps) {
				add(file.Path, p)
				isHosted = true
			}
		}
		// The proposal puts pins where the Base is declared.
		if p.movesBase() && p.base.root.Document != p.document {
			add(p.base.root.Document.Path, p).minimum = 1
		}
		if !isHosted && len(p.needs) > 0 {
			unhosted = append(unhosted, p)
		}
	}
	hosts := slices.Collect(maps.Values(byPath))
	if created := u.newHostFor(unhosted); created != nil {
		hosts = append(hosts, created)
	}
	hosts = slices.DeleteFunc(hosts, func(h *host) bool { return !u.Repository.Contains(h.path) })
	for _, h := range hosts {
		u.addUnseenImporters(h)
	}
	slices.SortFunc(hosts, func(a, b *host) int {
		return cmp.Or(
			cmp.Compare(a.minimum, b.minimum), cmp.Compare(len(b.importers), len(a.importers)),
			cmp.Compare(len(a.path), len(b.path)), cmp.Compare(a.path, b.path),
		)
	})
	return hosts
}

func appendLast(projects []*project, p *project) []*project {
	if len(projects) > 0 && projects[len(projects)-1] == p {
		return projects
	}
	return append(projects, p)
}

// addUnseenImporters adds the projects that a Directory.Build.props may reach although no evaluation shows it:
// those that cannot be evaluated, and those whose SDK cannot be read.
func (u *upgrader) addUnseenImporters(h *host) {
	for _, p := range u.projects {
		if h.minimum > 1 && p.isOpaque() && ospath.Within(filepath.Dir(h.path), p.path) && !slices.Contains(h.importers, p) {
			h.importers = append(h.importers, p)
		}
	}
}

// isOpaque reports whether the project's imports are beyond what an evaluation here can tell.
func (p *project) isOpaque() bool {
	return len(p.before) == 0 || len(p.unread) > 0 && !p.before[0].usesNETSDK
}

// newHostFor proposes a Directory.Build.props for projects that have none. A new file is a bigger step than a few
// lines, so it takes three projects. It must not hide one that lies further up.
func (u *upgrader) newHostFor(projects []*project) *host {
	created := &host{minimum: 3, isNew: true}
	if len(projects) < created.minimum {
		return nil
	}
	folder := filepath.Dir(projects[0].path)
	for _, p := range projects {
		for !ospath.Within(folder, p.path) {
			folder = filepath.Dir(folder)
		}
	}
	if u.hasPropsAtOrAbove(folder) {
		return nil
	}
	created.path = filepath.Join(folder, directoryBuildProps)
	for _, p := range u.projects {
		if ospath.Within(folder, p.path) && !u.hasPropsAtOrAbove(filepath.Dir(p.path)) {
			created.importers = append(created.importers, p)
		}
	}
	return created
}

// hasPropsAtOrAbove counts a name in another letter case, which Windows would find.
func (u *upgrader) hasPropsAtOrAbove(folder string) bool {
	for {
		entries, _ := u.Original.ReadDir(folder)
		for _, entry := range entries {
			if strings.EqualFold(entry.Name(), directoryBuildProps) {
				return true
			}
		}
		if _, exists := u.Original.Stat(filepath.Join(folder, directoryBuildProps)); exists {
			return true
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			return false
		}
		folder = parent
	}
}
