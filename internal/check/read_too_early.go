package check

import (
	"fmt"

	"dotnet-base/internal/lists"
)

// readTooEarly finds a condition that asks for the framework before it is known, and so is false for a project that
// it is meant for. An inner build of a project with several frameworks knows TargetFramework from the start.
func readTooEarly(b *build) (found []finding) {
	for _, read := range b.reads {
		if !b.isReadTooEarly(read) {
			continue
		}
		source := b.lastAssignment("TargetFramework")
		if source == nil {
			source = b.Project.Root
		}
		found = append(found, finding{
			at: read.Element.Position(), related: places(source),
			message: fmt.Sprintf("This condition can never hold for %s: it asks for the framework while that is still empty, and not yet %s.",
				b.project.path, b.show(b.Property(read.Name).Text)),
			remedy: "Move it to Directory.Build.targets or, if the SDK must see the result, to a file that AfterTargetFrameworkInferenceTargets names.",
		})
	}
	return found
}

func (b *build) isReadTooEarly(read step) bool {
	if !b.UsesNETSdk || !read.InCondition || b.held[read.Element] || read.Value.Text != "" || read.Value.Unknown != nil {
		return false
	}
	isEarly := read.stage == inProps && lists.IsOneOf(read.Name, "TargetFramework") ||
		read.stage <= inBody && lists.IsOneOf(read.Name, "TargetFrameworkIdentifier", "TargetFrameworkVersion")
	return isEarly && b.Property(read.Name).Text != "" && !guardsOwnProperty(read) && b.turnsOutOtherwise(read.Element)
}
