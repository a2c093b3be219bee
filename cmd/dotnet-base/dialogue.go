package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/report"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

// dialogue is upgrade --interactive. It talks on standard error, so that the report can still be redirected.
type dialogue struct {
	options upgrade.Options
	whatIf  bool
	answers *bufio.Reader
	screen  io.Writer
}

func newDialogue(c *cli.Context, options upgrade.Options) (*dialogue, error) {
	if !isTerminal(c.App.Reader) || !isTerminal(c.App.ErrWriter) {
		return nil, usagef("--interactive needs a terminal; in a script, use --preserve or --no-preserve")
	}
	return &dialogue{options, c.Bool("whatif"), bufio.NewReader(c.App.Reader), c.App.ErrWriter}, nil
}

// confirm plans again with the user's answers, shows the diff, and asks whether to write it.
func (d *dialogue) confirm(ctx context.Context, input plan.Input, _ *plan.Plan) (*plan.Plan, error) {
	options := d.options
	options.Keep = func(changed plan.Default) (bool, error) { return d.askAbout(ctx, changed) }
	chosen, err := upgrade.Plan(ctx, input, options)
	if err != nil || chosen.Outcome != plan.Changes {
		return chosen, err
	}
	var preview report.Report
	preview.Add(chosen)
	fmt.Fprintln(d.screen)
	if err := preview.Write(d.screen, "diff", report.Options{Terminal: true, Colour: wantsColour(d.screen)}); err != nil || d.whatIf {
		return chosen, err
	}
	answer, err := d.ask(ctx, "\nWrite these changes? [y/N]", "no", "yes")
	if err == nil && answer != "yes" {
		err = &diag.Error{Cause: "cancelled; nothing was written"}
	}
	return chosen, err
}

func (d *dialogue) askAbout(ctx context.Context, changed plan.Default) (keep bool, err error) {
	fmt.Fprintln(d.screen)
	d.say("%s changes from %s to %s.", changed.Property, changed.Old, changed.New)
	d.say("  %s", changed.Description)
	if changed.Security {
		d.say("  Security: keeping the old value gives up a protection.")
	}
	for {
		answer, err := d.ask(ctx, "[K]eep the old, [t]ake the new, or show [m]ore?", "keep", "take", "more")
		if err != nil || answer != "more" {
			return answer == "keep", err
		}
		if changed.URL != "" {
			d.say("  %s", changed.URL)
		}
		d.say("  It changes in: %s", strings.Join(changed.Projects, ", "))
	}
}

func (d *dialogue) say(format string, args ...any) {
	fmt.Fprintln(d.screen, report.SafeLine(fmt.Sprintf(format, args...)))
}

// ask repeats a question until the answer is the start of one of the choices. No answer picks the first.
func (d *dialogue) ask(ctx context.Context, question string, choices ...string) (string, error) {
	for {
		fmt.Fprint(d.screen, question, " ")
		line, err := d.readLine(ctx)
		if err != nil {
			fmt.Fprintln(d.screen)
			return "", err
		}
		answer := strings.ToLower(strings.TrimSpace(line))
		if i := slices.IndexFunc(choices, func(choice string) bool { return strings.HasPrefix(choice, answer) }); i >= 0 {
			return choices[i], nil
		}
	}
}

// readLine gives up on Ctrl-C, which does not interrupt a read, and takes the end of input for the same.
func (d *dialogue) readLine(ctx context.Context) (string, error) {
	lines := make(chan string, 1)
	go func() {
		defer close(lines)
		if line, err := d.answers.ReadString('\n'); err == nil {
			lines <- line
		}
	}()
	select {
	case line, ok := <-lines:
		if ok {
			return line, nil
		}
	case <-ctx.Done():
	}
	return "", context.Canceled
}
