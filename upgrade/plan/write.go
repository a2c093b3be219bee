package plan

import (
	"context"
	"path/filepath"
	"slices"

	"dotnet-base/internal/workspace"
)

// Write changes all of the plan's files, or none. It fails if any file is no longer as it was when it was read.
func (p *Plan) Write(ctx context.Context) error {
	files := slices.Concat(p.Files, p.Read)
	changes := make([]workspace.Change, len(files))
	for i, file := range files {
		path := filepath.Join(p.Root, filepath.FromSlash(file.Path))
		changes[i] = workspace.Change{Path: path, Before: file.Before, After: file.After}
	}
	return workspace.Write(ctx, p.Root, changes)
}
