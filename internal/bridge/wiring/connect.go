package wiring

import (
	"path/filepath"
	"slices"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

const (
	importsBridge = "imports the bridge"
	dropsWiring   = "no longer imports the bridge"
)

// connect gives every file the wiring that it lacks, and applies the edits. Each step places its markup by what the
// one before has left.
func (s *site) connect() error {
	top := s.top()
	folder := s.home(top)
	steps := []func(*file, *xmldoc.Document){
		s.dropMisplaced,
		func(f *file, now *xmldoc.Document) {
			if f.opens != nil && wiresOf(now).project == nil {
				s.Edit(f.Path, importsBridge, now.Root.Prepend(projectWiring(folder, f.Path)))
			}
		},
		func(f *file, now *xmldoc.Document) {
			if f.declaresBase && wiresOf(now).base == nil {
				s.Edit(f.Path, importsBridge, insertBase(now, baseWiring(folder, f.Path)))
			}
		},
	}
	for _, step := range steps {
		if err := s.editFiles(step); err != nil {
			return err
		}
	}
	for _, p := range s.projects {
		if p.declaresItself() {
			s.connectProject(p, top, folder)
		}
	}
	return s.Apply()
}

// editFiles shows step each file as it is now, since two of them may be links to one.
func (s *site) editFiles(step func(f *file, now *xmldoc.Document)) error {
	for _, f := range s.files {
		now, err := s.Current.Document(f.Path)
		if err != nil {
			return err
		}
		step(f, now)
		if err := s.Apply(); err != nil {
			return err
		}
	}
	return nil
}

// dropMisplaced removes wiring that is incomplete, comes too late, or has lost its Base.
func (s *site) dropMisplaced(f *file, now *xmldoc.Document) {
	var spans []rewrite.Span
	w := wiresOf(now)
	if f.opens != nil && !w.hasProject() {
		spans = spansOf(w.project)
	}
	if !f.declaresBase || !w.hasBase() {
		spans = append(spans, spansOf(w.baseFile, w.base)...)
	}
	reason := importsBridge
	if !f.declaresBase && f.opens == nil {
		reason = dropsWiring
	}
	s.Edit(f.Path, reason, now.Remove(spans...)...)
}

func (s *site) connectProject(p *project, top, folder string) {
	if p.entry == "" && s.misspeltProps(p) == "" {
		path := filepath.Join(top, directoryProps)
		s.Put(path, importsBridge, NewProps(s.Current, top, p.document.Text.LineEnd(0), projectWiring(folder, path)))
	}
	// A project that is its own entry has just been edited, but it imports its SDK, so it lacks none.
	const reason = "names the SDK of its Type"
	if sdk := s.sdkOf(p); sdk.outdated != nil {
		s.Edit(p.path, reason, sdk.outdated.SetAttr("Name", sdk.lacking))
	} else if sdk.lacking != "" {
		s.Edit(p.path, reason, p.document.Root.Prepend(xmldoc.Node{Name: "Sdk", Attrs: []xmldoc.Attr{{Name: "Name", Value: sdk.lacking}}}))
	}
}

// top is the lowest folder that holds the PATH arguments and every project that declares something. A project with no
// entry has no Directory.Build.props there.
func (s *site) top() string {
	folders := slices.Clone(s.Repository.Folders)
	for _, p := range s.projects {
		if p.needsBridge() {
			folders = append(folders, filepath.Dir(p.path))
		}
	}
	return s.commonFolder(folders)
}

// home is the .base folder for new wiring: one that is in use, or else the lowest that is above all who import it.
func (s *site) home(top string) string {
	if inUse := s.folders(); len(inUse) > 0 {
		return inUse[0]
	}
	folders := []string{top}
	for _, f := range s.files {
		folders = append(folders, filepath.Dir(f.Path))
	}
	lowest := s.commonFolder(folders)
	for dir := range upwards(lowest) {
		if _, exists := s.Current.Stat(filepath.Join(dir, bridge.Folder, bridge.ProjectProps)); exists && ospath.Encloses(s.Repository.Root, dir) {
			return filepath.Join(dir, bridge.Folder)
		}
	}
	return filepath.Join(lowest, bridge.Folder)
}

// commonFolder is the lowest folder of the repository that holds all of folders, of which there is at least one.
func (s *site) commonFolder(folders []string) string {
	for dir := range upwards(folders[0]) {
		isOutside := func(folder string) bool { return !ospath.Encloses(dir, folder) }
		if ospath.Encloses(s.Repository.Root, dir) && !slices.ContainsFunc(folders, isOutside) {
			return dir
		}
	}
	return s.Repository.Root
}
