package main

import (
	"errors"

	"github.com/urfave/cli/v2"
)

func getCommand() *cli.Command {
	return &cli.Command{
		Name:        "get",
		Usage:       "Print evaluated properties",
		ArgsUsage:   "PROJECT",
		Description: describe("", "get App.csproj --property TargetFramework"),
		Flags:       []cli.Flag{globalPropertyFlag(), basesFlag(), formatFlag("text", "json")},
		Action:      func(*cli.Context) error { return errors.New("TODO") },
	}
}
