package check

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
)

// defeatedByGlobal finds an assignment that a global property of this run makes MSBuild skip. It declines where the
// assignment would have changed nothing, and where it only gives a default. The value, often a secret, is not shown.
func defeatedByGlobal(b *build) (found []finding) {
	for name, value := range b.project.repository.options.Global {
		for _, element := range b.UserAssignments() {
			if !strings.EqualFold(element.Name, name) || lists.IsOneOf(element.AttrValue("TreatAsDefault"), "true") ||
				slices.ContainsFunc(b.assignments, func(s step) bool { return s.Element == element }) {
				continue
			}
			if wanted, unknown, err := b.Expand(element.Value(), element.Document); unknown == nil && err == nil && wanted == value {
				continue
			}
			found = append(found, finding{
				at:      element.Position(),
				message: fmt.Sprintf("This assignment is ignored, because the command line sets the global property %s to another value.", name),
				remedy:  fmt.Sprintf(`Pass the value under another name, or let this file change it with TreatAsLocalProperty="%s" on its Project element.`, element.Name),
			})
		}
	}
	return found
}
