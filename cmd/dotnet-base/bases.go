package main

import (
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/bases"
	"dotnet-base/internal/reference"
)

func basesCommand() *cli.Command {
	return &cli.Command{
		Name:  "bases",
		Usage: "Read the Bases",
		Description: describe("A Base says what the build defaults are in one SDK feature band. 10 means 10.0.100.",
			"bases list", "bases show 10", "bases diff 8 10 --format markdown"),
		Subcommands: []*cli.Command{
			basesSubcommand(cli.Command{
				Name: "list", Usage: "List the Bases and Types", Description: describe("", "bases list", "bases list --format json"),
			}, func(set *bases.Set, _ []bases.Version) (reference.Document, error) {
				return reference.List(set), nil
			}),
			basesSubcommand(cli.Command{
				Name: "show", Usage: "Show every default of a Base", ArgsUsage: "VERSION",
				Description: describe("", "bases show 10", "bases show 9.0.300 --format markdown"),
			}, func(set *bases.Set, versions []bases.Version) (reference.Document, error) {
				return reference.Show(set, versions[0])
			}),
			basesSubcommand(cli.Command{
				Name: "diff", Usage: "Show the defaults that change from one Base to a later one", ArgsUsage: "FROM TO",
				Description: describe("Covers every kind of project. To see what reaches yours, run upgrade with --whatif.",
					"bases diff 8 10", "bases diff 10 11 --format markdown"),
			}, func(set *bases.Set, versions []bases.Version) (reference.Document, error) {
				return reference.Diff(set, versions[0], versions[1])
			}),
		},
	}
}

// basesSubcommand completes a command that takes one version for each word of its ArgsUsage.
func basesSubcommand(command cli.Command, document func(*bases.Set, []bases.Version) (reference.Document, error)) *cli.Command {
	command.Flags = []cli.Flag{basesFlag(), formatFlag("text", "json", "markdown")}
	command.Action = func(c *cli.Context) error {
		versions, err := versionArguments(c)
		if err != nil {
			return err
		}
		set, err := loadBases(c)
		if err != nil {
			return err
		}
		result, err := document(set, versions)
		if err != nil {
			return err
		}
		return printDocument(c.App.Writer, result, c.String("format"))
	}
	return &command
}

func versionArguments(c *cli.Context) (versions []bases.Version, err error) {
	switch wanted := len(strings.Fields(c.Command.ArgsUsage)); {
	case wanted == 0 && c.NArg() > 0:
		return nil, usagef("bases %s takes no argument", c.Command.Name)
	case wanted != c.NArg():
		return nil, usagef("bases %s takes %s", c.Command.Name, c.Command.ArgsUsage)
	}
	for _, argument := range c.Args().Slice() {
		version, err := bases.ParseVersion(argument)
		if err != nil {
			return nil, usagef("%q is not a version such as 10 or 10.0.100", argument)
		}
		versions = append(versions, version)
	}
	return versions, nil
}

func printDocument(out io.Writer, document reference.Document, format string) (err error) {
	switch format {
	case "json":
		return printIndentedJSON(out, document)
	case "markdown":
		_, err = io.WriteString(out, document.Markdown())
	default:
		_, err = io.WriteString(out, document.Text())
	}
	return err
}
