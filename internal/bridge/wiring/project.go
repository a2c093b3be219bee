package wiring

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// project is what is kept of a project's evaluations.
type project struct {
	path     string
	document *xmldoc.Document // nil if it does not parse
	fault    *diag.Error      // why it cannot be evaluated; the rest then goes by its text
	hasBase  bool             // its own, or one that it imports
	// entry is the file that must import Project.props: the nearest Directory.Build.props or, if the project turns
	// that off, its own. It is "" if there is none in the repository.
	entry string
	reads []*xmldoc.Document
	// obstacles are what no wiring can mend.
	obstacles []Fault
}

func surveyProjects(ctx context.Context, d *draft.Draft, stage draft.Stage, paths []string) ([]*project, error) {
	return survey.Map(ctx, paths, d.Step("Reading the wiring"), func(path string) (*project, error) { return surveyProject(d, stage, path) })
}

func surveyProject(d *draft.Draft, stage draft.Stage, path string) (*project, error) {
	p := &project{path: path, entry: NearestProps(stage, filepath.Dir(path))}
	builds, err := survey.Builds(stage.Evaluator, path)
	if err != nil && !errors.As(err, &p.fault) {
		return nil, err
	}
	defer survey.Release(builds)
	if document, err := stage.Document(path); err == nil {
		p.document, p.reads = document, []*xmldoc.Document{document}
	}
	for _, build := range builds {
		p.learn(build)
	}
	if p.entry == "" || !d.Repository.Contains(p.entry) {
		p.entry = ""
	} else if entry, err := stage.Document(p.entry); err == nil {
		// An SDK that is not modelled leads there too.
		p.read(entry)
		p.hasBase = p.hasBase || len(builds) > 0 && len(builds[0].Sdks) > 0 && entry.Root.Attr("Base") != nil
	}
	return p, nil
}

// learn takes in one evaluation. A project that is not SDK style ignores a Base in a file that it shares.
func (p *project) learn(build survey.Build) {
	for _, document := range build.Files {
		p.read(document)
	}
	if build.Base != nil && len(build.Sdks) > 0 {
		p.hasBase = true
	}
	if path := build.Property("DirectoryBuildPropsPath").Text; path != "" {
		p.entry = filepath.Clean(path)
	}
	if strings.EqualFold(build.Property("ImportDirectoryBuildProps").Text, "false") && !p.hasRead(p.entry) {
		p.entry = p.path
	}
	if p.needsBridge() && p.obstacles == nil {
		p.obstacles = obstaclesIn(p, build)
	}
}

func (p *project) read(document *xmldoc.Document) {
	if !p.hasRead(document.Path) {
		p.reads = append(p.reads, document)
	}
}

func (p *project) hasRead(path string) bool {
	return slices.ContainsFunc(p.reads, func(document *xmldoc.Document) bool { return document.Path == path })
}

// needsBridge reports whether a Base or Type reaches the project.
func (p *project) needsBridge() bool { return p.hasBase || p.declaresItself() }

// declaresItself reports whether the project's own file has an attribute, which only Project.props can read.
func (p *project) declaresItself() bool {
	return p.document != nil && (p.document.Root.Attr("Base") != nil || p.document.Root.Attr("Type") != nil)
}

func pathsOf(projects []*project) (paths []string) {
	for _, p := range projects {
		paths = append(paths, p.path)
	}
	return paths
}
