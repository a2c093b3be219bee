package main

import (
	"github.com/urfave/cli/v2"

	"dotnet-base/internal/bridge/wiring"
)

func bridgeCommand() *cli.Command {
	return &cli.Command{
		Name:      "bridge",
		Usage:     "Write or refresh the bridge",
		ArgsUsage: "[PATH...]",
		Description: describe(
			"Makes dotnet build obey the Base and Type attributes: generates the .base folder, imports it from your\n"+
				"props files, and gives each project with a Type its Sdk element. Commit the folder.",
			"bridge", "bridge src --whatif", "bridge --whatif --exit-code",
		),
		Flags: migrationFlags(),
		Action: func(c *cli.Context) error {
			return migration{title: "Bridge", paths: c.Args().Slice(), plan: wiring.Plan}.run(c)
		},
	}
}
