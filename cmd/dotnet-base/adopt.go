package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func adoptCommand() *cli.Command {
	return &cli.Command{
		Name:        "adopt",
		Usage:       "Start using Base and Type",
		ArgsUsage:   "VERSION [PATH...]",
		Description: describe("", "adopt 10 --whatif"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
