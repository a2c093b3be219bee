package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// inputs are those of action.yml.
type inputs struct {
	command, version       string
	paths, flags           []string
	failOnChanges, comment bool
	commentKey, token      string
}

func readInputs(getenv func(string) string) (inputs, error) {
	text := func(name string) string {
		return strings.TrimSpace(getenv("INPUT_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))))
	}
	var errs []error
	boolean := func(name string) bool {
		value := strings.ToLower(text(name))
		if value != "true" && value != "false" {
			errs = append(errs, fmt.Errorf("the input %s is true or false, not %q", name, value))
		}
		return value == "true"
	}
	in := inputs{
		command: text("command"), version: text("version"), flags: strings.Fields(text("flags")),
		failOnChanges: boolean("fail-on-changes"), comment: boolean("comment"),
		commentKey: cmp.Or(text("comment-key"), text("command")), token: text("token"),
	}
	for line := range strings.Lines(text("paths")) {
		if path := strings.TrimSpace(line); path != "" {
			in.paths = append(in.paths, path)
		}
	}
	return in, errors.Join(append(errs, in.check())...)
}

func (in inputs) check() error {
	switch {
	case !slices.Contains([]string{"upgrade", "artifacts", "check"}, in.command):
		return fmt.Errorf("the input command is upgrade, artifacts or check, not %q", in.command)
	case in.command == "upgrade" && in.version == "":
		return errors.New("the upgrade command needs the input version, such as 10")
	case in.command != "upgrade" && in.version != "":
		return fmt.Errorf("the %s command takes no version", in.command)
	}
	return nil
}

// arguments puts --whatif before anything that the workflow gives. The tool lets no later word undo it.
func (in inputs) arguments(reports []reportFile) []string {
	arguments := []string{in.command}
	if in.command != "check" {
		arguments = append(arguments, "--whatif")
		if in.failOnChanges {
			arguments = append(arguments, "--exit-code")
		}
	}
	// The log gets the one format that is sure to hold no workflow command.
	arguments = append(arguments, "--format=text")
	for _, file := range reports {
		arguments = append(arguments, "--report="+file.format+"="+file.path)
	}
	arguments = append(append(arguments, in.flags...), "--")
	if in.version != "" {
		arguments = append(arguments, in.version)
	}
	return append(arguments, in.paths...)
}
