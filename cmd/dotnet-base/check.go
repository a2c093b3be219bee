package main

import (
	"context"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/check"
	"dotnet-base/upgrade/plan"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "Find faults in project files",
		ArgsUsage: "[PATH...]",
		Description: describe("Evaluates every project and reports what MSBuild passes over in silence: torn state, "+
			"values set too late, an illegal Base or Type, a stale bridge. Writes nothing, and exits with 3 if it finds any.",
			"check", "check --torn-state src", "check -p:OutDir=drop/ --disable shared-output"),
		Flags: checkFlags(
			&cli.BoolFlag{Name: "torn-state", Usage: "look for torn state even where DetectTornState is not true"},
			&cli.StringSliceFlag{Name: "disable", Usage: "switch off the rule with this `ID`"},
			globalPropertyFlag(),
		),
		Action: runCheck,
	}
}

func runCheck(c *cli.Context) error {
	global, err := globalProperties(c)
	if err != nil {
		return err
	}
	options := check.Options{TornState: c.Bool("torn-state"), Global: global, Disable: check.SplitIDs(c.StringSlice("disable")...)}
	for _, id := range options.Disable {
		if !slices.Contains(check.RuleIDs(), id) {
			return usagef("--disable takes one of %s; not %q", strings.Join(check.RuleIDs(), ", "), id)
		}
	}
	return migration{
		title: "Check", paths: c.Args().Slice(), checkOnly: true,
		plan: func(ctx context.Context, input plan.Input) (*plan.Plan, error) { return check.Run(ctx, input, options) },
	}.run(c)
}
