package main

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/explain"
)

func getCommand() *cli.Command {
	return &cli.Command{
		Name:      "get",
		Usage:     "Print evaluated properties",
		ArgsUsage: "PROJECT --property NAME...",
		Description: describe(`Prints one value alone, or several as NAME=VALUE. PROJECT is a file, or a folder with one project.

A value that cannot be known without a real build is never guessed. As text, its reason goes to
standard error and the exit code is 1. As JSON, it is listed under "Unknown".`,
			"get App.csproj --property TargetFramework",
			"get App.csproj --property OutDir,TargetPath -p:Configuration=Release --format json"),
		Flags: []cli.Flag{
			&cli.StringSliceFlag{Name: "property", Usage: "print the property `NAME`, or several separated by commas"},
			globalPropertyFlag(), basesFlag(), formatFlag("text", "json"),
		},
		Action: runGet,
	}
}

func runGet(c *cli.Context) error {
	names, err := askedProperties(c)
	if err != nil {
		return err
	}
	project, err := evaluateProject(c, false)
	if err != nil {
		return err
	}
	if c.String("format") == "json" {
		return printValuesAsJSON(c.App.Writer, project, names)
	}
	return printValues(c.App.Writer, project, names)
}

// askedProperties takes further arguments for names too, so that "--property A B" works.
func askedProperties(c *cli.Context) ([]string, error) {
	if c.NArg() == 0 {
		return nil, usagef("get needs a PROJECT")
	}
	var names []string
	list := strings.Join(slices.Concat(c.StringSlice("property"), c.Args().Tail()), ",")
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ';' }) {
		if name = strings.TrimSpace(name); name == "" || slices.Contains(names, name) {
			continue
		}
		if err := checkPropertyName(name); err != nil {
			return nil, err
		}
		names = append(names, name)
	}
	if len(names) == 0 {
		return nil, usagef("get needs --property NAME")
	}
	return names, nil
}

func printValues(out io.Writer, project *explain.Explainer, names []string) error {
	var text strings.Builder
	var errs []error
	for _, name := range names {
		switch value := project.Evaluation.Property(name); {
		case value.Unknown != nil:
			errs = append(errs, diag.Errorf(diag.Position{}, "%s is unknown: %s", name, project.Reason(value.Unknown)))
		case len(names) == 1:
			text.WriteString(value.Text + "\n")
		default:
			text.WriteString(name + "=" + value.Text + "\n")
		}
	}
	_, err := io.WriteString(out, text.String())
	return errors.Join(append(errs, err)...)
}

func printValuesAsJSON(out io.Writer, project *explain.Explainer, names []string) error {
	answer := struct{ Properties, Unknown map[string]string }{map[string]string{}, map[string]string{}}
	for _, name := range names {
		if value := project.Evaluation.Property(name); value.Unknown != nil {
			answer.Unknown[name] = project.Reason(value.Unknown)
		} else {
			answer.Properties[name] = value.Text
		}
	}
	return printIndentedJSON(out, answer)
}

func printIndentedJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
