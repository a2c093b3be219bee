package adoption

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/globaljson"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// migration is what adopting and ejecting have in common.
type migration struct {
	*draft.Draft
	start draft.Stage
	// projects are all in the repository, since an edit can reach beyond the selected ones.
	projects []*project
	// readers lists the projects that read each file, or may.
	readers map[string][]*project
	// keepsOnAnySDK also keeps the values that move only if the SDK is newer than it is known to be.
	keepsOnAnySDK bool

	camera     proof.Camera
	isWatched  map[string]bool
	seed       maphash.Seed
	globalJSON *globaljson.Finder
	usages     sync.Map // *xmldoc.Document → *usage
}

// begin evaluates every project as it is. All faults in the selected ones are reported together.
func begin(ctx context.Context, d *draft.Draft) (*migration, error) {
	m := &migration{Draft: d, start: d.Current, readers: map[string][]*project{}, globalJSON: globaljson.NewFinder(d.Current.Tree)}
	m.camera.Watched, m.isWatched, m.seed = suppliableNames(d.Bases), map[string]bool{}, maphash.MakeSeed()
	for _, name := range m.camera.Watched {
		m.isWatched[name] = true
	}
	for _, path := range d.Repository.Projects {
		m.projects = append(m.projects, &project{path: path, selected: d.Selects(path), needs: map[string]bool{}, setbacks: map[string]setback{}})
	}
	faults, err := survey.Map(ctx, m.projects, d.Step("Evaluating"), func(p *project) (error, error) {
		p.fault = m.survey(p)
		// An import may be missing for good reason, such as a submodule that is not checked out.
		if p.selected && !p.isClassic && !errors.Is(p.fault, msbuild.ErrMissingImport) {
			return p.fault, nil
		}
		return nil, nil
	})
	if err = errors.Join(append(faults, err)...); err != nil {
		return nil, err
	}
	m.guessFilesOfOpaque()
	for _, p := range m.projects {
		for _, path := range p.files {
			m.readers[path] = append(m.readers[path], p)
		}
	}
	return m, nil
}

// document is a file, as it is now, that an evaluation has read or that this run has written.
func (m *migration) document(path string) *xmldoc.Document {
	document, err := m.Current.Document(path)
	if err != nil {
		panic(err) // no edit here breaks the markup
	}
	return document
}

func (m *migration) isEdited(path string) bool {
	before, _ := m.start.ReadText(path)
	now, _ := m.Current.ReadText(path)
	return before != now
}

func (m *migration) movers() []*project {
	return lists.Filter(m.projects, func(p *project) bool { return p.moves })
}

// rows gives a row to each project that is selected or that moves.
func (m *migration) rows(row func(*project) plan.Project) map[string]plan.Project {
	rows := map[string]plan.Project{}
	for _, p := range m.projects {
		if !p.selected && !p.moves {
			continue
		}
		if rows[p.path] = row(p); rows[p.path].Status != plan.Changed {
			continue
		}
		for _, unread := range p.unread {
			m.Report(diag.Position{File: p.path}, plan.Finding{
				Rule: "unread-import", Severity: plan.Warning,
				Message: fmt.Sprintf("The proof does not cover all of this project: %s.", unread),
				Remedy:  "Check that it sets none of the properties that the Base does.",
			})
		}
	}
	return rows
}

// attributes words a Base and a Type for the report. Either may be zero.
func attributes(base bases.Version, typeName string) string {
	var parts []string
	if base != (bases.Version{}) {
		parts = append(parts, "Base "+base.String())
	}
	if typeName != "" {
		parts = append(parts, "Type "+typeName)
	}
	return strings.Join(parts, ", ")
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !holds(element) })
}
