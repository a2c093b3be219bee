package upgrade

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// floatingWords start the values that name no version but ask for whatever the SDK has, such as latest-recommended.
var floatingWords = []string{"latest", "preview"}

// reportFloatingValues points out the user's own values that mean something else under the new SDK. No evaluation
// shows it, since they read the same before and after.
func (u *upgrader) reportFloatingValues() {
	for file, projects := range u.importers {
		for element := range file.Root.Walk {
			row, isVersioned := u.floatingDefault(element)
			if isVersioned && slices.ContainsFunc(projects, func(p *project) bool { return p.sdk.moves && p.skipped == "" && p.takes(element) }) {
				u.Report(element.Position(), plan.Finding{
					Rule: "follows-sdk", Severity: plan.Warning, URL: row.URL,
					Message: fmt.Sprintf("%s is %q, so it moves with the SDK. %s", element.Name, element.Value(), row.Description),
					Remedy:  "The value is your own, so it is not pinned. To hold it back, name a version.",
				})
			}
		}
	}
}

// floatingDefault finds the default that an element sets to a floating value.
func (u *upgrader) floatingDefault(element *xmldoc.Element) (bases.Default, bool) {
	if element.Parent == nil || element.Parent.Name != "PropertyGroup" {
		return bases.Default{}, false
	}
	value := strings.ToLower(element.Value())
	if !slices.ContainsFunc(floatingWords, func(word string) bool { return strings.HasPrefix(value, word) }) {
		return bases.Default{}, false
	}
	for _, row := range u.target.Defaults {
		if strings.EqualFold(row.Name, element.Name) && !row.Advice {
			return row, true
		}
	}
	return bases.Default{}, false
}

// takes reports whether some build of the project ends with the value of an assignment.
func (p *project) takes(assignment *xmldoc.Element) bool {
	return slices.ContainsFunc(p.before, func(b *build) bool { return b.Properties.Get(assignment.Name).Value == assignment.Value() })
}
