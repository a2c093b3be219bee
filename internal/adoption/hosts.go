package adoption

import (
	"cmp"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
)

const directoryProps = "Directory.Build.props"

// host is a Directory.Build.props, which can say something once for all the projects that read it.
type host struct {
	path    string
	readers []*project
	isNew   bool
}

// existingHosts lists those of the repository.
func (m *migration) existingHosts() []*host {
	var hosts []*host
	for path, readers := range m.readers {
		if filepath.Base(path) == directoryProps && m.Repository.Contains(path) {
			hosts = append(hosts, &host{path: path, readers: readers})
		}
	}
	return hosts
}

// possibleHosts proposes a file in each folder above the projects that have none, where it would hide no other.
func (m *migration) possibleHosts() []*host {
	byFolder := map[string]*host{}
	hasProps := map[string]bool{}
	for _, p := range m.projects {
		if m.hasPropsAtOrAbove(filepath.Dir(p.path), hasProps) {
			continue
		}
		for _, folder := range m.foldersUpFrom(p.path) {
			if byFolder[folder] == nil {
				byFolder[folder] = &host{path: filepath.Join(folder, directoryProps), isNew: true}
			}
			byFolder[folder].readers = append(byFolder[folder].readers, p)
		}
	}
	return slices.Collect(maps.Values(byFolder))
}

// widestFirst sorts hosts by the number of moving projects that they reach. Of equals, the deepest comes first.
func widestFirst(hosts []*host) []*host {
	reach := map[*host]int{}
	for _, h := range hosts {
		reach[h] = len(lists.Filter(h.readers, func(p *project) bool { return p.moves }))
	}
	slices.SortFunc(hosts, func(a, b *host) int {
		return cmp.Or(cmp.Compare(reach[b], reach[a]), cmp.Compare(len(b.path), len(a.path)), cmp.Compare(a.path, b.path))
	})
	return hosts
}

// foldersUpFrom lists the folders of the repository that hold a file, the nearest first.
func (m *migration) foldersUpFrom(path string) []string {
	var folders []string
	for path != m.Repository.Root && path != filepath.Dir(path) {
		path = filepath.Dir(path)
		folders = append(folders, path)
	}
	return folders
}

// hasPropsAtOrAbove counts a name in another letter case, which Windows would find.
func (m *migration) hasPropsAtOrAbove(folder string, known map[string]bool) bool {
	if answer, ok := known[folder]; ok {
		return answer
	}
	entries, _ := m.start.ReadDir(folder)
	isProps := func(entry fs.DirEntry) bool { return strings.EqualFold(entry.Name(), directoryProps) }
	known[folder] = slices.ContainsFunc(entries, isProps) || m.exists(filepath.Join(folder, directoryProps)) ||
		filepath.Dir(folder) != folder && m.hasPropsAtOrAbove(filepath.Dir(folder), known)
	return known[folder]
}

func (m *migration) exists(path string) bool {
	isDir, exists := m.Current.Stat(path)
	return exists && !isDir
}
