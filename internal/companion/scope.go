package companion

import (
	"path/filepath"
	"strings"

	"dotnet-base/internal/textfile"
)

// readScope notes the folders that the upgrade is about: those that were asked for, and those of the projects that change.
func (f *follower) readScope() {
	for _, folder := range f.draft.Repository.Folders {
		f.scope[folder] = true
	}
	for _, project := range f.projects.all {
		if project.changed() {
			f.scope[filepath.Dir(project.Path)] = true
		}
	}
}

func (f *follower) isInScope(path string) bool {
	for folder := range f.projects.foldersUp(path) {
		if f.scope[folder] {
			return true
		}
	}
	return false
}

// skips rules a file out unread. Out of scope, only one that rules can tie to a project is of interest.
func (f *follower) skips(path string, kind textfile.Kind) bool {
	name := strings.ToLower(filepath.Base(path))
	mayBeKnown := kind.HasSyntax() || hasAnySuffix(name, ".yml", ".yaml") || filepath.Ext(name) == "" || name == toolManifest
	return isNotOurs(path, kind) || !mayBeKnown && !f.isInScope(path)
}

// isNotOurs rules out the files that the caller edits, that a tool writes, or that tell of the past.
func isNotOurs(path string, kind textfile.Kind) bool {
	path = strings.ToLower(filepath.ToSlash(path))
	name := filepath.Base(path)
	return name == "global.json" || hasAnySuffix(name, ".lock.json", "-lock.json", ".deps.json", ".sln", ".log", ".designer.cs", ".xlf") ||
		containsAny(path, "/.base/", "/issue_template/", "/benchmarkdotnet.artifacts/") ||
		kind == textfile.Prose && containsAny(name, "changelog", "changes", "history", "release", "-report")
}
