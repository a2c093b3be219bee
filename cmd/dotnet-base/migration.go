package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/report"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade/plan"
)

// migration is a command that returns plans. Its Action fills this in and calls run.
type migration struct {
	// title heads the report, as in "Upgrade to 10.0.100".
	title string
	// paths are the PATH arguments. None means the working directory.
	paths []string
	// plan is called once for each repository. Input.Bases is never nil.
	plan func(context.Context, plan.Input) (*plan.Plan, error)
	// confirm, if set, sees each plan that is not refused, and returns the one to write and report. Progress is off
	// the screen by then, and the Input that it gets shows none.
	confirm func(context.Context, plan.Input, *plan.Plan) (*plan.Plan, error)
	// checkOnly is for a command that never writes, and whose warnings and errors are findings: exit code 3.
	checkOnly bool
	// listOnly is for a run that asks for no change. It does not even clean up after an interrupted one.
	listOnly bool

	position string // of the repository in hand among several, for the progress line
}

// migrationFlags are the flags of a command that writes, after its own.
func migrationFlags(own ...cli.Flag) []cli.Flag {
	return checkFlags(append(own,
		&cli.BoolFlag{Name: "whatif", Usage: "show what would change, and write nothing"},
		&cli.BoolFlag{Name: "exit-code", Usage: "with --whatif, exit with 3 if there is something to do"},
	)...)
}

// checkFlags are the flags of a checkOnly command, after its own.
func checkFlags(own ...cli.Flag) []cli.Flag {
	return slices.Concat(own, []cli.Flag{basesFlag()}, reportFlags(report.Formats()...))
}

// run plans each repository, writes unless --whatif is given, and reports. One failure does not stop the rest.
func (m migration) run(c *cli.Context) error {
	if c.Bool("exit-code") && !c.Bool("whatif") {
		return usagef("--exit-code needs --whatif")
	}
	destinations, err := reportDestinations(c)
	if err != nil {
		return err
	}
	set, err := loadBases(c)
	if err != nil {
		return err
	}
	if len(m.paths) == 0 {
		m.paths = []string{"."}
	}
	result := &report.Report{ToolVersion: c.App.Version, Command: c.Command.Name, Title: m.title, Mode: m.mode(c)}
	repositories := workspace.Group(m.paths)
	for i, paths := range repositories {
		if len(repositories) > 1 {
			m.position = fmt.Sprintf("[%d/%d] ", i+1, len(repositories))
		}
		result.Add(m.runOne(c, plan.Input{Paths: paths, Bases: set}))
	}
	if err := writeReports(c, result, destinations); err != nil {
		return err
	}
	return exitStatusOf(result, c.Bool("exit-code"))
}

func (m migration) mode(c *cli.Context) report.Mode {
	switch {
	case m.checkOnly:
		return report.Check
	case m.listOnly:
		return report.List
	case c.Bool("whatif"):
		return report.WhatIf
	}
	return report.Write
}

// runOne gives the plan of one repository, carried out if the mode says so. A failure becomes a refused plan.
func (m migration) runOne(c *cli.Context, input plan.Input) *plan.Plan {
	planned, err := m.planWithProgress(c, input)
	if err != nil {
		return refuse(c, failedPlan(folderOf(input.Paths[0]), err))
	}
	root := planned.Root
	if m.confirm != nil && planned.Outcome != plan.Refused {
		planned, err = m.confirm(c.Context, input, planned)
	}
	// A plan with nothing to do is written too, since that cleans up after an interrupted run.
	if err == nil && m.mode(c) == report.Write && planned.Outcome != plan.Refused {
		err = m.writeWithProgress(c, planned)
	}
	switch {
	case err != nil:
		return refuse(c, failedPlan(root, err))
	case planned.Outcome == plan.Refused:
		return refuse(c, planned)
	}
	return planned
}

func (m migration) planWithProgress(c *cli.Context, input plan.Input) (*plan.Plan, error) {
	if err := c.Err(); err != nil {
		return nil, err // after Ctrl-C, the repositories that were not reached are reported as such
	}
	progress := m.startProgress(c, firstStep)
	defer progress.stop()
	input.Progress = func(step string, done, total int) { progress.update(m.position+step, done, total) }
	return m.plan(c.Context, input)
}

func (m migration) writeWithProgress(c *cli.Context, planned *plan.Plan) error {
	defer m.startProgress(c, "Writing").stop()
	return planned.Write(c.Context)
}

func (m migration) startProgress(c *cli.Context, step string) *progress {
	progress := startProgress(c.App.ErrWriter)
	progress.update(m.position+step, 0, 0)
	return progress
}

func exitStatusOf(result *report.Report, changesAreFindings bool) exitStatus {
	status := exitDone
	for _, repository := range result.Repositories {
		switch {
		case repository.Failed(), result.Mode != report.Check && repository.Outcome == plan.Refused:
			return exitFailed
		case result.Mode == report.Check && repository.NeedsAttention(),
			changesAreFindings && repository.Outcome == plan.Changes:
			status = exitFindings
		}
	}
	return status
}
