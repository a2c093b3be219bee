// Package adopt plans the move of projects onto a Base and a Type, and the way back to plain MSBuild.
// Neither changes a build: if that cannot be proved, the result is a Refused plan that says why.
package adopt

import (
	"context"

	"dotnet-base/bases"
	"dotnet-base/internal/adoption"
	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

// Options says what the projects take on.
type Options struct {
	Base bases.Version
	// NoType keeps the Sdk attribute.
	NoType bool
}

// Plan declares the Base in as few files as it can, gives projects the Type that fits them, deletes what those two
// supply, pins what they would change, and installs the bridge. It writes nothing: see plan.Plan.Write.
func Plan(ctx context.Context, input plan.Input, options Options) (*plan.Plan, error) {
	return run(ctx, input, func(d *draft.Draft) (map[string]plan.Project, error) {
		return adoption.Adopt(ctx, d, adoption.Options(options))
	})
}

// PlanEject writes back what the Base and Type supply and the SDK does not, and removes the attributes and the bridge.
// Projects that share a Base with a selected one are ejected too.
func PlanEject(ctx context.Context, input plan.Input) (*plan.Plan, error) {
	return run(ctx, input, func(d *draft.Draft) (map[string]plan.Project, error) { return adoption.Eject(ctx, d) })
}

func run(ctx context.Context, input plan.Input, migrate func(*draft.Draft) (map[string]plan.Project, error)) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) error {
		rows, err := migrate(d)
		for path, row := range rows {
			d.AddProject(path, row)
		}
		return err
	})
}
