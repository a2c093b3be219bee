package upgrade

import (
	"cmp"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/diff"
	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// need is a default that moves in one build.
type need struct {
	change *bases.Change
	diff.Shift
	build *build // retargeted, without pins
	// doubt says what cannot be known about it, or is "".
	doubt string
}

// inherited is the reach of the build that this one continues.
func (b *build) inherited() reach {
	if b.predecessor == nil || b.predecessor.reach == nil {
		return reach{}
	}
	return *b.predecessor.reach
}

// addBystanders extends a pin that all projects of a solution must agree on to those that do not need it themselves.
func (u *upgrader) addBystanders() {
	isNeeded := map[string]bool{}
	for _, p := range u.projects {
		for _, n := range p.needs {
			if n.change.PerSolution {
				isNeeded[n.change.Name] = true
			}
		}
	}
	for _, p := range u.projects {
		for _, b := range p.after {
			if len(isNeeded) > 0 {
				needs := shiftsAmong(nil, b.inherited().bystanding, b)
				p.needs = append(p.needs, slices.DeleteFunc(needs, func(n need) bool { return !isNeeded[n.change.Name] })...)
			}
		}
	}
}

// shiftsAmong appends to needs those of the changes that move between a build and the one that it continues.
func shiftsAmong(needs []need, changes []*bases.Change, after *build) []need {
	before, p := after.predecessor, after.project
	for _, change := range changes {
		byFramework, effective := change.Trigger == bases.ByFramework, diff.Effective
		fires := byFramework && after.Framework != before.Framework || !byFramework && p.sdk.moves
		if p.base != nil {
			effective = diff.EffectiveUnderBase
			fires = p.base.moves && (!change.Advice || !byFramework || after.Framework != before.Framework)
		}
		if !fires {
			continue
		}
		if shift, moves := effective(*change, before.Properties, after.Properties); moves {
			needs = append(needs, need{change, shift, after, doubtAbout(change, after)})
		}
	}
	return needs
}

func doubtAbout(change *bases.Change, b *build) string {
	if unknown := cmp.Or(b.predecessor.Properties.Get(change.Name).Unknown, b.Properties.Get(change.Name).Unknown); unknown != "" {
		return "its value cannot be known: " + unknown
	}
	if unknown := b.inherited().doubts[change]; unknown != "" {
		return "whether it applies cannot be known: " + unknown
	}
	return ""
}

// handle says what becomes of a need, short of finding its pin a place.
func (u *upgrader) handle(n need) (plan.Handling, string) {
	p, name := n.build.project, n.change.Name
	switch {
	case n.change.Advice || n.Old == "":
		return plan.Advice, ""
	case u.accepted[name]:
		return plan.Accepted, ""
	case p.base == nil && n.change.Trigger != bases.ByFramework && !p.sdk.certain:
		return plan.NotPinned, "the SDK brings this change, and neither global.json nor --from says which SDK is in use"
	case n.doubt != "":
		return plan.NotPinned, n.doubt
	}
	if expired := u.Bases.Expired(name, n.Old, u.options.To); expired != "" {
		return plan.Advice, expired
	}
	if u.setbacks[setback{p, name}] >= pinDoesNotHold {
		return plan.NotPinned, "a pin would be overwritten, or would change a value that the project sets"
	}
	return plan.Pinned, ""
}

// askWhatToKeep puts each default that could be pinned to Options.Keep, once.
func (u *upgrader) askWhatToKeep() error {
	if u.options.Keep == nil {
		return nil
	}
	for _, changed := range u.summarize(u.handle, nil) {
		if _, asked := u.accepted[changed.Property]; asked || changed.Handling != plan.Pinned {
			continue
		}
		keep, err := u.options.Keep(changed)
		if err != nil {
			return err
		}
		u.accepted[changed.Property] = !keep
	}
	return nil
}

// summarize gives each changed default once for each way that it is handled: pins first, then by name.
func (u *upgrader) summarize(handle func(need) (plan.Handling, string), pinnedIn map[string][]string) []plan.Default {
	type key struct {
		property, description, reason string
		handling                      plan.Handling
	}
	type summary struct {
		plan.Default
		olds, news []string
		last       *project
	}
	summaries := map[key]*summary{}
	for _, p := range u.projects {
		for _, n := range p.needs {
			handling, reason := handle(n)
			k := key{n.change.Name, n.change.Description, reason, handling}
			s := summaries[k]
			if s == nil {
				s = &summary{Default: plan.Default{
					Property: k.property, Handling: handling, Reason: reason,
					Security: n.change.Security, Description: k.description, URL: n.change.URL,
				}}
				summaries[k] = s
			}
			s.olds, s.news = lists.AppendNew(s.olds, n.Old), lists.AppendNew(s.news, n.New)
			if s.last != p {
				s.last, s.Projects = p, append(s.Projects, u.Repository.Rel(p.path))
			}
		}
	}
	var defaults []plan.Default
	for _, s := range summaries {
		s.Old, s.New = joinValues(s.olds), joinValues(s.news)
		if s.Handling == plan.Pinned {
			s.PinnedIn = pinnedIn[s.Property]
		}
		defaults = append(defaults, s.Default)
	}
	order := []plan.Handling{plan.Pinned, plan.Accepted, plan.NotPinned, plan.Advice}
	slices.SortFunc(defaults, func(a, b plan.Default) int {
		return cmp.Or(
			cmp.Compare(slices.Index(order, a.Handling), slices.Index(order, b.Handling)),
			cmp.Compare(a.Property, b.Property), cmp.Compare(a.Description, b.Description), cmp.Compare(a.Reason, b.Reason),
		)
	})
	return defaults
}

// joinValues lists values so that 9.0 comes before 10.0.
func joinValues(values []string) string {
	lists.SortShortestFirst(values)
	return strings.Join(values, ", ")
}
