package adoption

import (
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

const unknownSDK = "only a newer SDK would have given the other value, and no global.json says which SDK is in use"

// reportPins lists each default that the Base moves: first the pinned, then those that depend on an unknown SDK.
func (a *adopter) reportPins() {
	for _, e := range a.catalog.entries {
		var served []*project
		var pinnedIn []string
		for _, placed := range lists.Filter(a.pins, func(placed placedPin) bool { return placed.entry == e }) {
			served, pinnedIn = append(served, placed.serves...), append(pinnedIn, a.Repository.Rel(placed.path))
		}
		slices.Sort(pinnedIn)
		a.reportDefault(e, served, plan.Default{Handling: plan.Pinned, PinnedIn: pinnedIn})
	}
	for _, e := range a.catalog.entries {
		isUnsure := func(p *project) bool {
			return slices.ContainsFunc(p.unsure, func(s shift) bool { return s.entry == e })
		}
		a.reportDefault(e, lists.Filter(a.projects, isUnsure), plan.Default{Handling: plan.NotPinned, Reason: unknownSDK})
	}
}

func (a *adopter) reportDefault(e *entry, projects []*project, changed plan.Default) {
	if len(projects) == 0 {
		return
	}
	changed.Property, changed.Old, changed.New = e.Name, oldValues(e, projects), e.values[0]
	changed.Description, changed.URL, changed.Security = e.Description, e.URL, e.Security && e.role == ofBase
	for _, p := range projects {
		changed.Projects = append(changed.Projects, a.Repository.Rel(p.path))
	}
	slices.Sort(changed.Projects)
	a.AddDefault(changed)
}

// oldValues lists the effective values at the start that are not the Base's, so that 9.0 comes before 10.0.
func oldValues(e *entry, projects []*project) string {
	var values []string
	for _, p := range projects {
		for _, b := range lists.Filter(p.builds, func(b *build) bool { return e.matters(b.outer) }) {
			values = lists.AppendNew(values, p.oldValue(e, b))
		}
	}
	if len(values) > 1 {
		values = lists.Filter(values, func(value string) bool { return value != e.values[0] })
	}
	lists.SortShortestFirst(values)
	if len(values) > 1 && values[0] == "" {
		values[0] = "(not set)"
	}
	return strings.Join(values, ", ")
}

func (p *project) oldValue(e *entry, b *build) string {
	value := p.effective(e, b.get(e.Name), p.sdk.newest)
	switch {
	case e.Trigger == bases.ByAnalysisLevel:
		return p.sdk.newest.String()
	case value == "" && e.role == heldBack:
		return e.Value // the default lives in the runtime or in a task
	}
	return value
}
