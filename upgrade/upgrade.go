// Package upgrade plans the move of a repository to a newer Base, and proves that its builds keep their behaviour.
package upgrade

import (
	"context"
	"strings"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/globaljson"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// Options says where an upgrade goes, and how.
type Options struct {
	To bases.Version
	// From is the SDK that builds the repository today. If it is zero, global.json says.
	From bases.Version
	// Keep is asked once for each changed default that can be pinned, and says whether to keep the old value.
	// Nil keeps them all.
	Keep func(plan.Default) (bool, error)
	// KeepFramework moves only the SDK and any declared Base.
	KeepFramework bool
	// ReplaceFrameworks moves the newest framework of a list, where the list would otherwise gain one.
	ReplaceFrameworks bool
	// ProjectsOnly leaves out Dockerfiles, workflows, scripts and other companion files.
	ProjectsOnly bool
	// Adopt declares the Base in projects that have none.
	Adopt bool
}

// KeepNone is the Options.Keep that takes every new default.
func KeepNone(plan.Default) (bool, error) { return false, nil }

// Plan works out the upgrade of one repository. It writes nothing: see plan.Plan.Write.
// If the input is at fault or the proof fails, the result is a Refused plan that says why.
func Plan(ctx context.Context, input plan.Input, options Options) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) error {
		target, err := d.Bases.Base(options.To)
		if err != nil {
			return err
		}
		u := newUpgrader(d, options, target)
		for _, step := range []func(context.Context) error{
			u.takeInventory,
			u.refuseDowngrade,
			u.retarget,
			u.pinAndProve,
			u.reportProjects,
			u.followUp,
			u.addRows,
		} {
			if err := step(ctx); err != nil {
				return err
			}
		}
		return nil
	})
}

// upgrader is the state that the steps of one upgrade hand on.
type upgrader struct {
	*draft.Draft
	options Options
	target  *bases.Base
	catalog *catalog

	// projects are all in the repository, since an edit can reach beyond the selected ones.
	projects  []*project
	importers map[*xmldoc.Document][]*project
	// oldSDKs are the versions that the edited global.json files named.
	oldSDKs []string
	// frameworkSources names, in lower case, the properties that frameworks are made of.
	frameworkSources map[string]bool
	// accepted says, for each default that has been asked about, whether its new value is taken.
	accepted map[string]bool
	setbacks map[setback]int
	// rows is the report's line for each project, by path.
	rows map[string]plan.Project

	globalJSON                              *globaljson.Finder
	resxFiles, httpFeedFolders, dockerfiles func() []string
	renamer                                 func() *strings.Replacer
}

func newUpgrader(d *draft.Draft, options Options, target *bases.Base) *upgrader {
	u := &upgrader{
		Draft: d, options: options, target: target, catalog: newCatalog(d.Bases, target, options.To),
		frameworkSources: map[string]bool{"targetframework": true, "targetframeworks": true},
		accepted:         map[string]bool{}, setbacks: map[setback]int{}, rows: map[string]plan.Project{},
		globalJSON: globaljson.NewFinder(d.Original.Tree),
	}
	u.renamer = sync.OnceValue(u.newRenamer)
	u.resxFiles = sync.OnceValue(u.findResxFiles)
	u.httpFeedFolders = sync.OnceValue(u.findHTTPFeedFolders)
	u.dockerfiles = sync.OnceValue(func() []string {
		return u.findFiles(func(name string) bool { return strings.Contains(name, "dockerfile") })
	})
	return u
}

// retarget makes the edits that an upgrade by hand would make: Bases, frameworks, conditions and SDKs.
func (u *upgrader) retarget(ctx context.Context) error {
	u.moveDeclaredBases()
	if err := u.moveFrameworks(ctx); err != nil {
		return err
	}
	if err := u.followConditions(ctx); err != nil {
		return err
	}
	u.reportUntakenFrameworks()
	u.moveSDKs()
	return u.Apply()
}
