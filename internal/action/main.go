// Action is the program behind action.yml. It runs dotnet-base, whose path is its one argument, without letting it
// write, and publishes the report as the job summary and as a comment. See docs/github-action.md.
//
// It is a program apart so that dotnet-base itself has no code for the network.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// job is what the runner gives a step.
type job struct {
	getenv func(string) string
	log    io.Writer
	sleep  func(time.Duration)
}

// reportFile is a format that every run writes. Its name is also that of the output that gives the file's path.
type reportFile struct{ format, path string }

func main() {
	j := job{os.Getenv, os.Stdout, time.Sleep}
	if len(os.Args) != 2 {
		j.annotate("error", "usage: action PATH-OF-DOTNET-BASE")
		os.Exit(2)
	}
	code, err := j.run(os.Args[1])
	if err != nil {
		j.annotate("error", err.Error())
		code = 1
	}
	os.Exit(code)
}

// run returns the tool's exit code. A comment that cannot be written does not change it.
func (j job) run(tool string) (int, error) {
	in, err := readInputs(j.getenv)
	if err != nil {
		return 0, err
	}
	dir, err := os.MkdirTemp(j.getenv("RUNNER_TEMP"), "dotnet-base-")
	if err != nil {
		return 0, err
	}
	markdown := reportFile{"markdown", filepath.Join(dir, "report.md")}
	reports := []reportFile{
		markdown,
		{"json", filepath.Join(dir, "report.json")},
		{"sarif", filepath.Join(dir, "report.sarif")},
		{"diff", filepath.Join(dir, "report.patch")},
	}
	code, err := j.runTool(tool, in.arguments(reports))
	if err != nil {
		return 0, err
	}
	report, err := os.ReadFile(markdown.path)
	if err != nil {
		// This replaces the comment too, lest the report of an earlier commit pass for that of this one.
		report = fmt.Appendf(nil, "**dotnet-base ended with exit code %d and made no report.** The job's log says why.\n", code)
		reports = nil
	}
	outputs := fmt.Sprintf("exit-code=%d\n", code)
	for _, file := range reports {
		outputs += file.format + "=" + file.path + "\n"
	}
	if err := errors.Join(j.appendTo("GITHUB_STEP_SUMMARY", string(report)), j.appendTo("GITHUB_OUTPUT", outputs)); err != nil {
		return 0, err
	}
	if in.comment {
		j.comment(in, string(report))
	}
	return code, nil
}

func (j job) runTool(tool string, arguments []string) (int, error) {
	command := exec.Command(tool, arguments...)
	command.Stdout, command.Stderr = j.log, j.log
	// The tool reads strangers' files, and has no use for the token.
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "INPUT_") })
	err := command.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return exit.ExitCode(), nil
	}
	return 0, err
}

// appendTo adds text to the file that the runner names in a variable.
func (j job) appendTo(variable, text string) error {
	file, err := os.OpenFile(j.getenv(variable), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return fmt.Errorf("%s: %w", variable, err)
	}
	_, err = file.WriteString(text)
	return errors.Join(err, file.Close())
}

// annotate writes the workflow command for a notice, a warning or an error.
func (j job) annotate(level, message string) {
	escaped := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace(message)
	fmt.Fprintf(j.log, "::%s title=dotnet-base::%s\n", level, escaped)
}
