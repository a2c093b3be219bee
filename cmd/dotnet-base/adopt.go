package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"dotnet-base/bases"
	"dotnet-base/upgrade/adopt"
	"dotnet-base/upgrade/plan"
)

func adoptCommand() *cli.Command {
	return &cli.Command{
		Name:      "adopt",
		Usage:     "Start using Base and Type",
		ArgsUsage: "VERSION [PATH...]",
		Description: describe(
			"Declares Base VERSION in as few files as possible, gives each project the Type that fits it, deletes what\n"+
				"those two supply, pins what they would change, and writes the bridge. No framework changes.",
			"adopt 10 --whatif", "adopt 10", "adopt 8 src --no-type",
		),
		Flags:  migrationFlags(&cli.BoolFlag{Name: "no-type", Usage: "keep the Sdk attribute"}),
		Action: runAdopt,
	}
}

func runAdopt(c *cli.Context) error {
	version, err := bases.ParseVersion(c.Args().First())
	if err != nil {
		return usagef("adopt takes a version first, such as 10 or 10.0.100")
	}
	options := adopt.Options{Base: version, NoType: c.Bool("no-type")}
	return migration{
		title: "Adopt Base " + version.String(),
		paths: c.Args().Tail(),
		plan: func(ctx context.Context, input plan.Input) (*plan.Plan, error) {
			return adopt.Plan(ctx, input, options)
		},
	}.run(c)
}
