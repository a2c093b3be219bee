package upgrade

import (
	"slices"

	"dotnet-base/bases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
)

// reach is the changed defaults that would concern a build if its Base, framework and SDK all moved.
type reach struct {
	changes []*bases.Change
	// doubts says, for some of those, why it cannot be known whether they apply.
	doubts map[*bases.Change]string
	// bystanding are changes that do not apply to it, but on which all projects of a solution must agree.
	bystanding []*bases.Change
	// inert are the properties that do nothing in a build of its kind.
	inert []string
}

// reachOf is worked out before it is decided what does move, since the evaluation that tells the kinds is gone by then.
// It reuses the memory of kinds.
func (u *upgrader) reachOf(b *build, evaluated survey.Build, kinds *kindsOf) *reach {
	r := &reach{changes: make([]*bases.Change, 0, 16)}
	*kinds = kindsOf{upgrader: u, build: b, evaluated: evaluated, answers: kinds.answers[:0]}
	add := func(from bases.Version, triggers ...bases.Trigger) {
		if from == (bases.Version{}) {
			return
		}
		changes := u.catalog.since(from)
		for i := range changes {
			if slices.Contains(triggers, changes[i].Trigger) {
				r.consider(&changes[i], kinds)
			}
		}
	}
	if p := b.project; p.base != nil {
		add(p.base.version, bases.ByFramework, bases.BySDK, bases.ByAnalysisLevel, bases.ByTemplate)
	} else {
		add(impliedBase(b.framework), bases.ByFramework)
		add(p.sdk.band, bases.BySDK, bases.ByAnalysisLevel)
	}
	for _, row := range u.catalog.inert {
		if applies, _ := kinds.areIn(row.AppliesTo); !applies {
			r.inert = append(r.inert, row.Name)
		}
	}
	return r
}

func (r *reach) consider(change *bases.Change, kinds *kindsOf) {
	switch applies, doubt := kinds.areIn(change.AppliesTo); {
	case applies:
		r.changes = append(r.changes, change)
		if doubt != "" {
			if r.doubts == nil {
				r.doubts = map[*bases.Change]string{}
			}
			r.doubts[change] = doubt
		}
	case change.PerSolution:
		r.bystanding = append(r.bystanding, change)
	}
}

// kindsOf tells which kinds a build is of, asking about each at most once.
type kindsOf struct {
	*upgrader
	build     *build
	evaluated survey.Build
	answers   []kindAnswer
}

type kindAnswer struct {
	kind    bases.Kind
	is      bool
	unknown *msbuild.Unknown
}

// areIn reports whether a scope may include the build and, if that hangs on something unknown, on what.
func (k *kindsOf) areIn(scope bases.Scope) (applies bool, doubt string) {
	for _, terms := range scope.Alternatives() {
		holds, unknown := k.meet(terms)
		if holds && unknown == nil {
			return true, ""
		} else if holds {
			doubt = unknown.Reason
		}
	}
	return doubt != "" || len(scope.Alternatives()) == 0, doubt
}

// meet reports whether no term is known to fail, and why one of them cannot be known.
func (k *kindsOf) meet(terms []bases.Term) (mayHold bool, unknown *msbuild.Unknown) {
	for _, term := range terms {
		if answer := k.ask(term.Kind); answer.unknown != nil {
			unknown = answer.unknown
		} else if answer.is == term.Not {
			return false, nil
		}
	}
	return true, unknown
}

func (k *kindsOf) ask(kind bases.Kind) kindAnswer {
	for _, answer := range k.answers {
		if answer.kind == kind {
			return answer
		}
	}
	answer := kindAnswer{kind: kind}
	if condition := kind.Condition(); condition != "" {
		answer.is, answer.unknown, _ = k.evaluated.Test(condition, nil)
	} else {
		answer.is = k.hasContent(kind, k.build, k.evaluated)
	}
	k.answers = append(k.answers, answer)
	return answer
}
