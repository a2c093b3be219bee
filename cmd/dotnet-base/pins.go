package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func pinsCommand() *cli.Command {
	return &cli.Command{
		Name:        "pins",
		Usage:       "List or release what earlier upgrades hold back",
		ArgsUsage:   "[PATH...]",
		Description: describe("", "pins"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
