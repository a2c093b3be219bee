package upgrade

import (
	"slices"
	"strings"

	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// maxNamedInCondition is how many projects a rewritten condition may list before a person had better decide.
const maxNamedInCondition = 3

// followConditions lets each new framework inherit what conditions gave to the one that it succeeds.
// A condition that is left alone and then decides differently is reported by the proof.
func (u *upgrader) followConditions() {
	for file, importers := range u.importersOf(u.projects) {
		if !slices.ContainsFunc(importers, func(p *project) bool { return len(p.successors) > 0 }) || !u.Repository.Contains(file.Path) {
			continue
		}
		for _, element := range u.catalog.frameworkConditions(file) {
			u.Edit(file.Path, "conditions on the framework", followCondition(element, importers)...)
		}
	}
}

func followCondition(element *xmldoc.Element, importers []*project) []rewrite.Edit {
	text, condition := element.Document.Text, element.Attr("Condition")
	var edits []rewrite.Edit
	for _, t := range termsOf(text.String(), condition.Inner) {
		old := text.Slice(t.span)
		if !strings.Contains(strings.ToLower(old), "$(targetframework") || strings.Contains(strings.ToLower(old), "$(targetframeworks") {
			continue
		}
		test, ok := readFrameworkTest(old)
		if !ok {
			continue
		}
		heirs := heirsOf(old[test.name.Start:test.name.End], test.exact, importers)
		next := old[:test.name.Start] + heirs.name + old[test.name.End:]
		if len(heirs.projects) == 0 || strings.Contains(text.Slice(condition.Inner), next) || isPreparedFor(element, heirs.name) {
			continue
		}
		if replacement, ok := rewriteTerm(t, old, next, test.negated, heirs, styleOf(text, condition)); ok {
			edits = append(edits, rewrite.Replace(t.span, replacement))
		}
	}
	return edits
}

// heirs is who inherits a test for an old framework, among the projects that read its file.
type heirs struct {
	// name is the new framework, spelled as the test spells the old one.
	name     string
	projects []*project
	// strangers will build the new framework without having passed the test. They must not start to.
	strangers []*project
	// stillBuilt is true if some project goes on building the old framework.
	stillBuilt bool
}

func heirsOf(spelled string, exact bool, importers []*project) heirs {
	var h heirs
	for _, p := range importers {
		for _, framework := range p.frameworksBefore() {
			if !isSpelled(framework, spelled, exact) {
				continue
			}
			h.stillBuilt = h.stillBuilt || p.keeps(framework.Name)
			if next, moves := p.successors[framework.Name]; moves {
				h.name, h.projects = respell(spelled, exact, next.Framework), append(h.projects, p)
			}
		}
	}
	h.projects = slices.Compact(h.projects)
	isHeir := make(map[*project]bool, len(h.projects))
	for _, p := range h.projects {
		isHeir[p] = true
	}
	for _, p := range importers {
		if !isHeir[p] && slices.ContainsFunc(p.frameworksAfter(), func(f tfm.Framework) bool { return isSpelled(f, h.name, exact) }) {
			h.strangers = append(h.strangers, p)
		}
	}
	return h
}

// isSpelled reports whether a test for net8.0, for the prefix net8, or for the version v8.0 picks out a framework.
func isSpelled(framework tfm.Framework, spelled string, exact bool) bool {
	name, spelled := strings.ToLower(framework.Name), strings.ToLower(spelled)
	if version, isVersion := strings.CutPrefix(spelled, "v"); isVersion {
		return framework.Family == tfm.Core && framework.Version == tfm.Parse("netcoreapp"+version).Version
	}
	return spelled != "" && (name == spelled || !exact && strings.HasPrefix(name, spelled))
}

func respell(spelled string, exact bool, next tfm.Framework) string {
	plain := strings.TrimSuffix(next.Name, next.Suffix())
	switch dash := strings.IndexByte(spelled, '-'); {
	case spelled[0]|0x20 == 'v':
		return spelled[:1] + strings.TrimPrefix(plain, "net")
	case exact:
		return next.Name
	case dash >= 0:
		return plain + spelled[dash:]
	}
	return plain
}

// isPreparedFor reports whether the author has already given the new framework its own version of what an element
// holds. Inheriting as well would reference a package twice.
func isPreparedFor(element *xmldoc.Element, framework string) bool {
	if element.Parent == nil {
		return false
	}
	same := func(a, b *xmldoc.Element) bool {
		return strings.EqualFold(a.Name, b.Name) && strings.EqualFold(a.AttrValue("Include"), b.AttrValue("Include"))
	}
	return slices.ContainsFunc(element.Parent.Children, func(sibling *xmldoc.Element) bool {
		condition := sibling.AttrValue("Condition")
		if sibling == element || !same(sibling, element) || !strings.Contains(condition, framework) || strings.Contains(condition, "!") {
			return false
		}
		return len(element.Children) == 0 || slices.ContainsFunc(element.Children, func(child *xmldoc.Element) bool {
			return slices.ContainsFunc(sibling.Children, func(other *xmldoc.Element) bool { return same(child, other) })
		})
	})
}

// conditionStyle is how the author of a condition writes its words and quotes.
type conditionStyle struct{ and, or, quote string }

var plainStyle = conditionStyle{"and", "or", "'"}

func styleOf(text *rewrite.Text, condition *xmldoc.Attr) conditionStyle {
	style := plainStyle
	switch words := strings.Fields(condition.Value); {
	case slices.Contains(words, "AND") || slices.Contains(words, "OR"):
		style.and, style.or = "AND", "OR"
	case slices.Contains(words, "And") || slices.Contains(words, "Or"):
		style.and, style.or = "And", "Or"
	}
	if text.String()[condition.Inner.End] == '\'' {
		style.quote = "&apos;"
	}
	return style
}

// rewriteTerm moves a test to the new framework, or extends it while the old one is still built.
func rewriteTerm(t term, old, next string, negated bool, h heirs, style conditionStyle) (string, bool) {
	either, both := style.or, style.and
	if negated {
		either, both = both, either
	}
	if len(h.strangers) > 0 {
		scope, ok := scopeByName(h, negated, style)
		if !ok {
			return "", false
		}
		next = "(" + next + " " + both + " " + scope + ")"
	}
	if !h.stillBuilt {
		return next, true
	}
	extended := old + " " + either + " " + next
	if other := strings.ToLower(both); t.before == other || t.after == other {
		return "(" + extended + ")", true
	}
	return extended, true
}

// scopeByName is the test that tells the heirs from the strangers, or its opposite.
func scopeByName(h heirs, negated bool, style conditionStyle) (string, bool) {
	named, isEqual := h.projects, !negated
	if len(h.strangers) < len(h.projects) {
		named, isEqual = h.strangers, negated
	}
	if len(named) > maxNamedInCondition {
		return "", false
	}
	names := make([]string, len(named))
	for i, p := range named {
		if names[i] = p.name(); strings.ContainsAny(names[i], `&<>"`) {
			return "", false
		}
	}
	scope := compareWithAll("MSBuildProjectName", names, isEqual, style)
	if len(names) > 1 {
		scope = "(" + scope + ")"
	}
	return scope, true
}
