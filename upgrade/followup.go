package upgrade

import (
	"context"
	"slices"

	"dotnet-base/internal/adoption"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/companion"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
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
	known := slices.DeleteFunc(slices.Clone(u.projects), func(p *project) bool { return len(p.heads) == 0 })
	if len(u.oldSDKs) == 0 && !slices.ContainsFunc(known, func(p *project) bool { return len(p.successors) > 0 }) {
		return nil
	}
	projects, err := survey.Map(ctx, known, nil, func(p *project) (companion.Project, error) { return p.forCompanions(), nil })
	if err != nil {
		return err
	}
	moved := companion.Upgrade{Target: u.target, Projects: projects, OldSDKs: u.oldSDKs, NewSDK: u.options.To.String()}
	if err := companion.Follow(ctx, u.Draft, moved); err != nil {
		return err
	}
	return u.Apply()
}

func (p *project) forCompanions() companion.Project {
	described := companion.Project{
		Path: p.path, Before: p.frameworksBefore, After: p.frameworksAfter(),
		Successors: map[string]tfm.Framework{}, PinsIndirect: p.pinsIndirect(),
	}
	for name, next := range p.successors {
		described.Successors[name] = next.Framework
	}
	for _, b := range p.before {
		for _, reference := range b.References {
			if reference.Type == proof.PackageReference {
				described.Packages = append(described.Packages, reference.Include)
			}
		}
	}
	return described
}
