package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func upgradeCommand() *cli.Command {
	return &cli.Command{
		Name:        "upgrade",
		Usage:       "Move projects to a newer Base",
		ArgsUsage:   "VERSION [PATH...]",
		Description: describe("", "upgrade 10 --whatif"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
