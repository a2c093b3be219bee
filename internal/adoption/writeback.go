package adoption

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// spot is where assignments go: at the start of a file, or at its end.
type spot struct {
	path  string
	atEnd bool
}

// assignment is a property to be written back.
type assignment struct{ name, value, condition string }

// writeBack states each value that the Base or Type supplied, and the SDK alone would not.
func (e *ejector) writeBack(ctx context.Context) error {
	var names []string
	for _, p := range e.movers() {
		// Without its framework a project has no builds to compare.
		if slices.ContainsFunc(p.builds, func(b *build) bool { return b.get(frameworkProperty).supplied }) {
			p.needs[frameworkProperty] = true
		}
		for _, known := range p.catalog.entries {
			names = lists.AppendNew(names, known.Name)
		}
	}
	hosts := widestFirst(lists.Filter(e.existingHosts(), e.canShare))
	return e.settle(ctx, func() {
		spots := map[spot][]assignment{}
		for _, name := range names {
			e.place(name, hosts, spots)
		}
		for _, at := range slices.SortedFunc(maps.Keys(spots), startFirst) {
			var stated []string
			for _, a := range spots[at] {
				stated = lists.AppendNew(stated, a.name)
			}
			e.Edit(at.path, "states "+strings.Join(stated, ", "), insert(e.document(at.path), at.atEnd, spots[at]))
		}
	})
}

func startFirst(a, b spot) int {
	if a.path == b.path && a.atEnd != b.atEnd {
		if a.atEnd {
			return 1
		}
		return -1
	}
	return strings.Compare(a.path, b.path)
}

// canShare reports whether a host is the user's own, and reaches only projects whose every build can be checked.
func (e *ejector) canShare(h *host) bool {
	return e.isEditable(h.path) && !slices.ContainsFunc(e.document(h.path).Root.Comments(), isNewFileComment) &&
		all(h.readers, func(p *project) bool { return p.moves && !p.isOpaque() })
}

// place finds the spots for one property.
func (e *ejector) place(name string, hosts []*host, spots map[spot][]assignment) {
	served := map[*project]bool{}
	isPending := func(p *project) bool { return p.needs[name] && !served[p] }
	for _, h := range hosts {
		pending := lists.Filter(h.readers, isPending)
		if shared, ok := e.sharedAssignment(name, pending, h.readers); ok {
			spots[spot{path: h.path}] = append(spots[spot{path: h.path}], shared)
			for _, p := range pending {
				served[p] = true
			}
		}
	}
	for _, p := range lists.Filter(e.projects, isPending) {
		at := e.spotFor(p, name)
		for _, own := range p.assignments(name) {
			if at.path != p.path {
				own.condition = both(p.condition(), own.condition)
			}
			spots[at] = append(spots[at], own)
		}
	}
}

// sharedAssignment is one line that serves all of pending, and that every other reader has already or overrides.
// What kind of project it is, and for which framework, stays with each project.
func (e *ejector) sharedAssignment(name string, pending, readers []*project) (assignment, bool) {
	if len(pending) < 2 || len(pending[0].assignments(name)) != 1 {
		return assignment{}, false
	}
	known, shared := pending[0].catalog.find(name), pending[0].assignments(name)[0]
	takesIt := func(p *project) bool {
		return p.setbacks[name] == firstChoice && !p.setsConditionally(name) && !e.hasPin(p, name) && all(p.builds, func(b *build) bool {
			s := b.get(name)
			return !known.matters(b.outer) || s.Value == shared.value || s.Explicit
		})
	}
	return shared, known.role != ofType && known.role != framework && !known.ProjectOnly && shared.condition == "" && all(readers, takesIt)
}

// hasPin reports whether a project states a value only because of the Base. A shared line would keep that pin alive.
func (e *ejector) hasPin(p *project, name string) bool {
	document, _ := e.start.Document(p.path) // it has been evaluated
	return slices.ContainsFunc(adoptionPins(document), func(placed pin.Placed) bool { return placed.Name == name })
}

