package check

import (
	"context"
	"fmt"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
)

// output is a folder that one build writes to.
type output struct {
	project *project
	key     survey.Key
	role    string // "output" or "intermediate"
	folder  string
	cause   diag.Position // the setting most likely to blame, or else the project
}

// outputsOf gives nothing for a build that writes nothing, or whose folders something unread may move.
func outputsOf(b *build) (written []output) {
	if b.Outer || len(b.Unread) > 0 {
		return nil
	}
	add := func(role, property string, causes ...string) {
		folder := outputs.Resolve(b.Evaluation, property).Path
		if folder == "" {
			return
		}
		cause := b.Project.Root
		for _, name := range append(causes, property) {
			if definition := b.lastAssignment(name); definition != nil {
				cause = definition
			}
		}
		written = append(written, output{b.project, b.Key, role, folder, cause.Position()})
	}
	add("output", "OutDir", "BaseOutputPath", "ArtifactsProjectName", "ArtifactsPivots", "OutputPath", "AppendTargetFrameworkToOutputPath")
	add("intermediate", "IntermediateOutputPath", "BaseIntermediateOutputPath")
	return written
}

// sharedOutput finds two builds that write to the same folder. It declines where they differ in configuration or
// system, since one run never builds both. Each project is reported once.
func sharedOutput(_ context.Context, r *repository) (found []finding, _ error) {
	type place struct {
		os                    msbuild.OS
		configuration, folder string
	}
	owners := map[place]output{}
	for _, p := range r.projects {
		reported := false
		for _, out := range p.outputs {
			// Letter case does not keep folders apart on Windows and macOS.
			at := place{out.key.OS, strings.ToLower(out.key.Configuration), strings.ToLower(out.folder)}
			owner, taken := owners[at]
			if !taken {
				owners[at] = out
			} else if !reported && (owner.project != p || owner.key != out.key) {
				found, reported = append(found, collision(owner, out)), true
			}
		}
	}
	return found, nil
}

func collision(first, second output) finding {
	remedy := "Give each project a folder of its own, for example by putting $(MSBuildProjectName) in the path."
	if first.project == second.project {
		remedy = "Put $(TargetFramework) in the path, or set OutputPath and let the SDK add it."
	}
	other := first.cause
	if other == second.cause {
		other = diag.Position{File: first.project.path}
	}
	return finding{
		at: second.cause, related: []diag.Position{other}, concerns: []*project{second.project},
		message: fmt.Sprintf("%s (%s) and %s (%s) share the %s folder %s, so one can overwrite the other's files.",
			first.project.path, first.key, second.project.path, second.key, second.role, second.shownFolder()),
		remedy: remedy,
	}
}

// shownFolder starts at the root, unless the folder lies far from it, as a drop folder does.
func (o output) shownFolder() string {
	relative := o.project.repository.Repository.Rel(o.folder)
	if strings.HasPrefix(relative, "../../") {
		return o.folder
	}
	return relative
}
