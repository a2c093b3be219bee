// Package draft is the plan in the making that every migration works on. Rules propose edits and report findings;
// the draft splices the edits into an overlay, where the result can be evaluated, and ends as a plan.Plan.
package draft

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade/plan"
)

// Stage is one state of the repository's files, and the evaluator that reads it.
type Stage struct {
	*workspace.Tree
	*msbuild.Evaluator
	// reasons says why each file differs from the disk.
	reasons map[string][]string
}

// Draft is safe for concurrent use, apart from Apply and Reset.
type Draft struct {
	Repository *workspace.Repository
	Bases      *bases.Set
	// Original is the files as they were read; Current has every applied edit.
	Original, Current Stage

	progress func(step string, done, total int)

	mu       sync.Mutex
	pending  map[string]*proposal
	projects []plan.Project
	defaults []plan.Default
	findings []plan.Finding
}

// Run opens the repository, lets migrate work on a draft of it, and returns the plan.
//
// A fault in the repository is not an error but a Refused plan, which carries it as a finding: migrate refuses by
// reporting a plan.Error, or by returning one or more *diag.Error. The error is for failures such as cancellation.
func Run(ctx context.Context, input plan.Input, migrate func(*Draft) error) (*plan.Plan, error) {
	repository, err := workspace.Open(ctx, input.Paths)
	if err != nil {
		return nil, err
	}
	d := newDraft(repository, input)
	if err = d.selectImporters(ctx); err == nil {
		err = migrate(d)
	}
	if err == nil {
		err = d.Apply()
	}
	if err == nil {
		err = d.verify(ctx)
	}
	if err != nil && !d.reportFaults(err) {
		return nil, err
	}
	return d.plan(), nil
}

func newDraft(repository *workspace.Repository, input plan.Input) *Draft {
	set := input.Bases
	if set == nil {
		set = bases.BuiltIn()
	}
	tree := repository.Tree()
	stage := Stage{tree, msbuild.New(msbuild.Config{Files: tree, Bridge: bridge.New(set), SkipUnread: true}), map[string][]string{}}
	d := &Draft{
		Repository: repository, Bases: set, Original: stage, Current: stage, progress: input.Progress,
		pending: map[string]*proposal{},
	}
	d.reportDiscovery()
	return d
}

// selectImporters selects the projects that import a props file named on the command line.
func (d *Draft) selectImporters(ctx context.Context) error {
	repository := d.Repository
	if len(repository.SelectedFiles) == 0 {
		return nil
	}
	for _, file := range repository.SelectedFiles {
		if _, err := d.Original.Document(file); err != nil {
			return err
		}
	}
	imports, err := survey.Map(ctx, repository.Projects, d.Step("Finding projects"), func(project string) (bool, error) {
		// A project that cannot be evaluated is not known to import anything.
		builds, _ := survey.Builds(d.Original.Evaluator, project)
		defer survey.Release(builds)
		for _, build := range builds {
			for _, file := range build.Files {
				if slices.Contains(repository.SelectedFiles, d.Original.Real(file.Path)) {
					return true, nil
				}
			}
		}
		return false, nil
	})
	for i, imported := range imports {
		if imported {
			repository.Selected = append(repository.Selected, repository.Projects[i])
		}
	}
	repository.Selected = lists.SortedSet(repository.Selected)
	return err
}

// Selects reports whether the PATH arguments name project.
func (d *Draft) Selects(project string) bool {
	_, found := slices.BinarySearch(d.Repository.Selected, project)
	return found
}

// Step gives the progress callback of a named step, for survey.Map.
func (d *Draft) Step(name string) func(done, total int) {
	if d.progress == nil {
		return nil
	}
	return func(done, total int) { d.progress(name, done, total) }
}

// ErrUnproved is the Kind of a fault that lies not in the input, but in what the edits would do to it.
var ErrUnproved = errors.New("the proof failed")

// reportFaults turns the faults in err into findings, and reports whether err held nothing else.
func (d *Draft) reportFaults(err error) bool {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		return !slices.ContainsFunc(joined.Unwrap(), func(err error) bool { return !d.reportFaults(err) })
	}
	fault, ok := errors.AsType[*diag.Error](err)
	if !ok {
		return false
	}
	rule := "bad-input"
	if errors.Is(fault, ErrUnproved) {
		rule = "proof-failed"
	}
	d.Report(fault.Position, plan.Finding{Rule: rule, Severity: plan.Error, Message: fault.Cause, Remedy: fault.Remedy})
	return true
}

// plan puts everything in a fixed order, so that equal input gives equal reports.
func (d *Draft) plan() *plan.Plan {
	slices.SortStableFunc(d.projects, func(a, b plan.Project) int { return cmp.Compare(a.Path, b.Path) })
	result := &plan.Plan{
		Root: d.Repository.Root, Outcome: plan.NothingToDo,
		Projects: d.projects, Defaults: d.defaults, Findings: sortedFindings(d.findings),
	}
	if d.Refused() {
		isWorkLeftOver := func(finding plan.Finding) bool { return finding.Severity != plan.Error }
		return &plan.Plan{Root: result.Root, Outcome: plan.Refused, Findings: slices.DeleteFunc(result.Findings, isWorkLeftOver)}
	}
	for _, change := range d.Current.Changes() {
		result.Outcome = plan.Changes
		result.Files = append(result.Files, plan.File{
			Path: d.Repository.Rel(change.Path), Reasons: d.Current.reasons[change.Path], Before: change.Before, After: change.After,
		})
	}
	if result.Outcome == plan.Changes {
		for _, read := range d.Current.Readings() {
			result.Read = append(result.Read, plan.File{Path: d.Repository.Rel(read.Path), Before: read.Before, After: read.After})
		}
	}
	return result
}
