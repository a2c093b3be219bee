package upgrade

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/survey"
	"dotnet-base/upgrade/plan"
)

// maxComparisons is the longest condition that a shared pin may have. Past it, a pin in each project reads better.
const maxComparisons = 5

// manyCopies is how many projects a shared pin must serve before it may also reach some in which it does nothing.
const manyCopies = 8

// setback names a property whose pin has failed the proof for a project. Each failure makes the next try narrower.
type setback struct {
	project  *project
	property string
}

const (
	sharedPinFails = 1 + iota
	pinDoesNotHold
)

// placedPin is a pin and the file that it goes into.
type placedPin struct {
	pin.Pin
	path  string
	isNew bool // the file is
	from  bases.Version
}

// placement is where the pins of one property go.
type placement struct {
	property string
	setbacks map[setback]int
	// wants is the builds that need a pin.
	wants map[*build]*need
	// held is the value that a pin gives each build that it reaches.
	held map[*build]string
	pins []placedPin
}

// placePins finds each pin the place where the fewest lines do the job. It goes by what the evaluations show; the
// proof then finds what they do not, such as a user's own condition on the property.
func (u *upgrader) placePins(ctx context.Context, hosts []*host) (map[string]*placement, error) {
	placements := map[string]*placement{}
	for _, p := range u.projects {
		for i, n := range p.needs {
			if handling, _ := u.handle(n); handling != plan.Pinned {
				continue
			}
			name := n.change.Name
			if placements[name] == nil {
				placements[name] = &placement{property: name, setbacks: u.setbacks, wants: map[*build]*need{}, held: map[*build]string{}}
			}
			placements[name].want(&p.needs[i])
		}
	}
	err := survey.Each(ctx, slices.Collect(maps.Values(placements)), nil, func(pl *placement) error {
		for _, h := range hosts {
			pl.share(h)
		}
		for _, p := range u.projects {
			// What an unread file sets is unknown, and a pin in the project's body could override it.
			if len(p.unread) == 0 {
				pl.pinInProject(p)
			}
		}
		return nil
	})
	return placements, err
}

// want records a need. A default that is not tied to the framework is pinned for the project as a whole.
func (pl *placement) want(n *need) {
	if _, known := pl.wants[n.build]; !known {
		pl.wants[n.build] = n
	}
	if n.change.PerProject || n.change.Trigger == bases.BySDK || n.change.Trigger == bases.ByAnalysisLevel {
		for _, b := range n.build.project.after {
			if _, known := pl.wants[b]; !known && !b.Properties.Get(pl.property).Explicit {
				pl.wants[b] = n
			}
		}
	}
}

// pending lists the builds of a project that want a value which no pin gives them yet.
func (pl *placement) pending(p *project) []*build {
	var builds []*build
	for _, b := range p.after {
		if n, wanted := pl.wants[b]; wanted && pl.held[b] != n.Old {
			builds = append(builds, b)
		}
	}
	return builds
}

// share puts into a host the value that most of its importers want, for all of them or for a family.
func (pl *placement) share(h *host) {
	byValue := map[string][]*build{}
	for _, p := range h.importers {
		for _, b := range pl.pending(p) {
			// A nested file reads its parent after its own pins, so it could not override one from there.
			_, isReached := pl.held[b]
			if n := pl.wants[b]; !isReached && !p.isOpaque() && !n.change.ProjectOnly && pl.setbacks[setback{p, pl.property}] == 0 {
				byValue[n.Old] = append(byValue[n.Old], b)
			}
		}
	}
	if len(byValue) == 0 {
		return
	}
	value := slices.MaxFunc(slices.Sorted(maps.Keys(byValue)), func(a, b string) int {
		return cmp.Compare(countProjects(byValue[a]), countProjects(byValue[b]))
	})
	wanted := byValue[value]
	if pl.tryShare(h, wanted, h.minimum, maxComparisons) {
		return
	}
	minimum, longest := h.minimum, maxComparisons
	for _, isOfFamily := range families {
		family := slices.DeleteFunc(slices.Clone(wanted), func(b *build) bool { _, isReached := pl.held[b]; return isReached || !isOfFamily(b) })
		if len(family) < len(wanted) && pl.tryShare(h, family, minimum, longest) {
			minimum, longest = 1, 1 // another family may join that pin, if one comparison does it
		}
	}
}

// families are the kinds of build that a short condition at the top of a shared file can pick out.
var families = []func(*build) bool{
	func(b *build) bool { return b.usesWebSDK },
	func(b *build) bool { return b.inner },
}

