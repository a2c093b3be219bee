package main

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/workspace"
)

func pathsCommand() *cli.Command {
	kinds := outputs.Kinds()
	return &cli.Command{
		Name:      "paths",
		Usage:     "Show where build, publish and pack put their output",
		ArgsUsage: "[PATH...]",
		Description: describe(`Prints, for each project and framework, the folders that dotnet build, publish and pack fill, and the
main assembly. Without -c, publish and pack use the configuration that dotnet would choose.`,
			"paths",
			"paths src/App -c Release -r linux-x64",
			"paths src/App/App.csproj -f net10.0 --only publish",
			"paths -p OutDir=/drop/ --format json"),
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "c", Aliases: []string{"configuration"}, Usage: "use the configuration `NAME`"},
			&cli.StringFlag{Name: "f", Aliases: []string{"framework"}, Usage: "show only the framework `TFM`"},
			&cli.StringFlag{Name: "r", Aliases: []string{"runtime"}, Usage: "use the runtime identifier `RID`"},
			globalPropertyFlag(),
			choiceFlag{&cli.StringFlag{Name: "only", Usage: "print one path alone, of the `KIND` " + strings.Join(kinds, ", ")}, kinds},
			basesFlag(),
			formatFlag("text", "json"),
		},
		Action: runPaths,
	}
}

func runPaths(c *cli.Context) error {
	if c.IsSet("only") && c.String("format") != "text" {
		return usagef("--only prints a bare path, so it cannot be used with --format %s", c.String("format"))
	}
	finder, err := newOutputFinder(c)
	if err != nil {
		return err
	}
	targets, err := finder.findAll(c)
	switch {
	case c.Err() != nil:
		return c.Err()
	case len(targets) == 0 && err == nil:
		return finder.nothingFound()
	case c.IsSet("only") && err != nil:
		return err
	case c.IsSet("only"):
		return outputs.WriteOne(c.App.Writer, targets, c.String("only"))
	case c.String("format") == "json":
		return errors.Join(err, outputs.WriteJSON(c.App.Writer, targets))
	}
	return errors.Join(err, outputs.WriteText(c.App.Writer, targets, displayPath))
}

// outputFinder locates outputs under the settings of one command line.
type outputFinder struct {
	disk      *workspace.Tree
	evaluator *msbuild.Evaluator
	global    map[string]string
	framework string
}

func newOutputFinder(c *cli.Context) (*outputFinder, error) {
	global, err := globalProperties(c)
	if err != nil {
		return nil, err
	}
	for _, option := range []struct{ flag, property string }{{"c", "Configuration"}, {"f", "TargetFramework"}, {"r", "RuntimeIdentifier"}} {
		isProperty := func(name string) bool { return strings.EqualFold(name, option.property) }
		switch {
		case !c.IsSet(option.flag):
		case strings.TrimSpace(c.String(option.flag)) == "":
			return nil, usagef("-%s needs a value", option.flag)
		case slices.ContainsFunc(slices.Collect(maps.Keys(global)), isProperty):
			return nil, usagef("-%s and -p %s cannot be used together", option.flag, option.property)
		case option.flag != "f": // which selects among a project's frameworks, and forces none on it
			global[option.property] = c.String(option.flag)
		}
	}
	set, err := loadBases(c)
	if err != nil {
		return nil, err
	}
	disk := workspace.Disk()
	evaluator := msbuild.New(msbuild.Config{Files: disk, Bridge: bridge.New(set), Environment: environmentVariables()})
	return &outputFinder{disk, evaluator, global, c.String("f")}, nil
}

// findAll goes on past a project that cannot be read, and returns the faults beside the other projects' targets.
func (f *outputFinder) findAll(c *cli.Context) ([]outputs.Target, error) {
	paths := c.Args().Slice()
	if len(paths) == 0 {
		paths = []string{"."}
	}
	progress := startProgress(c.App.ErrWriter)
	defer progress.stop()
	var (
		projects []string
		faults   []error
	)
	for _, group := range workspace.Group(paths) {
		repository, err := workspace.Open(c.Context, group)
		if err != nil {
			faults = append(faults, err)
			continue
		}
		for _, skipped := range repository.Skipped {
			faults = append(faults, diag.Errorf(diag.Position{File: skipped.Path}, "%s", skipped.Reason))
		}
		projects = append(projects, f.selected(repository)...)
	}

	type outcome struct {
		targets []outputs.Target
		err     error
	}
	step := func(done, total int) { progress.update("Evaluating projects", done, total) }
	outcomes, err := survey.Map(c.Context, projects, step, func(project string) (outcome, error) {
		targets, err := outputs.Locate(f.evaluator, msbuild.Request{Project: project, Global: f.global}, f.framework)
		return outcome{targets, err}, nil
	})
	var targets []outputs.Target
	for _, found := range outcomes {
		targets = append(targets, found.targets...)
		// A fault in a shared file is met once for each project.
		if found.err != nil && !slices.ContainsFunc(faults, func(known error) bool { return known.Error() == found.err.Error() }) {
			faults = append(faults, found.err)
		}
	}
	return targets, errors.Join(append(faults, err)...)
}

// selected lists the projects that the arguments name, and those that import a file which they name.
func (f *outputFinder) selected(repository *workspace.Repository) []string {
	projects := slices.Clone(repository.Selected)
	if len(repository.SelectedFiles) == 0 {
		return projects
	}
	for _, project := range repository.Projects {
		evaluation, err := f.evaluator.Evaluate(msbuild.Request{Project: project, Global: f.global})
		if err != nil {
			projects = append(projects, project) // it may be one of them, so its fault must show
			continue
		}
		for _, file := range evaluation.Files {
			if slices.Contains(repository.SelectedFiles, f.disk.Real(file.Path)) {
				projects = append(projects, project)
			}
		}
		evaluation.Release()
	}
	return lists.SortedSet(projects)
}

func (f *outputFinder) nothingFound() error {
	if f.framework != "" {
		return diag.Errorf(diag.Position{}, "no project targets %s", f.framework).WithRemedy("leave out -f to see the frameworks")
	}
	return diag.Errorf(diag.Position{}, "no project was found").WithRemedy("name a project, a solution, or a folder that holds one")
}
