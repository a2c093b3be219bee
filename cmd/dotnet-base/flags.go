package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild/expr"
)

// Flags belong on the command that has the Action, not on its parent. In a flag's Usage, a word in backquotes names
// its value.

// choiceFlag is a flag with a fixed set of values, which are checked and completed. Read it with Context.String.
type choiceFlag struct {
	*cli.StringFlag
	choices []string
}

// formatFlag is --format. The first format is the default.
func formatFlag(formats ...string) cli.Flag {
	usage := fmt.Sprintf("print `FORMAT`: %s (the default), %s", formats[0], strings.Join(formats[1:], ", "))
	return choiceFlag{&cli.StringFlag{Name: "format", Value: formats[0], Usage: usage}, formats}
}

// basesFlag is --bases, which loadBases reads.
func basesFlag() cli.Flag {
	return &cli.StringFlag{Name: "bases", Usage: "use the Base files in `DIR` in place of the built-in ones"}
}

// loadBases gives the Bases that --bases names, or else the built-in ones.
func loadBases(c *cli.Context) (*bases.Set, error) {
	if !c.IsSet("bases") {
		return bases.BuiltIn(), nil
	}
	return bases.Load(c.String("bases"))
}

// globalPropertyFlag is -p, which globalProperties reads.
func globalPropertyFlag() cli.Flag {
	return &cli.StringSliceFlag{
		Name: "p", KeepSpace: true,
		Usage: "set a global property to `NAME=VALUE`; also -p:NAME=VALUE",
	}
}

// globalProperties gives what -p sets. Of two values for one name, in any letter case, the last counts.
func globalProperties(c *cli.Context) (map[string]string, error) {
	properties := map[string]string{}
	for _, list := range c.StringSlice("p") {
		for _, setting := range splitSettings(list) {
			name, value, ok := cutSetting(setting)
			if !ok {
				return nil, usagef("-p takes NAME=VALUE, not %q", setting)
			}
			maps.DeleteFunc(properties, func(earlier, _ string) bool { return strings.EqualFold(earlier, name) })
			properties[name] = value
		}
	}
	return properties, nil
}

// splitSettings divides "A=1;B=2" or "A=1,B=2", as MSBuild does. A separator that no NAME= follows is part of a value.
func splitSettings(list string) []string {
	var settings []string
	start := 0
	for i, r := range list {
		if r != ';' && r != ',' {
			continue
		}
		if _, _, ok := cutSetting(list[i+1:]); ok {
			settings, start = append(settings, list[start:i]), i+1
		}
	}
	return append(settings, list[start:])
}

func cutSetting(setting string) (name, value string, ok bool) {
	name, value, ok = strings.Cut(setting, "=")
	name = strings.TrimSpace(name)
	return name, value, ok && expr.IsName(name)
}

// atMostOne is a usage error if several of the named flags are given.
func atMostOne(c *cli.Context, names ...string) error {
	given := lists.Filter(names, c.IsSet)
	if len(given) > 1 {
		return usagef("%s and %s cannot be used together", dashed(given[0]), dashed(given[1]))
	}
	return nil
}

func findFlag(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func flagSpellings(command *cli.Command) []string {
	var spellings []string
	for _, flag := range command.VisibleFlags() {
		spellings = append(spellings, dashed(flag.Names()[0]))
	}
	return append(spellings, "--help")
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

func takesValue(flag cli.Flag) bool {
	documented, ok := flag.(cli.DocGenerationFlag)
	return ok && documented.TakesValue()
}

func isRepeatable(flag cli.Flag) bool {
	slice, ok := flag.(cli.DocGenerationSliceFlag)
	return ok && slice.IsSliceFlag()
}

func flagChoices(flag cli.Flag) []string {
	choice, _ := flag.(choiceFlag)
	return choice.choices
}
