package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"dotnet-base/bases"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

func upgradeCommand() *cli.Command {
	return &cli.Command{
		Name:      "upgrade",
		Usage:     "Move projects to a newer Base",
		ArgsUsage: "VERSION [PATH...]",
		Description: describe(
			"Moves frameworks, Bases and global.json to VERSION, pins the defaults that would change, and proves by\n"+
				"evaluation that every build keeps its behaviour. If it cannot, nothing is written.",
			"upgrade 10 --whatif", "upgrade 10", "upgrade 10 App.sln --no-preserve", "upgrade 10 --whatif --format markdown",
		),
		Flags: migrationFlags(
			&cli.BoolFlag{Name: "preserve", Usage: "pin the old value of each default that changes (the default)"},
			&cli.BoolFlag{Name: "no-preserve", Usage: "take the new defaults"},
			&cli.BoolFlag{Name: "interactive", Usage: "ask about each default, show the diff, and ask before writing"},
			&cli.StringFlag{Name: "from", Usage: "the SDK `VERSION` in use today, if global.json does not say"},
			&cli.BoolFlag{Name: "keep-framework", Usage: "move only the SDK and any declared Base"},
			&cli.BoolFlag{Name: "replace-frameworks", Usage: "in a list, replace the newest framework rather than add one"},
			&cli.BoolFlag{Name: "projects-only", Usage: "leave Dockerfiles, workflows, scripts and the like alone"},
			&cli.BoolFlag{Name: "adopt", Usage: "also declare the Base in projects that have none"},
		),
		Action: runUpgrade,
	}
}

func runUpgrade(c *cli.Context) error {
	options, err := upgradeOptions(c)
	if err != nil {
		return err
	}
	m := migration{
		title: "Upgrade to " + options.To.String(),
		paths: c.Args().Tail(),
		plan: func(ctx context.Context, input plan.Input) (*plan.Plan, error) {
			return upgrade.Plan(ctx, input, options)
		},
	}
	if c.Bool("interactive") {
		dialogue, err := newDialogue(c, options)
		if err != nil {
			return err
		}
		m.confirm = dialogue.confirm
	}
	return m.run(c)
}

func upgradeOptions(c *cli.Context) (upgrade.Options, error) {
	options := upgrade.Options{
		KeepFramework: c.Bool("keep-framework"), ReplaceFrameworks: c.Bool("replace-frameworks"),
		ProjectsOnly: c.Bool("projects-only"), Adopt: c.Bool("adopt"),
	}
	if c.Bool("no-preserve") || c.IsSet("preserve") && !c.Bool("preserve") {
		options.Keep = upgrade.KeepNone
	}
	err := atMostOne(c, "preserve", "no-preserve", "interactive")
	if err == nil {
		err = atMostOne(c, "keep-framework", "replace-frameworks")
	}
	if err != nil {
		return options, err
	}
	if options.To, err = bases.ParseVersion(c.Args().First()); err != nil {
		return options, usagef("upgrade takes a version first, such as 10 or 10.0.100")
	}
	if c.IsSet("from") {
		if options.From, err = bases.ParseVersion(c.String("from")); err != nil {
			return options, usagef("--from takes a version, such as 8 or 8.0.400")
		}
	}
	return options, nil
}
