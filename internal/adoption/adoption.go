// Package adoption moves projects onto a Base and a Type, and off them again, without changing their builds.
package adoption

import (
	"context"

	"dotnet-base/bases"
	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

// Options says what projects take on.
type Options struct {
	Base bases.Version
	// NoType keeps the Sdk attribute.
	NoType bool
}

// Adopt declares the Base in the selected projects of the draft's Current stage, installs the bridge, and proves
// that every build is as it was.
func Adopt(ctx context.Context, d *draft.Draft, options Options) (map[string]plan.Project, error) {
	return nil, nil // TODO
}
