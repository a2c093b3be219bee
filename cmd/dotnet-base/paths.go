package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func pathsCommand() *cli.Command {
	return &cli.Command{
		Name:        "paths",
		Usage:       "Show where build, publish and pack put their output",
		ArgsUsage:   "[PATH...]",
		Description: describe("", "paths"),
		Flags:       []cli.Flag{globalPropertyFlag(), basesFlag(), formatFlag("text", "json")},
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
