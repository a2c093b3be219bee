package wiring

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
)

// site is what the wiring needs to know of some projects in the draft's Current stage.
type site struct {
	*draft.Draft
	bridge   *bridge.Bridge
	projects []*project
	// files are the user's files that declare a Base, hold wiring or should hold it, by path.
	files []*file
}

// file is one of the user's files, and the part that it plays.
type file struct {
	*xmldoc.Document
	wires
	declaresBase bool       // and is not a project, whose attribute Project.props reads
	opens        []*project // the projects with a declaration whose entry it is
	readers      []*project
}

// surveySite looks at projects and their files, and at the props files under folders, which an import that no
// evaluation takes may lead to.
func surveySite(ctx context.Context, d *draft.Draft, projects, folders []string) (s *site, err error) {
	s = &site{Draft: d, bridge: bridge.New(d.Bases)}
	if s.projects, err = surveyProjects(ctx, d, d.Current, projects); err != nil {
		return nil, err
	}
	byPath := map[string]*file{}
	add := func(document *xmldoc.Document) *file {
		if byPath[document.Path] == nil {
			_, isProject := slices.BinarySearch(d.Repository.Projects, document.Path)
			byPath[document.Path] = &file{Document: document, wires: wiresOf(document), declaresBase: !isProject && document.Root.Attr("Base") != nil}
		}
		return byPath[document.Path]
	}
	for _, p := range s.projects {
		for _, document := range p.reads {
			f := add(document)
			if f.readers = append(f.readers, p); f.Path == p.entry && p.needsBridge() {
				f.opens = append(f.opens, p)
			}
		}
	}
	for _, document := range s.propsFilesUnder(folders) {
		add(document)
	}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		if f := byPath[path]; f.declaresBase || f.opens != nil || f.wires != (wires{}) {
			s.files = append(s.files, f)
		}
	}
	return s, nil
}

func (s *site) propsFilesUnder(folders []string) (documents []*xmldoc.Document) {
	if len(folders) == 0 {
		return nil
	}
	for _, path := range s.Repository.Files() {
		extension := strings.ToLower(filepath.Ext(path))
		if extension != ".props" && extension != ".targets" || !slices.ContainsFunc(folders, func(folder string) bool { return ospath.Encloses(folder, path) }) {
			continue
		}
		if document, err := s.Current.Document(path); err == nil && filepath.Base(filepath.Dir(path)) != bridge.Folder {
			documents = append(documents, document)
		}
	}
	return documents
}

// upwards yields a folder and those above it.
func upwards(folder string) func(yield func(string) bool) {
	return func(yield func(string) bool) {
		for dir := folder; yield(dir) && filepath.Dir(dir) != dir; dir = filepath.Dir(dir) {
		}
	}
}
