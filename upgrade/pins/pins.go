// Package pins lists the old defaults that earlier upgrades hold back, and releases them.
package pins

import (
	"context"

	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

// Options says which pins to release. With neither field set, the plan only lists them.
type Options struct {
	// Release names properties, in any letter case.
	Release    []string
	ReleaseAll bool
}

// Plan finds the pins in the files that the selected projects read. Each is one of the plan's Defaults, with security
// ones first: Pinned if it stays, Accepted if it is released. A pin whose value the user has edited is theirs, and stays.
func Plan(ctx context.Context, input plan.Input, options Options) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) error {
		found, err := find(ctx, d)
		if err != nil {
			return err
		}
		choose(d, found, options)
		list(d, found)
		return release(ctx, d, found)
	})
}
