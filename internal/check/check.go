// Package check finds faults in project files that MSBuild passes over in silence. It changes nothing.
package check

import (
	"context"
	"slices"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/upgrade/plan"
)

// Options adjust a run.
type Options struct {
	// TornState looks for torn state in every project, not only where DetectTornState is true.
	TornState bool
	// Global are the global properties that the projects are built with.
	Global map[string]string
	// Disable are the ids of rules to leave out.
	Disable []string
}

// repository is one run.
type repository struct {
	*draft.Draft
	options Options
	rules   []rule
	bridge  *bridge.Bridge
	// stock ignores Base and Type, so that an illegal one hides no other finding.
	stock *msbuild.Evaluator
	// cautious takes what an unread SDK might set to be unknown, where the draft's evaluator takes it to be empty.
	cautious *msbuild.Evaluator
	projects []*project
	// above is the result of fileAbove.
	above string
	// bridgeFindings are by rule, and nil until one asks.
	bridgeFindings map[string][]finding
}

// Run checks the selected projects. The plan has no files. Of its findings, a Warning is a fault, and a Note is not.
func Run(ctx context.Context, input plan.Input, options Options) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) (err error) {
		r := &repository{
			Draft: d, options: options, bridge: bridge.New(d.Bases),
			rules: slices.DeleteFunc(rules(), func(r rule) bool { return slices.Contains(options.Disable, r.id) }),
			stock: msbuild.New(msbuild.Config{Files: d.Original.Tree, SkipUnread: true}),
		}
		r.cautious = msbuild.New(msbuild.Config{Files: d.Original.Tree, Bridge: r.bridge})
		r.above = r.fileAbove()
		if r.projects, err = survey.Map(ctx, d.Repository.Selected, d.Step("Checking projects"), r.checkProject); err != nil {
			return err
		}
		for _, p := range r.projects {
			d.AddProject(p.path, p.status)
		}
		for _, rule := range r.rules {
			if err := r.report(ctx, rule); err != nil {
				return err
			}
		}
		return nil
	})
}

// report adds one rule's findings to the plan.
func (r *repository) report(ctx context.Context, rule rule) (err error) {
	var found []finding
	if rule.inRepository != nil {
		if found, err = rule.inRepository(ctx, r); err != nil {
			return err
		}
	}
	for _, p := range r.projects {
		if !slices.Contains(p.disabled, rule.id) {
			found = append(found, p.findings[rule.id]...)
		}
	}
	type identity struct {
		at      diag.Position
		subject string
	}
	seen := map[identity]bool{}
	for _, f := range found {
		if seen[identity{f.at, f.subject}] || f.isSwitchedOff(rule.id) {
			continue
		}
		seen[identity{f.at, f.subject}] = true
		f = r.withoutOutsideText(rule, f)
		reported := plan.Finding{Rule: rule.id, Severity: rule.severity, Message: f.message, Remedy: f.remedy}
		for _, at := range f.related {
			reported.Related = append(reported.Related, r.Location(at))
		}
		r.Report(f.at, reported)
	}
	return nil
}
