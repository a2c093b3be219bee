package upgrade

import (
	"context"
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// maxNamedInCondition is how many projects a rewritten condition may list before a person had better decide.
const maxNamedInCondition = 3

// followConditions lets each new framework inherit what conditions gave to the one that it succeeds.
// A condition that is left alone and then decides differently is reported by the proof.
func (u *upgrader) followConditions(ctx context.Context) error {
	moves := func(p *project) bool { return len(p.successors) > 0 }
	return survey.Each(ctx, slices.Collect(maps.Keys(u.importers)), nil, func(file *xmldoc.Document) error {
		conditions := u.catalog.frameworkConditions(file)
		if len(conditions) > 0 && slices.ContainsFunc(u.importers[file], moves) && u.Repository.Contains(file.Path) {
			for _, element := range conditions {
				u.Edit(file.Path, "conditions on the framework", followCondition(element, u.importers[file])...)
			}
		}
		return nil
	})
}

func followCondition(element *xmldoc.Element, importers []*project) []rewrite.Edit {
	text, condition := element.Document.Text, element.Attr("Condition")
	concerned := lists.Filter(importers, func(p *project) bool { return p.isConcernedBy(element) })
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
		spelled := old[test.name.Start:test.name.End]
		heirs := heirsOf(spelled, test.exact, importers)
		if len(heirs.strangers) > 0 {
			// Telling projects apart makes a condition ugly, so it is done only among those that it matters to.
			stillBuilt := heirs.stillBuilt
			heirs = heirsOf(spelled, test.exact, concerned)
			heirs.stillBuilt = stillBuilt
		}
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
