package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:        "explain",
		Usage:       "Show the import order, or where a value comes from",
		ArgsUsage:   "PROJECT [PROPERTY]",
		Description: describe("", "explain App.csproj"),
		Flags:       []cli.Flag{globalPropertyFlag(), basesFlag(), formatFlag("text", "json")},
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
