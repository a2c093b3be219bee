package main

import (
	"github.com/urfave/cli/v2"

	"dotnet-base/upgrade/adopt"
)

func ejectCommand() *cli.Command {
	return &cli.Command{
		Name:      "eject",
		Usage:     "Go back to plain MSBuild",
		ArgsUsage: "[PATH...]",
		Description: describe(
			"Writes back what the Base and Type supply and the SDK alone would not, then removes the attributes, the\n"+
				"wiring and .base. Projects that share a Base with a selected one are ejected too.",
			"eject --whatif", "eject",
		),
		Flags: migrationFlags(),
		Action: func(c *cli.Context) error {
			return migration{title: "Eject", paths: c.Args().Slice(), plan: adopt.PlanEject}.run(c)
		},
	}
}
