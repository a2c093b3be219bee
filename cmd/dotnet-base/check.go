package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:        "check",
		Usage:       "Find faults in project files",
		ArgsUsage:   "[PATH...]",
		Description: describe("", "check"),
		Flags:       checkFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
