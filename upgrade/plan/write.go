package plan

import (
	"context"
	"path/filepath"

	"dotnet-base/internal/workspace"
)

// Write changes all of the plan's files, or none. It fails if one of them is no longer as it was when it was read.
func (p *Plan) Write(ctx context.Context) error {
	changes := make([]workspace.Change, len(p.Files))
	for i, file := range p.Files {
		path := filepath.Join(p.Root, filepath.FromSlash(file.Path))
		changes[i] = workspace.Change{Path: path, Before: file.Before, After: file.After}
	}
	return workspace.Write(ctx, p.Root, changes)
}
