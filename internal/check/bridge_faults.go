package check

import (
	"context"
	"slices"

	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/diag"
)

// bridgeRule gives the faults that the bridge's own package finds under a rule's id. It looks once for all such rules.
func bridgeRule(id string) func(context.Context, *repository) ([]finding, error) {
	return func(ctx context.Context, r *repository) (_ []finding, err error) {
		if r.bridgeFindings == nil {
			r.bridgeFindings, err = r.inspectBridge(ctx)
		}
		return r.bridgeFindings[id], err
	}
}

func (r *repository) inspectBridge(ctx context.Context) (map[string][]finding, error) {
	var paths []string
	byPath := map[string]*project{}
	for _, p := range r.projects {
		if p.usesBridge {
			paths, byPath[p.path] = append(paths, p.path), p
		}
	}
	faults, err := wiring.Inspect(ctx, r.Draft, paths)
	found := map[string][]finding{}
	for _, fault := range faults {
		f := finding{at: fault.At, subject: fault.Message, message: fault.Message, remedy: fault.Remedy}
		for _, path := range fault.Projects {
			if p := byPath[path]; p != nil {
				f.concerns = append(f.concerns, p)
			}
		}
		if len(fault.Projects) > 0 && !slices.Contains(fault.Projects, fault.At.File) {
			f.related = []diag.Position{{File: fault.Projects[0]}}
		}
		found[fault.Rule] = append(found[fault.Rule], f)
	}
	return found, err
}
