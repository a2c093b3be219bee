package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func artifactsCommand() *cli.Command {
	return &cli.Command{
		Name:        "artifacts",
		Usage:       "Convert to the artifacts output layout",
		ArgsUsage:   "[PATH...]",
		Description: describe("", "artifacts --whatif"),
		Flags:       migrationFlags(),
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
