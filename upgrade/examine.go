package upgrade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/upgrade/plan"
)

// examination is the proof for one project, in one round.
type examination struct {
	// failure is a difference that nothing accounts for.
	failure error
	// remarks account for the other differences.
	remarks    []remark
	failedPins []string
	// woken are defaults that move only because of a pin.
	woken []need
}

type remark struct {
	at diag.Position
	plan.Finding
}

// findNeeds evaluates the retargeted builds, and records which defaults move in them.
func (u *upgrader) findNeeds(ctx context.Context) error {
	failures, err := survey.Map(ctx, u.projects, u.Step("Comparing"), func(p *project) (failure, _ error) {
		p.after, failure = u.buildsNow(p, nil, u.recordProperties)
		for _, b := range p.after {
			p.needs = shiftsAmong(p.needs, b.inherited().changes, b)
		}
		return failure, nil
	})
	return errors.Join(append(failures, err)...)
}

// examine evaluates every project that the edits can reach, and compares it with its old self.
func (u *upgrader) examine(ctx context.Context, placements map[string]*placement) ([]examination, error) {
	newFolders := foldersOfNewFiles(placements)
	return survey.Map(ctx, u.projects, u.Step("Proving"), func(p *project) (examination, error) {
		builds, failure := u.buildsNow(p, newFolders, u.record)
		if failure != nil {
			return examination{failure: failure}, nil
		}
		e := examiner{upgrader: u, project: p, placements: placements}
		for _, b := range builds {
			e.compare(b)
		}
		return e.examination, nil
	})
}

// buildsNow evaluates a project as it is in the draft, and links each build to the one that it continues.
func (u *upgrader) buildsNow(p *project, newFolders []string, record func(*project, survey.Build) (*build, error)) ([]*build, error) {
	if len(p.before) == 0 {
		return nil, nil
	}
	var builds []*build
	if u.isUntouched(p, newFolders) {
		for _, old := range p.before {
			same := *old
			builds = append(builds, &same)
		}
		return builds, link(p, builds)
	}
	evaluated, err := survey.Builds(u.Current.Evaluator, p.path)
	if err != nil {
		return nil, err
	}
	defer survey.Release(evaluated)
	for _, e := range evaluated {
		b, err := record(p, e)
		if err != nil {
			return nil, err
		}
		builds = append(builds, b)
	}
	return builds, link(p, builds)
}

// isUntouched reports whether a project would read exactly what it read before.
func (u *upgrader) isUntouched(p *project, newFolders []string) bool {
	for _, file := range p.files {
		if text, err := u.Current.ReadText(file.Path); err != nil || text != file.Text {
			return false
		}
	}
	return !slices.ContainsFunc(newFolders, func(folder string) bool { return ospath.Within(folder, p.path) })
}

// link gives each build its predecessor, and checks that the frameworks came out as predicted.
func link(p *project, builds []*build) error {
	for _, old := range p.before {
		next, moves := p.successors[old.Framework]
		if moves {
			key := old.Key
			key.Framework = next.Name
			heir, found := proof.Counterpart(builds, key)
			if !found {
				return proof.Failure(p.path, old.Key, fmt.Sprintf("the edit of its framework does not give %s", next.Name))
			}
			if _, existed := proof.Counterpart(p.before, key); !existed {
				heir.predecessor = old
			}
		}
		if same, found := proof.Counterpart(builds, old.Key); found {
			same.predecessor = old
		} else if !moves || next.joins {
			return proof.Failure(p.path, old.Key, "this build would no longer exist")
		}
	}
	for _, b := range builds {
		// A project that has become a list has a new outer build.
		if b.predecessor == nil && !b.outer {
			return proof.Failure(p.path, b.Key, "this build would be new, and follows from no other")
		}
	}
	return nil
}

// examiner compares the builds of one project.
type examiner struct {
	*upgrader
	project    *project
	placements map[string]*placement
	examination
}

func (e *examiner) fail(b *build, what string) {
	if e.failure == nil {
		e.failure = proof.Failure(e.project.path, b.Key, what)
	}
}

func (e *examiner) compare(b *build) {
	unpinned, found := proof.Counterpart(e.project.after, b.Key)
	if !found {
		e.fail(b, "a pin would change which builds there are")
		return
	}
	e.checkPins(b, unpinned)
	e.findWoken(b, unpinned)
	if b.predecessor != nil {
		e.account(b)
	}
}

// checkPins proves that each pin holds where it is wanted, and changes nothing anywhere else.
func (e *examiner) checkPins(pinned, unpinned *build) {
	for name, pl := range e.placements {
		now, without := pinned.Properties.Get(name), unpinned.Properties.Get(name)
		expected, isHeld := pl.held[unpinned]
		if !isHeld {
			expected = without.Value
		}
		if !strings.EqualFold(now.Value, expected) && !isExpression(expected, now.Explicit) {
			e.failedPins = lists.AppendNew(e.failedPins, name)
			e.fail(pinned, fmt.Sprintf("%s would be %q, not %q", name, now.Value, expected))
		}
	}
}

// isExpression recognises a pin such as $(Version), which has held if it is the assignment that won.
func isExpression(value string, won bool) bool { return won && strings.Contains(value, "$(") }

func (e *examiner) findWoken(pinned, unpinned *build) {
	unmoved := slices.DeleteFunc(slices.Clone(pinned.inherited().changes), func(change *bases.Change) bool {
		return slices.ContainsFunc(e.project.needs, func(known need) bool { return known.build == unpinned && known.change == change })
	})
	for _, n := range shiftsAmong(nil, unmoved, pinned) {
		if !pinned.Properties.Get(n.change.Name).Explicit {
			n.build = unpinned
			e.woken = append(e.woken, n)
		}
	}
}
