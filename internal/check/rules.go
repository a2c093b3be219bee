package check

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// rule is one kind of finding. It looks through whichever of its functions are set.
type rule struct {
	id       string
	severity plan.Severity
	// unquoted words a finding with no text from any file. It is "" only if the rule's findings never hold such text.
	unquoted string

	// inFile sees the project file and each user's file that it imports, even if the project cannot be evaluated.
	inFile func(*project, *xmldoc.Document) []finding
	// inBuild sees each evaluation of a project.
	inBuild func(*build) []finding
	// inRepository runs last, and sees what is kept of every project.
	inRepository func(context.Context, *repository) ([]finding, error)
}

// rules lists every rule, in the order of docs/check.md.
func rules() []rule {
	return []rule{
		{
			id: "torn-state", severity: plan.Warning, inBuild: tornState,
			unquoted: "A property is involved in torn state: one of the two places changes what the other has already read.",
		},
		{
			id: "assign-once", severity: plan.Warning, inBuild: assignOnce,
			unquoted: "A property is assigned again here, but is marked AssignOnce.",
		},
		{id: "set-too-late", severity: plan.Warning, inBuild: setTooLate},
		{id: "set-too-early", severity: plan.Warning, inBuild: setTooEarly},
		{
			id: "read-too-early", severity: plan.Warning, inBuild: readTooEarly,
			unquoted: "This condition asks for the framework before it is known.",
		},
		{id: "defeated-by-global", severity: plan.Warning, inBuild: defeatedByGlobal},
		{
			id: "shared-output", severity: plan.Warning, inRepository: sharedOutput,
			unquoted: "Two builds share a folder, so one can overwrite the other's files.",
		},
		{
			id: "framework-spelling", severity: plan.Warning, inFile: misspelledFrameworkInFile, inBuild: misspelledFrameworkInBuild,
			unquoted: "MSBuild reads this framework as .NET Framework 1: its version lacks a dot.",
		},
		{id: "file-name-case", severity: plan.Warning, inRepository: fileNameCase, inBuild: importNameCase},
		{id: "hidden-parent", severity: plan.Note, inBuild: hiddenParent},
		{
			id: "proposal-attribute", severity: plan.Warning, inFile: proposalAttribute,
			unquoted: "MSBuild rejects this attribute with error MSB4066.",
		},
		{id: "type-with-sdk", severity: plan.Warning, inFile: typeWithSdk},
		{id: "type-outside-project", severity: plan.Warning, inFile: typeOutsideProject},
		{id: "unknown-type", severity: plan.Warning, inFile: unknownType},
		{
			id: "unknown-base", severity: plan.Warning, inFile: unknownBase,
			unquoted: "This Base is not known.",
		},
		{
			id: "ignored-base", severity: plan.Warning, inBuild: ignoredBase,
			unquoted: "This Base is ignored, since another comes first.",
		},
		{id: wiring.Missing, severity: plan.Warning, inRepository: bridgeRule(wiring.Missing)},
		{id: wiring.Stale, severity: plan.Warning, inRepository: bridgeRule(wiring.Stale)},
		{id: wiring.Edited, severity: plan.Warning, inRepository: bridgeRule(wiring.Edited)},
		{id: wiring.Ignored, severity: plan.Warning, inRepository: bridgeRule(wiring.Ignored)},
		{id: wiring.OldSDK, severity: plan.Warning, inRepository: bridgeRule(wiring.OldSDK)},
		{id: wiring.NotCopied, severity: plan.Warning, inRepository: bridgeRule(wiring.NotCopied)},
		{
			id: "unreadable", severity: plan.Warning, inRepository: unreadable,
			unquoted: "The project cannot be evaluated, because of a fault here.",
		},
		{
			id: "partly-checked", severity: plan.Note, inBuild: partlyChecked,
			unquoted: "Only partly checked: this SDK or import cannot be read here.",
		},
	}
}

// RuleIDs lists the ids that findings carry and that switch rules off.
func RuleIDs() (ids []string) {
	for _, r := range rules() {
		ids = append(ids, r.id)
	}
	return ids
}

// SplitIDs reads a list of rule ids, divided by semicolons, commas or white space, in any letter case.
func SplitIDs(lists ...string) (ids []string) {
	for _, list := range lists {
		ids = append(ids, strings.Fields(strings.NewReplacer(";", " ", ",", " ").Replace(strings.ToLower(list)))...)
	}
	return ids
}

// finding is what a rule reports. Of a rule's findings with the same place and subject, only the first is kept, so a
// fault in a shared file is reported once, not once for every build that reads it.
type finding struct {
	at      diag.Position
	subject string
	related []diag.Position
	message string
	remedy  string
	// property is the name of the element at the finding's place, for a rule whose unquoted wording is about "A property".
	property string
	// asWritten is true if it comes from the text of one file, with nothing evaluated.
	asWritten bool
	// concerns is set by rules that look at the whole repository. The finding is dropped if all of these projects
	// switch the rule off.
	concerns []*project
}

func (f finding) isSwitchedOff(id string) bool {
	isOn := func(p *project) bool { return !slices.Contains(p.disabled, id) }
	return len(f.concerns) > 0 && !slices.ContainsFunc(f.concerns, isOn)
}

// places gives the positions of the elements that there are.
func places(elements ...*xmldoc.Element) (positions []diag.Position) {
	for _, element := range elements {
		if element != nil {
			positions = append(positions, element.Position())
		}
	}
	return positions
}

// line names an element's place inside a message.
func line(element *xmldoc.Element) string {
	at := element.Position()
	at.Column = 0
	return at.String()
}

func attrPosition(element *xmldoc.Element, attr *xmldoc.Attr) diag.Position {
	return element.Document.Position(attr.Outer.Start)
}

// show quotes a value for a message. Paths start at the root, so that it does not matter where that is.
func (r *repository) show(value string) string {
	const limit = 60
	root := r.Repository.Root
	value = strings.NewReplacer(root+string(filepath.Separator), "."+string(filepath.Separator), root, ".").Replace(value)
	text := []rune(strings.Join(strings.Fields(value), " "))
	switch {
	case len(text) == 0:
		return "empty"
	case len(text) > limit:
		return `"…` + string(text[len(text)-limit:]) + `"`
	}
	return `"` + string(text) + `"`
}
