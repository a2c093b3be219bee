package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

func artifactsCommand() *cli.Command {
	return &cli.Command{
		Name:      "artifacts",
		Usage:     "Convert to the artifacts output layout",
		ArgsUsage: "[PATH...]",
		Description: describe(
			"Moves every project's bin and obj into one artifacts folder, and rewrites the paths in scripts, pipelines, "+
				"Dockerfiles and editor settings to match. What cannot be rewritten safely is reported with its likely new path. "+
				"Each repository is converted or refused on its own.",
			"artifacts --whatif", "artifacts --path .artifacts --exclude Plugin", "artifacts ../shop ../billing"),
		Flags: migrationFlags(
			&cli.StringFlag{Name: "path", Usage: "put the output in `DIR`, from the converted folder, in place of artifacts"},
			&cli.StringSliceFlag{Name: "exclude", KeepSpace: true, Usage: "let `PROJECT`, a name, a project file or a folder, keep bin and obj"},
		),
		Action: runArtifacts,
	}
}

func runArtifacts(c *cli.Context) error {
	options := artifacts.Options{Path: c.String("path"), Exclude: c.StringSlice("exclude")}
	return migration{
		title: "Convert to the artifacts layout",
		paths: c.Args().Slice(),
		plan: func(ctx context.Context, input plan.Input) (*plan.Plan, error) {
			return artifacts.Plan(ctx, input, options)
		},
	}.run(c)
}
