package adoption

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// guessFilesOfOpaque adds the files that opaque projects may read: those that an empty project in the same place
// reads, and those whose name their text holds.
func (m *migration) guessFilesOfOpaque() {
	opaque := lists.Filter(m.projects, (*project).isOpaque)
	if len(opaque) == 0 {
		return
	}
	shared, standIns := map[string]bool{}, map[string]*rewrite.Text{}
	for _, p := range m.projects {
		for _, path := range p.files {
			shared[path] = shared[path] || path != p.path
		}
	}
	for _, p := range opaque {
		standIns[m.start.Real(p.path)] = emptyProject("Microsoft.NET.Sdk")
	}
	evaluator := withFiles(m.start, standIns)
	for _, p := range opaque {
		p.files = lists.AppendNew(p.files, m.start.Real(p.path))
		for _, path := range m.readByStandIn(evaluator, p) {
			p.files = lists.AppendNew(p.files, m.start.Real(path))
		}
		if text, err := m.start.ReadText(p.path); err == nil {
			lower := strings.ToLower(text.String())
			for path, isShared := range shared {
				if isShared && strings.Contains(lower, strings.ToLower(filepath.Base(path))) {
					p.files = lists.AppendNew(p.files, path)
				}
			}
		}
	}
}

// readByStandIn takes every Directory.Build.props further up as read if one of them fails.
func (m *migration) readByStandIn(evaluator *msbuild.Evaluator, p *project) (paths []string) {
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: p.path, OS: msbuild.Linux})
	if err != nil {
		for _, folder := range m.foldersUpFrom(p.path) {
			if path := filepath.Join(folder, directoryProps); m.exists(path) {
				paths = append(paths, path)
			}
		}
		return paths
	}
	defer evaluation.Release()
	p.mayHaveBase = !p.isClassic && evaluation.Base != nil && evaluation.Property(bridge.Shield).Text != "false"
	for _, file := range evaluation.Files {
		paths = append(paths, file.Path)
	}
	return paths
}

func emptyProject(sdk string) *rewrite.Text {
	return rewrite.NewText(xmldoc.Render(xmldoc.Node{Name: "Project", Attrs: []xmldoc.Attr{{Name: "Sdk", Value: sdk}}}, "\n"))
}

// withFiles evaluates a stage as if it had some other contents.
func withFiles(stage draft.Stage, contents map[string]*rewrite.Text) *msbuild.Evaluator {
	return stage.WithFiles(stage.With(contents))
}
