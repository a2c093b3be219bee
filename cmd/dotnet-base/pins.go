package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"dotnet-base/upgrade/pins"
	"dotnet-base/upgrade/plan"
)

func pinsCommand() *cli.Command {
	return &cli.Command{
		Name:      "pins",
		Usage:     "List or release what earlier upgrades hold back",
		ArgsUsage: "[PATH...]",
		Description: describe(
			"Lists each pin with the default that it holds back, security ones first. Releasing a pin removes it, so\n"+
				"the project takes the new default. A pin whose value you have edited is yours, and stays.",
			"pins", "pins --release NuGetAuditMode --release LangVersion", "pins --release-all --whatif",
		),
		Flags: migrationFlags(
			&cli.StringSliceFlag{Name: "release", Usage: "remove the pins of the property `NAME`"},
			&cli.BoolFlag{Name: "release-all", Usage: "remove every pin"},
		),
		Action: runPins,
	}
}

func runPins(c *cli.Context) error {
	if err := atMostOne(c, "release", "release-all"); err != nil {
		return err
	}
	options := pins.Options{Release: c.StringSlice("release"), ReleaseAll: c.Bool("release-all")}
	return migration{
		title:    "Pins",
		listOnly: len(options.Release) == 0 && !options.ReleaseAll,
		paths:    c.Args().Slice(),
		plan: func(ctx context.Context, input plan.Input) (*plan.Plan, error) {
			return pins.Plan(ctx, input, options)
		},
	}.run(c)
}
