package check

import (
	"fmt"

	"dotnet-base/internal/lists"
)

// setTooEarly finds SdkAnalysisLevel set before the SDK's props end, which overwrite it whatever it holds. It declines
// where the project ends up with that value all the same.
func setTooEarly(b *build) (found []finding) {
	const name = "SdkAnalysisLevel"
	for _, assignment := range b.assignments {
		if !b.UsesNETSdk || assignment.stage != inProps || !lists.IsOneOf(assignment.Name, name) {
			continue
		}
		if final := b.Property(name); final.Definition != assignment.Element && final.Text != assignment.Value.Text {
			found = append(found, finding{
				at: assignment.Element.Position(), related: places(b.Project.Root),
				message: fmt.Sprintf("%s is set too early to have any effect: the SDK overwrites it after Directory.Build.props.", name),
				remedy:  "Set it in the project's body, or in a file that BeforeMicrosoftNETSdkTargets names.",
			})
		}
	}
	return found
}
