package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/urfave/cli/v2"
)

const (
	examplesHeading = "\n\nExamples:"
	helpWidth       = 80
)

// describe makes a command's Description. The examples are given without the program's name.
func describe(text string, examples ...string) string {
	text += examplesHeading
	for _, example := range examples {
		text += "\n  " + programName + " " + example
	}
	return text
}

func printHelp(out io.Writer, line *commandLine) error {
	command := line.command()
	text, examples, _ := strings.Cut(command.Description, examplesHeading)
	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintf(w, "%s.\n\nUsage:\n  %s\n", command.Usage, synopsis(line.name(), command))
	if text != "" {
		fmt.Fprintf(w, "\n%s\n", reflowed(text))
	}
	if len(command.Subcommands) > 0 {
		fmt.Fprint(w, "\nCommands:\n")
		for _, subcommand := range command.VisibleCommands() {
			fmt.Fprintf(w, "  %s\t%s\n", subcommand.Name, subcommand.Usage)
		}
	}
	fmt.Fprint(w, "\nFlags:\n")
	for _, flag := range command.VisibleFlags() {
		spelling, meaning := describeFlag(flag)
		fmt.Fprintf(w, "  %s\t%s\n", spelling, meaning)
	}
	fmt.Fprint(w, "  -h, --help\tshow this help\n")
	if len(line.path) == 1 {
		fmt.Fprint(w, "  --version\tshow the version\n")
	}
	fmt.Fprintf(w, "\nExamples:%s\n", examples)
	return w.Flush()
}

// reflowed fills each paragraph to helpWidth. One that has an indented line is a list, and stays as it is.
func reflowed(text string) string {
	paragraphs := strings.Split(text, "\n\n")
	for i, paragraph := range paragraphs {
		if strings.Contains("\n"+paragraph, "\n ") {
			continue
		}
		var lines []string
		for word := range strings.FieldsSeq(paragraph) {
			if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) < helpWidth {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
		paragraphs[i] = strings.Join(lines, "\n")
	}
	return strings.Join(paragraphs, "\n\n")
}

func synopsis(name string, command *cli.Command) string {
	if len(command.Subcommands) > 0 {
		return name + " COMMAND"
	}
	return strings.TrimSpace(name + " " + command.ArgsUsage)
}

// describeFlag gives a flag as it is typed, such as "--bases DIR", and what it does.
func describeFlag(flag cli.Flag) (spelling, meaning string) {
	spelling, meaning = dashed(flag.Names()[0]), flag.(cli.DocGenerationFlag).GetUsage()
	if takesValue(flag) {
		value := "VALUE"
		if parts := strings.Split(meaning, "`"); len(parts) >= 3 {
			value = parts[1]
		}
		spelling += " " + value
	}
	if isRepeatable(flag) && !strings.Contains(meaning, "repeat") {
		meaning += " (repeatable)"
	}
	return spelling, strings.ReplaceAll(meaning, "`", "")
}
