// Package artifacts converts a repository to the .NET SDK's artifacts output layout.
//
// The conversion evaluates every build before and after it switches the layout on. That gives the map of old folders
// to new ones, with which it rewrites the paths in scripts and other files, and the proof that nothing else changed.
package artifacts

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// Options adjust a conversion. The zero value converts every project, to a folder called artifacts.
type Options struct {
	// Path is the artifacts folder, relative to the folder that is converted. It must lie in the repository.
	Path string
	// Exclude names the projects that keep bin and obj: by name, or by the path of the project or of a folder above it.
	// A relative path starts from the repository's root or from the working directory.
	Exclude []string
}

// Plan works out the conversion of one repository, and writes nothing. A repository that cannot be converted gives
// a refused plan, not an error.
func Plan(ctx context.Context, input plan.Input, options Options) (*plan.Plan, error) {
	return draft.Run(ctx, input, func(d *draft.Draft) error {
		c := &conversion{Draft: d, options: options}
		c.scanner = textfile.NewScanner(d.Repository.Root, d.Repository.Files(), d.Original.Tree)
		return c.run(ctx)
	})
}

// conversion is what the rules know about one repository.
type conversion struct {
	*draft.Draft
	options Options
	scanner *textfile.Scanner

	// surveyed is every project of the repository, and projects those that the conversion concerns.
	surveyed, projects []*project
	// readers are the projects of the repository that read each file.
	readers map[*xmldoc.Document][]*project
	// home is the folder that is converted, and folder the artifacts folder.
	home, folder string
	commands     []command
	// appendsLate is set if the hook file, rather than each override, adds the framework to a chosen output folder.
	appendsLate bool
	// fileBasedApps is the set of C# files that are programs by themselves.
	fileBasedApps sync.Map
	// countsOnLayout is the set of files with an edit that is wrong without the layout.
	countsOnLayout sync.Map
}

func (c *conversion) run(ctx context.Context) error {
	if err := inOrder(ctx, c.surveyProjects, c.chooseScope, c.refuseRivalLayouts); err != nil || c.Refused() {
		return err
	}
	if c.isConverted() {
		c.reportConverted()
		return nil
	}
	err := inOrder(ctx, c.chooseFolder, c.chooseStayers, c.refusePropsCase, c.refuseArtifactsPath, c.refuseSources, c.refuseOldSDKs)
	if err != nil || c.Refused() {
		return err
	}
	if err := inOrder(ctx, c.readCommands, c.addVariants, c.settle); err != nil || c.Refused() {
		return err
	}
	c.reportProjects()
	if len(c.movers()) == 0 {
		return nil
	}
	return inOrder(ctx, c.editFiles, c.prove, c.warnOfTools, c.warnOfLeftovers)
}

func inOrder(ctx context.Context, steps ...func(context.Context) error) error {
	for _, step := range steps {
		if err := errors.Join(ctx.Err(), step(ctx)); err != nil {
			return err
		}
	}
	return nil
}

// editFiles makes the settled layout's edits once more, together with those to the paths that follow from it. Both are
// made to the original files, whose lines are the ones that the report gives.
func (c *conversion) editFiles(ctx context.Context) error {
	folders := c.newFolderMap(c.Current)
	c.Reset(c.Original)
	c.countsOnLayout.Clear()
	c.reportOverrides(folders)
	images, err := c.rewriteFiles(ctx, folders)
	if err != nil {
		return err
	}
	if err := c.applyLayout(); err != nil {
		return err
	}
	for _, m := range images {
		c.reportClassicBuilds(m)
	}
	return errors.Join(c.ignoreInGit(), c.ignoreInDocker(images))
}

// movers are the projects that take the layout.
func (c *conversion) movers() []*project {
	return lists.Filter(c.projects, (*project).moves)
}

func (c *conversion) rel(path string) string { return c.Repository.Rel(path) }

func (c *conversion) refuse(at diag.Position, rule, message, remedy string) {
	c.Report(at, plan.Finding{Rule: rule, Severity: plan.Error, Message: message, Remedy: remedy})
}

func (c *conversion) warn(at diag.Position, rule, message, remedy string) {
	c.Report(at, plan.Finding{Rule: rule, Severity: plan.Warning, Message: message, Remedy: remedy})
}

func (c *conversion) note(at diag.Position, rule, message string) {
	c.Report(at, plan.Finding{Rule: rule, Severity: plan.Note, Message: message})
}

// relative leads from one absolute path to another, with forward slashes.
func relative(from, to string) string {
	path, _ := filepath.Rel(from, to) // both lie in one repository
	return filepath.ToSlash(path)
}

// isTrue reads an MSBuild boolean.
func isTrue(value string) bool {
	return lists.IsOneOf(strings.TrimSpace(value), "true", "on", "yes", "!false", "!off", "!no")
}
