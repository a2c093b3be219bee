package main

import (
	"io"

	"github.com/urfave/cli/v2"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "Show the import order, or where a value comes from",
		ArgsUsage: "PROJECT [PROPERTY]",
		Description: describe(`With a PROPERTY, lists its assignments in order: which won, which were skipped and why. Without
one, draws the import tree with the SDK's phases in brackets, and lists the Directory.Build files
above the project that are never reached.

For one framework of a project that lists several, add -p TargetFramework=NAME.`,
			"explain App.csproj",
			"explain App.csproj LangVersion -p:Configuration=Release",
			"explain App.csproj --preprocess"),
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "preprocess", Usage: "print your files merged into one, in evaluation order"},
			&cli.BoolFlag{Name: "verbose", Usage: "also list every skipped assignment of the SDK and the bridge"},
			globalPropertyFlag(), basesFlag(), formatFlag("text", "json", "mermaid"),
		},
		Action: runExplain,
	}
}

func runExplain(c *cli.Context) error {
	if err := checkExplainUsage(c); err != nil {
		return err
	}
	project, err := evaluateProject(c, true)
	if err != nil {
		return err
	}
	var text string
	switch format, property := c.String("format"), c.Args().Get(1); {
	case c.Bool("preprocess"):
		text = project.Preprocess()
	case property != "" && format == "json":
		return printIndentedJSON(c.App.Writer, project.History(property))
	case property != "":
		text = project.History(property).Text(c.Bool("verbose"))
	case format == "json":
		return printIndentedJSON(c.App.Writer, project.Imports())
	case format == "mermaid":
		text = project.Imports().Mermaid()
	default:
		text = project.Imports().Text()
	}
	_, err = io.WriteString(c.App.Writer, text)
	return err
}

func checkExplainUsage(c *cli.Context) error {
	switch {
	case c.NArg() == 0:
		return usagef("explain needs a PROJECT")
	case c.NArg() > 2:
		return usagef("explain takes one PROJECT and at most one PROPERTY")
	case c.NArg() == 1:
		return atMostOne(c, "preprocess", "format")
	case c.Bool("preprocess"):
		return usagef("--preprocess prints whole files, so it takes no PROPERTY")
	case c.String("format") == "mermaid":
		return usagef("--format mermaid draws the import tree, so it takes no PROPERTY")
	}
	return checkPropertyName(c.Args().Get(1))
}
