package upgrade

import (
	"context"

	"dotnet-base/internal/adoption"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/companion"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade/plan"
)

// followUp brings along what surrounds the projects, once they are proved.
func (u *upgrader) followUp(ctx context.Context) error {
	if !u.options.ProjectsOnly {
		if err := u.followCompanions(ctx); err != nil {
			return err
		}
	}
	if u.options.Adopt {
		return u.adopt(ctx)
	}
	var declaring []string
	for _, p := range u.projects {
		if (p.selected || p.movesBase()) && (p.base != nil || p.document != nil && p.document.Root.Attr("Type") != nil) {
			declaring = append(declaring, p.path)
		}
	}
	return wiring.Refresh(ctx, u.Draft, declaring)
}

func (u *upgrader) adopt(ctx context.Context) error {
	rows, err := adoption.Adopt(ctx, u.Draft, adoption.Options{Base: u.options.To})
	for path, adopted := range rows {
		if adopted.Status == plan.Changed && u.rows[path].Status != plan.Changed {
			u.rows[path] = adopted
		}
	}
	return err
}

func (u *upgrader) followCompanions(ctx context.Context) error {
	moved := companion.Upgrade{Target: u.target, OldSDKs: u.oldSDKs, NewSDK: u.options.To.String()}
	anyMoves := len(u.oldSDKs) > 0
	for _, p := range u.projects {
		if len(p.heads) == 0 {
			continue
		}
		successors := make(map[string]tfm.Framework, len(p.successors))
		for name, next := range p.successors {
			successors[name], anyMoves = next.Framework, true
		}
		moved.Projects = append(moved.Projects, companion.Project{
			Path: p.path, Before: p.frameworksBefore, After: p.frameworksAfter(), Successors: successors,
		})
	}
	if !anyMoves {
		return nil
	}
	if err := companion.Follow(ctx, u.Draft, moved); err != nil {
		return err
	}
	return u.Apply()
}
