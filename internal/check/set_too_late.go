package check

import (
	"fmt"
	"path/filepath"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// deadline is the stage from which setting a property no longer does its whole job.
type deadline struct {
	names  []string
	missed stage
	effect string
	remedy string
}

func deadlines() []deadline {
	const (
		toProps = "Set it in Directory.Build.props, or in a file that CustomAfterDirectoryBuildProps names."
		toHook  = "Set it in the project or Directory.Build.props. If it depends on the project, set it in a file that %s names."
	)
	return []deadline{
		{[]string{"BaseIntermediateOutputPath"}, inBody,
			"restore has already chosen its folder, so project.assets.json stays in the old one", toProps},
		{[]string{"UseArtifactsOutput", "ArtifactsPath"}, inBody,
			"the SDK has already chosen the layout and the folder for obj", toProps},
		{[]string{"UseWPF", "UseWindowsForms"}, inDirectoryTargets,
			"the SDK has already decided whether to import the desktop targets", fmt.Sprintf(toHook, "AfterTargetFrameworkInferenceTargets")},
		{[]string{"TargetFramework"}, inDirectoryTargets,
			"the SDK has already derived the framework's identifier and version", fmt.Sprintf(toHook, "BeforeTargetFrameworkInferenceTargets")},
		{[]string{"OutputPath"}, inDirectoryTargets,
			"the SDK has already derived OutDir, which is where files go", fmt.Sprintf(toHook, "BeforeTargetFrameworkInferenceTargets")},
	}
}

// setTooLate finds a property that is changed after the SDK has acted on it. It declines where the value stays the
// same, and where restore's folder has been placed apart from obj on purpose.
func setTooLate(b *build) (found []finding) {
	if !b.UsesNETSdk {
		return nil
	}
	for _, d := range deadlines() {
		for _, assignment := range b.assignments {
			if assignment.stage < d.missed || !lists.IsOneOf(assignment.Name, d.names...) || b.isHarmless(assignment) {
				continue
			}
			found = append(found, finding{
				at: assignment.Element.Position(), related: b.cameTooLateFor(assignment),
				message: fmt.Sprintf("%s is set too late %s: %s.", assignment.Element.Name, describeStage(assignment.stage), d.effect),
				remedy:  d.remedy,
			})
		}
	}
	return found
}

func (b *build) isHarmless(assignment step) bool {
	before, after := b.valueBefore(assignment, assignment.Name).Text, assignment.Value.Text
	switch {
	case assignment.Value.Unknown != nil:
		return false
	case lists.IsOneOf(assignment.Name, "BaseIntermediateOutputPath") && b.lastAssignment("MSBuildProjectExtensionsPath") != nil:
		return true
	case lists.IsOneOf(assignment.Name, "UseArtifactsOutput", "UseWPF", "UseWindowsForms"):
		return lists.IsOneOf(before, "true") == lists.IsOneOf(after, "true")
	}
	paths, dir := ospath.Host(), filepath.Dir(b.project.path)
	return before == after || before != "" && after != "" && paths.Resolve(dir, before) == paths.Resolve(dir, after)
}

// cameTooLateFor is the other place: the user's assignment that the SDK acted on, or else the project.
func (b *build) cameTooLateFor(assignment step) []diag.Position {
	if before := b.valueBefore(assignment, assignment.Name); before.Origin == msbuild.FromUser {
		return places(before.Definition)
	}
	return places(b.Project.Root)
}

func describeStage(s stage) string {
	switch s {
	case inBody:
		return "in the project's body"
	case inDirectoryTargets:
		return "in Directory.Build.targets"
	}
	return "after the project's body"
}
