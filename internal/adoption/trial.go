package adoption

import (
	"context"

	"dotnet-base/diff"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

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
		derivesAlike := true
		for _, now := range o.builds {
			if old, found := proof.Counterpart(p.builds, now.Key); found {
				m.compare(&o, p, old, now)
				derivesAlike = derivesAlike && old.derived == now.derived
			} else {
				o.fail(p, now, "this build does not exist today")
			}
		}
		if o.failure == nil && !derivesAlike {
			o.failure = m.proveAll(ctx, []*project{p})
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

// prove compares the finished files, with the bridge's wiring, with the start.
func (m *migration) prove(ctx context.Context) error {
	if m.Current.Tree == m.start.Tree {
		return nil
	}
	return m.proveAll(ctx, lists.Filter(m.projects, func(p *project) bool { return !p.isOpaque() }))
}

// proveAll compares every property, where a trial compares those that it has recorded.
func (m *migration) proveAll(ctx context.Context, projects []*project) error {
	var paths []string
	byPath := map[string]*project{}
	for _, p := range projects {
		paths, byPath[p.path] = append(paths, p.path), p
	}
	return proof.Unchanged(ctx, m.Draft, m.start, paths, func(d proof.Difference) bool {
		before := setting{d.Before, isSupplied(d.OldBuild.Property(d.Before.Name))}
		after := setting{d.After, isSupplied(d.NewBuild.Property(d.Before.Name))}
		return m.tolerates(byPath[d.Project].judge(before, after, d.OldBuild.Outer))
	})
}
