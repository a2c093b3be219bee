package check

import (
	"fmt"
	"path/filepath"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

// hiddenParent notes a Directory.Build file that keeps the next one above it from being read. That is often meant.
func hiddenParent(b *build) (found []finding) {
	for _, file := range b.Files {
		name := filepath.Base(file.Path)
		if name != "Directory.Build.props" && name != "Directory.Build.targets" {
			continue
		}
		parent := b.project.repository.sameNameAbove(file.Path)
		isParent := func(other *xmldoc.Document) bool { return other.Path == parent }
		mayImportIt := func(unread *msbuild.Unknown) bool { return unread.At.File == file.Path }
		if parent != "" && !slices.ContainsFunc(b.Files, isParent) && !slices.ContainsFunc(b.Unread, mayImportIt) {
			found = append(found, finding{
				at: file.Root.Position(), related: []diag.Position{{File: parent}},
				message: fmt.Sprintf("This file hides %s: MSBuild reads only the nearest %s.", parent, name),
				remedy: fmt.Sprintf(`If both should apply, add <Import Project="$([MSBuild]::GetPathOfFileAbove('%s', '$(MSBuildThisFileDirectory)../'))" />.`,
					name),
			})
		}
	}
	return found
}

// sameNameAbove is the nearest file with path's name in a higher folder of the repository, or "".
func (r *repository) sameNameAbove(path string) string {
	for dir := filepath.Dir(path); len(dir) > len(r.Repository.Root); {
		dir = filepath.Dir(dir)
		above := filepath.Join(dir, filepath.Base(path))
		if isDir, exists := r.Original.Stat(above); exists && !isDir {
			return above
		}
	}
	return ""
}
