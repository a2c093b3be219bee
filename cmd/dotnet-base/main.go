// Dotnet-base upgrades .NET repositories without changing how they behave. See docs/commands.md.
//
// This package holds flags and exit codes, with one file for each command.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"
)

const programName = "dotnet-base"

// version is set for releases, with -ldflags "-X main.version=…".
var version string

// streams are a run's standard files. Commands reach them as App.Reader, App.Writer and App.ErrWriter.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	paceCollections()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // so that a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr}))
}

// run carries out a command line, given without the program's name, and returns the exit code.
func run(ctx context.Context, args []string, std streams) int {
	return exitCode(dispatch(ctx, newApp(std), args), std.err)
}

func dispatch(ctx context.Context, app *cli.App, args []string) error {
	if len(args) > 0 && args[0] == completeRequest {
		return printCompletions(app, args[1:])
	}
	line, err := parseCommandLine(app, args)
	switch {
	case err != nil:
		return err
	case line.wantsVersion:
		_, err = fmt.Fprintln(app.Writer, programName, app.Version)
		return err
	case line.wantsHelp:
		return printHelp(app.Writer, line)
	}
	return inCommand(line.name(), app.RunContext(ctx, line.ordered()))
}

func commands() []*cli.Command {
	return []*cli.Command{
		upgradeCommand(),
		pinsCommand(),
		basesCommand(),
		getCommand(),
		explainCommand(),
		pathsCommand(),
		checkCommand(),
		adoptCommand(),
		bridgeCommand(),
		ejectCommand(),
		artifactsCommand(),
		mergeCommand(),
		completionCommand(),
	}
}

func newApp(std streams) *cli.App {
	app := &cli.App{
		Name:  programName,
		Usage: "Upgrade .NET repositories without changing how they behave",
		Description: describe(`Evaluates every project as MSBuild would, before and after an edit, and writes only what it has
proved. It needs neither .NET nor a network. Flags may stand anywhere, and -- ends them.

Exit codes: 0 done, or nothing to do; 1 failed or refused; 2 usage; 3 findings.`,
			"upgrade 10 --whatif",
			"upgrade 10",
			"help upgrade"),
		Version:  toolVersion(),
		Commands: commands(),

		Reader: std.in, Writer: std.out, ErrWriter: std.err,
		// parseCommandLine finds --help and --version in any position, and run chooses the exit code.
		HideHelp: true, HideVersion: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		DisableSliceFlagSeparator: true,
	}
	for _, command := range descendants(app.Commands) {
		command.HideHelp = true // or a PATH called "help" or "h" would be taken for a subcommand
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return usagef("%v", err) }
	}
	return app
}

// descendants lists commands, each followed by its subcommands.
func descendants(commands []*cli.Command) []*cli.Command {
	var all []*cli.Command
	for _, command := range commands {
		all = append(append(all, command), descendants(command.Subcommands)...)
	}
	return all
}

func toolVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
