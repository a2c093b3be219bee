package check

import (
	"fmt"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/xmldoc"
)

// proposalAttribute finds the two attributes of the Base and Type proposal that stop a stock MSBuild.
func proposalAttribute(_ *project, file *xmldoc.Document) (found []finding) {
	for property := range properties(file) {
		report := func(name, replacement string) {
			if attr := property.Attr(name); attr != nil {
				remedy := "Remove it."
				if lists.IsOneOf(attr.Value, "true") {
					remedy = fmt.Sprintf("Write %s in its place.", replacement)
				}
				found = append(found, finding{
					at:      attrPosition(property, attr),
					message: fmt.Sprintf("MSBuild rejects the attribute %s on %s with error MSB4066.", name, property.Name),
					remedy:  remedy,
				})
			}
		}
		report("TreatAsDefault", fmt.Sprintf(`Condition="'$(%s)' == ''"`, property.Name))
		report("AssignOnce", `Label="AssignOnce"`)
	}
	return found
}
