package check

import (
	"fmt"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/xmldoc"
)

// assignOnce finds an assignment that follows one marked AssignOnce. One that only gives a default is no such thing.
func assignOnce(b *build) (found []finding) {
	marked := map[string]*xmldoc.Element{}
	for _, element := range b.UserAssignments() {
		key := strings.ToLower(element.Name)
		switch first := marked[key]; {
		case first == nil && isAssignOnce(element):
			marked[key] = element
		case first != nil && !lists.IsOneOf(element.AttrValue("TreatAsDefault"), "true"):
			found = append(found, finding{
				at: element.Position(), related: places(first), property: element.Name,
				message: fmt.Sprintf("%s is assigned again here, but is marked AssignOnce at %s.", element.Name, line(first)),
				remedy:  "Remove this assignment, or change the value where it is marked.",
			})
		}
	}
	return found
}

func isAssignOnce(element *xmldoc.Element) bool {
	return lists.IsOneOf(element.AttrValue("AssignOnce"), "true") || lists.IsOneOf(element.AttrValue("Label"), "AssignOnce")
}
