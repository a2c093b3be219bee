package adoption

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"dotnet-base/internal/lists"
)

// setback counts how often the way that a property was kept has failed for a project. Each makes the next try
// plainer to get right, and longer to read.
type setback int

const (
	firstChoice setback = iota
	secondChoice
	lastResort
)

// round starts afresh, states what the projects need, and tries all of them.
type round func() ([]outcome, error)

// settle calls write, which states what the projects need, until every build is as it was. That ends, since a round
// can only add needs and setbacks.
func (m *migration) settle(ctx context.Context, write func()) error {
	unsettled := m.Current
	play := func() ([]outcome, error) {
		m.Reset(unsettled)
		write()
		if err := m.Apply(); err != nil || m.Current.Tree == m.start.Tree {
			return nil, err
		}
		return m.try(ctx, m.projects)
	}
	for {
		outcomes, err := play()
		if err != nil {
			return err
		}
		var failures []error
		written, learned := m.neededByAny(), false
		for i, o := range outcomes {
			p := m.projects[i]
			if p.unsure = o.unsure; o.failure != nil {
				learned = p.learn(o, written) || learned
				failures = append(failures, cmp.Or(p.unexplained, o.failure))
			}
		}
		if failures == nil {
			return m.dropWrongGuesses(play)
		}
		if !learned {
			return errors.Join(failures...)
		}
	}
}

// dropWrongGuesses takes back, one property at a time, the guesses that no project turns out to depend on.
func (m *migration) dropWrongGuesses(play round) error {
	guessers := map[string][]*project{}
	for _, p := range m.projects {
		for _, name := range p.guesses {
			guessers[name] = append(guessers[name], p)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(guessers)) {
		for _, p := range guessers[name] {
			delete(p.needs, name)
		}
		outcomes, err := play()
		if err != nil {
			return err
		}
		if all(outcomes, func(o outcome) bool { return o.failure == nil }) {
			continue
		}
		for _, p := range guessers[name] {
			p.needs[name] = true
		}
		if _, err := play(); err != nil {
			return err
		}
	}
	return nil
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
func (p *project) learn(o outcome, written map[string]bool) bool {
	var supplied, overwritten, read, stated, needed []string
	for _, s := range o.shifts {
		if s.before.supplied || s.after.supplied {
			supplied = lists.AppendNew(supplied, s.Name)
		}
		if written[s.Name] {
			overwritten = lists.AppendNew(overwritten, s.Name)
		}
	}
	for _, e := range p.catalog.entries {
		// The user's files may see a value sooner or later than they did, although it ends the same.
		if p.reads(e.Name) && !p.needs[e.Name] && (e.role != ofType || p.typeName != "") {
			read = append(read, e.Name)
		}
		if p.needs[e.Name] {
			needed = append(needed, e.Name)
		} else if e.role != ofType && p.builds[len(p.builds)-1].get(e.Name).Explicit {
			stated = append(stated, e.Name) // perhaps after the SDK has read the Base's
		}
	}
	if p.need(supplied) || p.setBack(overwritten) || p.guess(read) || p.guess(stated) {
		return true
	}
	p.unexplained = cmp.Or(p.unexplained, o.failure)
	return p.setBack(lists.Filter(needed, p.isEntangled)) || p.setBack(needed)
}

func (p *project) need(names []string) (learned bool) {
	for _, name := range names {
		if p.moves && !p.needs[name] {
			p.needs[name], learned = true, true
		}
	}
	return learned
}

func (p *project) guess(names []string) bool {
	if !p.need(names) {
		return false
	}
	p.guesses = append(p.guesses, names...)
	return true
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
