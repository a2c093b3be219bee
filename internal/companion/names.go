package companion

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

var frameworkInNamePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:^|[._-])(net(?:coreapp)?\d+\.\d+(?:-[a-z]+\d+(?:\.\d+)*|-[a-z]+$)?|DotNet\d+_\d+)(?:$|[._-])`)
})

// listFrameworkNames finds the files and folders that are named after a framework and have no twin for its successor.
// They are usually picked by $(TargetFramework), or are a test's snapshots.
func (f *follower) listFrameworkNames() {
	type kind struct{ folder, successor string }
	seen, places := map[string]bool{}, map[kind][]diag.Position{}
	for _, file := range f.draft.Repository.Files() {
		for path := range f.projects.foldersUp(file) {
			if seen[path] || path == f.projects.root {
				break
			}
			seen[path] = true
			switch successor := f.missingTwinOf(path); {
			case successor == "":
			case path == file:
				key := kind{filepath.Dir(path), successor}
				places[key] = append(places[key], diag.Position{File: file})
			default:
				f.draft.Report(diag.Position{File: file}, plan.Finding{
					Rule: "framework-folder", Severity: plan.Warning,
					Message: fmt.Sprintf("The folder %s has no twin for %s.", f.draft.Repository.Rel(path), successor),
					Remedy:  "Copy or rename it if the build picks it by framework.",
				})
			}
		}
	}
	for key, at := range places {
		f.reportAtAll(at, plan.Finding{
			Rule: "framework-file", Severity: plan.Warning,
			Message: fmt.Sprintf("This file is named after a framework, and has no twin for %s.", key.successor),
			Remedy:  "Copy or rename it if the build or a test picks it by framework.",
		})
	}
}

// missingTwinOf is the new framework that nothing beside path is named after, or "".
func (f *follower) missingTwinOf(path string) string {
	folder, name := filepath.Dir(path), filepath.Base(path)
	if !strings.Contains(textfile.Fold(name), "net") {
		return ""
	}
	at := frameworkInNamePattern().FindStringSubmatchIndex(name)
	about := f.projects.owning(folder)
	isInPackage := slices.Contains([]string{"lib", "ref", "tools"}, textfile.Fold(filepath.Base(folder)))
	if at == nil || !f.isInScope(path) || len(about) == 0 && isInPackage {
		return ""
	}
	written := name[at[2]:at[3]]
	// The snapshots of the Verify library spell net8.0 as DotNet8_0.
	framework, isSnapshot := strings.CutPrefix(strings.ReplaceAll(written, "_", "."), "Dot")
	_, successor := firstOf(about, f.projects.near(folder)).fateOf(framework)
	twin := successor
	if isSnapshot {
		twin = fmt.Sprintf("DotNet%d_%d", f.target.major, f.target.minor)
	}
	if _, exists := f.draft.Current.Stat(filepath.Join(folder, name[:at[2]]+twin+name[at[3]:])); exists {
		return ""
	}
	return successor
}

// listLockFiles names the lock files of changed projects, which only a restore can bring up to date.
func (f *follower) listLockFiles() {
	var places []diag.Position
	for _, path := range f.draft.Repository.Files() {
		name := filepath.Base(path)
		if strings.HasPrefix(name, "packages.") && strings.HasSuffix(name, ".lock.json") && f.projects.in[folderKey(filepath.Dir(path))].changed() {
			places = append(places, diag.Position{File: path})
		}
	}
	f.reportAtAll(places, plan.Finding{
		Rule: "lock-file", Severity: plan.Warning,
		Message: "The lock file has no entry for the new framework, so a restore in locked mode fails.",
		Remedy:  "Run dotnet restore --force-evaluate with the new SDK, and commit the lock files.",
	})
}
