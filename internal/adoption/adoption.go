// Package adoption moves projects onto a Base and a Type, and off them again, without changing their builds.
//
// Both ways work by trial: make the edits, evaluate, and compare with the start. What differs is pinned or written
// back, and an edit that only tidies is dropped if it makes any difference.
package adoption

import (
	"context"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

// Options says what projects take on.
type Options struct {
	Base bases.Version
	// NoType keeps the Sdk attribute.
	NoType bool
}

// Adopt declares the Base in the selected projects of the draft's Current stage, installs the bridge, and proves
// that every build is as it was in that stage. It returns the report's rows by project path, and does not add them.
func Adopt(ctx context.Context, d *draft.Draft, options Options) (map[string]plan.Project, error) {
	catalog, err := newCatalog(d.Bases, options.Base)
	if err != nil {
		return nil, err
	}
	m, err := begin(ctx, d)
	if err != nil {
		return nil, err
	}
	a := &adopter{migration: m, options: options, catalog: catalog, traits: map[*bases.Type]map[string]string{}}
	a.choose()
	for _, step := range []func(context.Context) error{a.declare, a.pin, a.simplify, a.install, a.prove} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	a.reportPins()
	return a.rows(a.row), nil
}

// adopter is the state that the steps of one adoption hand on.
type adopter struct {
	*migration
	options Options
	catalog *catalog
	// hosts can carry the Base and shared pins. Those with the widest reach come first.
	hosts         []*host
	shields, pins []placedPin
	traits        map[*bases.Type]map[string]string
}

// choose marks the projects that move. One that has the Base already may still gain a Type, or lose boilerplate.
func (a *adopter) choose() {
	for _, p := range a.projects {
		p.catalog = a.catalog
		p.moves = p.selected && p.skipped == "" && (p.declared == nil || p.declared.version == a.options.Base)
	}
}

// simplify gives projects their Types and deletes what is now supplied. It goes on until nothing more can go, so that
// a second run finds nothing.
func (a *adopter) simplify(ctx context.Context) error {
	for before := (draft.Stage{}); before.Tree != a.Current.Tree; {
		before = a.Current
		if !a.options.NoType {
			if err := a.giveTypes(ctx); err != nil {
				return err
			}
		}
		if err := a.deleteSupplied(ctx); err != nil {
			return err
		}
	}
	return a.closeUpBareProjects()
}

func (a *adopter) install(ctx context.Context) error { return wiring.Install(ctx, a.Draft) }

func (a *adopter) row(p *project) plan.Project {
	switch {
	case p.skipped != "":
		return plan.Project{Status: plan.Skipped, Reason: p.skipped}
	case !p.moves:
		return plan.Project{Status: plan.Unchanged, From: p.attributes(), Reason: "it has another Base; upgrade moves it"}
	}
	now := attributes(a.options.Base, a.document(p.path).Root.AttrValue("Type"))
	if p.declared != nil && !a.isEdited(p.path) {
		return plan.Project{Status: plan.Unchanged, From: now}
	}
	return plan.Project{Status: plan.Changed, From: p.attributes(), To: now}
}
