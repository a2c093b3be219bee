package check

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/ospath"
)

// directoryFiles are the files that MSBuild searches for above a project.
func directoryFiles() []string {
	return []string{"Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props"}
}

// fileNameCase finds a file above a project that MSBuild imports only where the file system ignores letter case.
func fileNameCase(_ context.Context, r *repository) (found []finding, _ error) {
	for _, path := range r.Repository.Files() {
		for _, want := range directoryFiles() {
			name := filepath.Base(path)
			if name == want || !strings.EqualFold(name, want) {
				continue
			}
			if below := r.projectsUnder(filepath.Dir(path)); len(below) > 0 {
				found = append(found, finding{
					at: diag.Position{File: path}, related: []diag.Position{{File: below[0].path}}, concerns: below,
					message: fmt.Sprintf("MSBuild looks for %s, so it finds %s on Windows and macOS but not on Linux.", want, name),
					remedy:  fmt.Sprintf("Rename it. In its folder, run: git mv %s %s", name, want),
				})
			}
		}
	}
	return found, nil
}

// importNameCase finds an Import that names its file in another letter case, which is all that evaluations warn of.
func importNameCase(b *build) (found []finding) {
	for _, warning := range b.Warnings {
		found = append(found, fromError(warning.Position, warning)...)
	}
	return found
}

func (r *repository) projectsUnder(dir string) (below []*project) {
	for _, p := range r.projects {
		if ospath.Within(dir, p.path) {
			below = append(below, p)
		}
	}
	return below
}
