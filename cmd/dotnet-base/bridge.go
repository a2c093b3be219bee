package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func bridgeCommand() *cli.Command {
	return &cli.Command{
		Name:        "bridge",
		Usage:       "Write or refresh the bridge",
		ArgsUsage:   "[PATH]",
		Description: describe("", "bridge"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
