package adoption

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/diff"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

// build is the part of an evaluation that is worth keeping.
type build struct {
	survey.Key
	proof.Snapshot
	outer, inner bool
	// supplied names the properties that have their value from the Base or the Type.
	supplied []string
	// route is the imports and the branches of each Choose that were taken. They may hold items and targets, which
	// a snapshot does not record.
	route string
}

func (b *build) get(name string) setting {
	return setting{b.Properties.Get(name), containsFold(b.supplied, name)}
}

func isSupplied(value msbuild.Value) bool {
	return value.Origin == msbuild.FromBase || value.Origin == msbuild.FromType
}

// evaluate records the builds of a project in a stage. Ready, if not nil, is its builds without a trace.
func (m *migration) evaluate(stage draft.Stage, p *project, ready []survey.Build) (builds []*build, err error) {
	chooses := slices.ContainsFunc(p.usages, func(u *usage) bool { return u.chooses })
	if ready == nil || chooses {
		if ready, err = survey.BuildsOf(stage.Evaluator, msbuild.Request{Project: p.path, Trace: chooses}); err != nil {
			return nil, err
		}
		defer survey.Release(ready)
	}
	for _, evaluated := range ready {
		b := &build{Key: evaluated.Key, outer: evaluated.Outer, inner: evaluated.Inner, route: routeOf(evaluated)}
		if b.Snapshot, err = m.camera.Take(evaluated); err != nil {
			return nil, err
		}
		for _, name := range m.camera.Watched {
			if value := evaluated.Property(name); isSupplied(value) && value.Text != "" {
				b.supplied = append(b.supplied, name)
			}
		}
		builds = append(builds, b)
	}
	return builds, nil
}

// routeOf leaves out Directory.Build.props files, which come and go with the bridge.
func routeOf(evaluated survey.Build) string {
	var route strings.Builder
	for _, file := range evaluated.Files[1:] {
		if filepath.Base(file.Path) != directoryProps {
			route.WriteString(file.Path + "\n")
		}
	}
	for _, event := range evaluated.Trace {
		if event.Kind == msbuild.Decide && event.Element.Name == "When" {
			fmt.Fprintln(&route, event.Holds)
		}
	}
	return route.String()
}

// outcome is how a project, as it is in the draft, compares with its old self.
type outcome struct {
	builds []*build
	// failure is the first difference that matters, or nil.
	failure error
	// shifts are those of the differences that concern a property of the catalog.
	shifts, unsure []shift
}

// shift is a property that moves in one build.
type shift struct {
	*entry
	before, after setting
}

// try compares projects with their old selves.
func (m *migration) try(ctx context.Context, projects []*project) ([]outcome, error) {
	return survey.Map(ctx, projects, m.Step("Comparing"), func(p *project) (o outcome, _ error) {
		if p.isOpaque() {
			return o, nil
		}
		if o.builds, o.failure = m.evaluate(m.Current, p, nil); o.failure != nil {
			return o, nil
		}
		for _, old := range p.builds {
			if _, found := proof.Counterpart(o.builds, old.Key); !found {
				o.fail(p, old, "this build would no longer exist")
				return o, nil
			}
		}
		for _, now := range o.builds {
			if old, found := proof.Counterpart(p.builds, now.Key); found {
				m.compare(&o, p, old, now)
			} else {
				o.fail(p, now, "this build does not exist today")
			}
		}
		return o, nil
	})
}

func (o *outcome) fail(p *project, b *build, what string) {
	if o.failure == nil {
		o.failure = proof.Failure(p.path, b.Key, what)
	}
}

func (m *migration) compare(o *outcome, p *project, old, now *build) {
	for difference := range diff.Compare(old.Properties, now.Properties) {
		name := difference.Before.Name
		s := shift{p.catalog.find(name), old.get(name), now.get(name)}
		switch v := p.judge(s.before, s.after, old.outer); {
		case !m.tolerates(v):
			o.fail(p, old, proof.Describe(difference))
			if s.entry != nil {
				o.shifts = append(o.shifts, s)
			}
		case v == sameOnOldestSDK:
			o.unsure = append(o.unsure, s)
		}
	}
	if differences := proof.CompareReferences(old.References, now.References); len(differences) > 0 {
		o.fail(p, old, differences[0].String())
	}
	if old.route != now.route {
		o.fail(p, old, "it would take another import, or another branch of a Choose")
	}
}

func (m *migration) tolerates(v verdict) bool {
	return v == same || v == sameOnOldestSDK && !m.keepsOnAnySDK
}

// prove compares the finished files with the start, in all properties. The trials have left out those that the SDK
// derives, and the bridge's wiring.
func (m *migration) prove(ctx context.Context) error {
	if m.Current.Tree == m.start.Tree {
		return nil
	}
	var paths []string
	byPath := map[string]*project{}
	for _, p := range filter(m.projects, func(p *project) bool { return !p.isOpaque() }) {
		paths, byPath[p.path] = append(paths, p.path), p
	}
	return proof.Unchanged(ctx, m.Draft, m.start, paths, func(d proof.Difference) bool {
		before := setting{d.Before, isSupplied(d.OldBuild.Property(d.Before.Name))}
		after := setting{d.After, isSupplied(d.NewBuild.Property(d.Before.Name))}
		return m.tolerates(byPath[d.Project].judge(before, after, d.OldBuild.Outer))
	})
}
