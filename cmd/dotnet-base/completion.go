package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// completeRequest is the hidden first word with which the completion scripts call back.
const completeRequest = "__complete"

//go:embed completion
var completionScripts embed.FS

func shells() []string { return []string{"bash", "zsh", "powershell"} }

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "Print a shell's completion script",
		ArgsUsage: strings.Join(shells(), "|"),
		Description: describe("The script completes commands, flags and formats, and leaves paths to the shell.",
			"completion bash > /etc/bash_completion.d/dotnet-base",
			`completion zsh > "${fpath[1]}/_dotnet-base"`,
			"completion powershell | Out-String | Invoke-Expression"),
		Action: func(c *cli.Context) error {
			if c.NArg() != 1 || !slices.Contains(shells(), c.Args().First()) {
				return usagef("completion needs one of these shells: %s", strings.Join(shells(), ", "))
			}
			script, err := completionScripts.ReadFile("completion/" + c.Args().First())
			if err == nil {
				_, err = c.App.Writer.Write(script)
			}
			return err
		},
	}
}

// printCompletions lists what can follow the words. If it lists nothing, the shell offers files.
// The shell picks those that fit the word being typed, of which the last word here only says "flag" or "other".
func printCompletions(app *cli.App, words []string) error {
	if len(words) == 0 {
		return usagef("%s is for the completion scripts", completeRequest)
	}
	typed, isFlagNext := words[:len(words)-1], words[len(words)-1] == "flag"
	for _, candidate := range completions(app, typed, isFlagNext) {
		if _, err := fmt.Fprintln(app.Writer, candidate); err != nil {
			return err
		}
	}
	return nil
}

func completions(app *cli.App, typed []string, isFlagNext bool) []string {
	line := newCommandLine(app)
	if line.read(typed) != nil || slices.Contains(typed, "--") {
		return nil
	}
	command := line.command()
	if isFlagNext {
		return flagSpellings(command)
	}
	if len(line.flags) > 0 {
		last := line.flags[len(line.flags)-1]
		if flag := findFlag(command, last.name()); takesValue(flag) && !last.hasValue {
			return flagChoices(flag)
		}
	}
	if command.Name == "completion" && len(line.arguments) == 0 {
		return shells()
	}
	return commandNames(command.VisibleCommands())
}