func (pl *placement) tryShare(h *host, wanted []*build, minimum, longest int) bool {
	served := countProjects(wanted)
	if served < minimum {
		return false
	}
	n := pl.wants[wanted[0]]
	var harmed []*build
	for _, p := range h.importers {
		if len(p.after) == 0 {
			harmed = append(harmed, p.standIn())
		}
		for _, b := range p.after {
			if !pl.tolerates(b, n, served >= manyCopies) {
				harmed = append(harmed, b)
			}
		}
	}
	dimensions := []dimension{byExtension, byNETSDK, byWebSDK, byFramework, byProjectName}
	g, stillHarmed := separate(wanted, harmed, dimensions...)
	if len(stillHarmed) > 0 || g.comparisons() > longest || namesTooMany(g, served) {
		return false
	}
	for _, p := range h.importers {
		for _, b := range p.after {
			if _, isReached := pl.held[b]; !isReached && !p.isOpaque() && g.admits(b) && !b.Properties.Get(pl.property).Explicit {
				pl.held[b] = n.Old
			}
		}
	}
	pl.add(h.path, n, g.String()).isNew = h.isNew
	return true
}

// namesTooMany reports whether a guard lists projects as more than the odd exception.
func namesTooMany(g guard, served int) bool {
	return slices.ContainsFunc(g, func(c clause) bool {
		return c.property == byProjectName.property && (!c.excludes || 2*len(c.values) >= served)
	})
}

// standIn is a build for a project that cannot be evaluated, so that a guard can shut it out.
func (p *project) standIn() *build {
	return &build{project: p, usesNETSDK: p.document != nil && isSDKStyle(p.document)}
}

// tolerates reports whether a build is none the worse for a shared pin that another build needs.
func (pl *placement) tolerates(b *build, n *need, mayBeIdle bool) bool {
	if pl.setbacks[setback{b.project, pl.property}] > 0 {
		return false
	}
	if own, wanted := pl.wants[b]; wanted {
		// One that wants another value gets it in its own body, which is read later.
		return own.Old == n.Old || pl.held[b] != own.Old && len(b.project.unread) == 0
	}
	return b.Properties.Get(pl.property).Explicit || isUnaffected(b, n.change, n.Old) || mayBeIdle && isIdle(b, n.change)
}

// isIdle reports whether a pin would do nothing in a build, although the build could see it.
func isIdle(b *build, change *bases.Change) bool {
	predates := change.Trigger == bases.ByFramework && b.Framework != "" && impliedBase(b.framework).Compare(change.Since) < 0
	return change.Inert && (predates || slices.Contains(b.inherited().inert, change.Name))
}

// isUnaffected reports whether a build that needs no pin behaves the same with one.
func isUnaffected(b *build, change *bases.Change, value string) bool {
	evaluated := b.Properties.Get(change.Name)
	switch {
	case evaluated.Unknown != "":
		return false
	case evaluated.Value != "":
		return strings.EqualFold(evaluated.Value, value)
	case change.PerProject:
		// Restore decides an empty value from the newest framework.
		return newestBase(b.project.frameworksAfter()).Compare(change.Since) < 0
	}
	// An outer build compiles nothing, and neither does a project with no framework.
	return change.Trigger == bases.ByFramework && b.Framework == "" && b.project.skipped != notSDKStyle
}

// pinInProject gives a project's own body whatever no shared file does.
func (pl *placement) pinInProject(p *project) {
	for pending := pl.pending(p); len(pending) > 0; pending = pl.pending(p) {
		n := pl.wants[pending[0]]
		var wanted, unwanted []*build
		for _, b := range p.after {
			if own, isWanted := pl.wants[b]; isWanted && own.Old == n.Old {
				wanted, pl.held[b] = append(wanted, b), n.Old
			} else if !b.outer {
				unwanted = append(unwanted, b)
			}
		}
		g, stillUnwanted := separate(wanted, unwanted, byFramework, byConfiguration)
		if len(stillUnwanted) > 0 {
			g = append(g, clause{dimension: dimension{property: pl.property, of: func(*build) string { return "" }}, values: []string{""}})
		}
		for _, b := range p.after {
			if b.outer && g.admits(b) && !b.Properties.Get(pl.property).Explicit {
				pl.held[b] = n.Old
			}
		}
		pl.add(p.path, n, g.String())
	}
}

func (pl *placement) add(path string, n *need, condition string) *placedPin {
	if last := len(pl.pins) - 1; last >= 0 && pl.pins[last].path == path && pl.pins[last].Value == n.Old {
		pl.pins[last].Condition += " or " + condition
		return &pl.pins[last]
	}
	pl.pins = append(pl.pins, placedPin{
		Pin: pin.Pin{
			Name: pl.property, Value: n.Old, New: n.New, Condition: condition,
			Description: n.change.Description, Security: n.change.Security,
		},
		path: path, from: n.from(),
	})
	return &pl.pins[len(pl.pins)-1]
}

// from is the Base whose value the need keeps.
func (n need) from() bases.Version {
	switch p := n.build.project; {
	case p.base != nil:
		return p.base.version
	case n.change.Trigger == bases.ByFramework:
		return impliedBase(n.build.predecessor.framework)
	default:
		return p.sdk.band
	}
}

// countProjects counts the projects of builds that are listed project by project.
func countProjects(builds []*build) int {
	count := 0
	for i, b := range builds {
		if i == 0 || builds[i-1].project != b.project {
			count++
		}
	}
	return count
}
