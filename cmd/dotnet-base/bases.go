package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func basesCommand() *cli.Command {
	return &cli.Command{
		Name:        "bases",
		Usage:       "Read the Bases",
		ArgsUsage:   "",
		Description: describe("", "bases list"),
		Flags:       []cli.Flag{basesFlag(), formatFlag("text", "json", "markdown")},
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
