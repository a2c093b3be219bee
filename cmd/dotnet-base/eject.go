package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func ejectCommand() *cli.Command {
	return &cli.Command{
		Name:        "eject",
		Usage:       "Go back to plain MSBuild",
		ArgsUsage:   "[PATH]",
		Description: describe("", "eject --whatif"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
