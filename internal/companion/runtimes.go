package companion

import (
	"fmt"
	"path/filepath"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// listRuntimeVersions lists the properties and metadata that tie a project to a patch of the old runtime.
func listRuntimeVersions(p *page) {
	if p.file.Kind != textfile.MSBuild && p.file.Kind != textfile.PublishProfile {
		return
	}
	for _, word := range p.file.Words() {
		if !hasAnySuffix(textfile.Fold(word.Key), "runtimeframeworkversion", "targetingpackversion") {
			continue
		}
		for _, expanded := range p.file.Expand(word) {
			if v, ok := parseVersion(expanded.Text); ok && p.projects.near(p.folder()).succeeded(v.release) {
				p.keep(wholeOf(expanded))
				p.reportOn(wholeOf(expanded), plan.Finding{
					Rule: "runtime-version", Severity: plan.Warning,
					Message: fmt.Sprintf("This asks for the runtime %s, which a build for %s cannot use.", v, p.target.framework()),
					Remedy:  fmt.Sprintf("Name a %s patch, remove it, or limit it to %s.", p.target, v.framework()),
				})
			}
		}
	}
}

// listWorkloadVersions lists the workload sets in the global.json files that move. A set belongs to one SDK band.
func (f *follower) listWorkloadVersions() {
	for folder := range f.pins {
		path := filepath.Join(folder, "global.json")
		before, errBefore := f.draft.Original.ReadText(path)
		after, errAfter := f.draft.Current.ReadText(path)
		if errBefore != nil || errAfter != nil || before.String() == after.String() {
			continue
		}
		if set := textfile.ParseJSON(after).Get("sdk", "workloadVersion"); set.String() != "" {
			at, _ := f.origins.position(path, set.Start)
			f.draft.Report(at, plan.Finding{
				Rule: "workload-version", Severity: plan.Warning,
				Message: fmt.Sprintf("The workload set %s goes with the old SDK.", set.Text),
				Remedy:  fmt.Sprintf("Name one for %s; dotnet workload search version lists them.", f.sdk),
			})
		}
	}
}