// spotFor is the start of the project or, as a last resort, the point in the evaluation where the value was supplied.
func (e *ejector) spotFor(p *project, name string) spot {
	if p.setbacks[name] < lastResort {
		return spot{path: p.path}
	}
	if !p.catalog.find(name).isEarly() {
		return spot{p.path, true}
	}
	for _, path := range p.files {
		if filepath.Base(path) == directoryProps && e.isEditable(path) {
			return spot{path: path}
		}
	}
	return spot{path: p.path}
}

// assignments gives each build of a project the value that it was supplied with, and leaves the others alone.
func (p *project) assignments(name string) []assignment {
	known := p.catalog.find(name)
	builds := lists.Filter(p.builds, func(b *build) bool { return known.matters(b.outer) })
	var values []string
	for _, b := range builds {
		if s := b.get(name); s.supplied {
			values = lists.AppendNew(values, s.Value)
		}
	}
	var list []assignment
	for _, value := range values {
		wanted := lists.Filter(builds, func(b *build) bool { return b.get(name).Value == value })
		others := lists.Filter(builds, func(b *build) bool { return b.get(name).Value != value })
		condition := separate(wanted, others)
		// The Base gave way to the user's own assignments, also to those that no build here takes.
		if p.setsConditionally(name) {
			condition = both(equals(name, ""), separate(wanted, lists.Filter(others, func(b *build) bool { return !b.get(name).Explicit })))
		}
		list = append(list, assignment{name, value, condition})
	}
	return list
}

// separate is the shortest condition that holds for some builds of a project, and not for others.
func separate(wanted, others []*build) string {
	if len(others) == 0 {
		return ""
	}
	byFramework := func(b *build) string { return equals(frameworkProperty, b.Framework) }
	byConfiguration := func(b *build) string { return equals("Configuration", b.Configuration) }
	for _, test := range []func(*build) string{byFramework, byConfiguration} {
		in, out := testsOf(wanted, test), testsOf(others, test)
		switch {
		case slices.ContainsFunc(in, func(condition string) bool { return slices.Contains(out, condition) }):
		case len(out) < len(in):
			return strings.ReplaceAll(strings.Join(out, " and "), ")' == '", ")' != '")
		default:
			return strings.Join(in, " or ")
		}
	}
	return strings.Join(testsOf(wanted, func(b *build) string { return "(" + byFramework(b) + " and " + byConfiguration(b) + ")" }), " or ")
}

func testsOf(builds []*build, test func(*build) string) (tests []string) {
	for _, b := range builds {
		tests = lists.AppendNew(tests, test(b))
	}
	return tests
}

// both joins two conditions, of which the second may be empty.
func both(first, second string) string {
	switch {
	case second == "":
		return first
	case strings.Contains(second, " or "):
		return first + " and (" + second + ")"
	}
	return first + " and " + second
}

// insert joins the group that opens a file, if nothing is assigned or imported before it, or else adds one.
func insert(file *xmldoc.Document, atEnd bool, assignments []assignment) rewrite.Edit {
	group := xmldoc.Node{Name: "PropertyGroup"}
	for _, a := range assignments {
		node := xmldoc.Node{Name: a.name, Text: msbuild.Escape(a.value)}
		if a.condition != "" {
			node.Attrs = []xmldoc.Attr{{Name: "Condition", Value: a.condition}}
		}
		group.Children = append(group.Children, node)
	}
	if atEnd {
		return file.Root.Append(group)
	}
	edit := file.Root.Prepend(group)
	for _, child := range file.Root.Children {
		switch {
		case child.Name == "PropertyGroup" && len(child.Attrs) == 0:
			return child.Prepend(group.Children...)
		case child.Name == "Sdk", len(child.Children) > 0 && pin.IsPin(child.Children[0]), strings.HasSuffix(child.AttrValue("Project"), "Sdk.props"):
			edit = child.InsertAfter(group)
		case child.Name != "ItemGroup":
			return edit
		}
	}
	return edit
}
