package check

import (
	"fmt"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
)

// misspelledFrameworkInFile finds net10 and its like where they are written out, even in a branch that is not taken.
func misspelledFrameworkInFile(_ *project, file *xmldoc.Document) (found []finding) {
	for property := range properties(file) {
		if lists.IsOneOf(property.Name, "TargetFramework", "TargetFrameworks") {
			found = append(found, misspelledFrameworks(property, property.Value())...)
		}
	}
	return found
}

// misspelledFrameworkInBuild finds those that arrive through another property.
func misspelledFrameworkInBuild(b *build) (found []finding) {
	for _, assignment := range b.assignments {
		if lists.IsOneOf(assignment.Name, "TargetFramework", "TargetFrameworks") {
			found = append(found, misspelledFrameworks(assignment.Element, assignment.Value.Text)...)
		}
	}
	return found
}

// misspelledFrameworks goes by the version read: no SDK builds for .NET Framework 1, so nobody means it.
func misspelledFrameworks(element *xmldoc.Element, list string) (found []finding) {
	for _, f := range tfm.ParseList(list) {
		if f.Family == tfm.NetFx && f.Version.Major == 1 {
			found = append(found, finding{
				at: element.Position(), subject: f.Name,
				message: fmt.Sprintf("MSBuild reads %s as .NET Framework %s.", f.Name, f.Version),
				remedy:  fmt.Sprintf("Write net1%d.0%s.", f.Version.Minor, f.Suffix()),
			})
		}
	}
	return found
}
