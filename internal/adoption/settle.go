package adoption

import (
	"context"
	"errors"
)

// setback counts how often the way that a property was kept has failed for a project. Each makes the next try
// plainer to get right, and longer to read.
type setback int

const (
	firstChoice setback = iota
	secondChoice
	lastResort
)

// settle calls write, which states what the projects need, until every build is as it was. Each round starts from
// the same stage. That ends, since a round can only add needs and setbacks.
func (m *migration) settle(ctx context.Context, write func()) error {
	unsettled := m.Current
	for {
		m.Reset(unsettled)
		write()
		if err := m.Apply(); err != nil || m.Current.Tree == m.start.Tree {
			return err
		}
		outcomes, err := m.try(ctx, m.projects)
		if err != nil {
			return err
		}
		var failures []error
		written, learned := m.neededByAny(), false
		for i, p := range m.projects {
			if p.unsure = outcomes[i].unsure; outcomes[i].failure != nil {
				failures = append(failures, outcomes[i].failure)
				learned = p.learn(outcomes[i].shifts, written) || learned
			}
		}
		if !learned {
			return errors.Join(failures...)
		}
	}
}

func (m *migration) neededByAny() map[string]bool {
	names := map[string]bool{}
	for _, p := range m.projects {
		for name := range p.needs {
			names[name] = true
		}
	}
	return names
}

// learn acts on the likeliest cause of a failed trial that has not been ruled out, and reports whether there was one.
func (p *project) learn(shifts []shift, written map[string]bool) bool {
	var supplied, overwritten, entangled, needed []string
	for _, s := range shifts {
		if s.before.supplied || s.after.supplied {
			supplied = appendNew(supplied, s.Name)
		}
		if written[s.Name] {
			overwritten = appendNew(overwritten, s.Name)
		}
	}
	for _, e := range p.catalog.entries {
		// The user's files may see a value sooner or later than they did, although it ends the same.
		if e.isEarly() && p.isEntangled(e.Name) && (e.role != ofType || p.typeName != "") {
			entangled = append(entangled, e.Name)
		}
		if p.needs[e.Name] {
			needed = append(needed, e.Name)
		}
	}
	return p.need(supplied) || p.setBack(overwritten) || p.need(entangled) ||
		p.setBack(filter(needed, p.isEntangled)) || p.setBack(needed)
}

func (p *project) need(names []string) (learned bool) {
	for _, name := range names {
		if p.moves && !p.needs[name] {
			p.needs[name], learned = true, true
		}
	}
	return learned
}

func (p *project) setBack(names []string) (learned bool) {
	for _, name := range names {
		if p.setbacks[name] < lastResort {
			p.setbacks[name]++
			learned = true
		}
	}
	return learned
}
