package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/report"
)

// exitStatus is an exit code. An Action returns one as its error when it has already said all that there is to say.
type exitStatus int

const (
	exitDone     exitStatus = 0
	exitFailed   exitStatus = 1
	exitUsage    exitStatus = 2
	exitFindings exitStatus = 3
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usageError is a fault in the command line.
type usageError struct {
	cause   string
	command string // whose help to point to
}

// usagef makes an error that ends the run with exitUsage.
func usagef(format string, args ...any) error {
	return &usageError{cause: fmt.Sprintf(format, args...), command: programName}
}

func (e *usageError) Error() string { return e.cause }

// inCommand makes a usage error point to the help of the named command. Other errors pass through.
func inCommand(name string, err error) error {
	if usage, ok := errors.AsType[*usageError](err); ok {
		return &usageError{cause: usage.cause, command: name}
	}
	return err
}

// exitCode prints what an Action returned, and gives the code that the run ends with.
func exitCode(err error, stderr io.Writer) int {
	if err == nil {
		return int(exitDone)
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if usage, ok := errors.AsType[*usageError](err); ok {
		printFault(stderr, &diag.Error{Cause: usage.cause, Remedy: fmt.Sprintf("run %q for its usage", usage.command+" --help")})
		return int(exitUsage)
	}
	for _, fault := range faultsIn(err) {
		printFault(stderr, fault)
	}
	return int(exitFailed)
}

// faultsIn takes err apart into what errors.Join put together.
func faultsIn(err error) []*diag.Error {
	if errors.Is(err, context.Canceled) {
		return []*diag.Error{{Cause: "interrupted"}}
	}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var faults []*diag.Error
		for _, part := range joined.Unwrap() {
			faults = append(faults, faultsIn(part)...)
		}
		return faults
	}
	if fault, ok := errors.AsType[*diag.Error](err); ok {
		return []*diag.Error{fault}
	}
	return []*diag.Error{{Cause: err.Error()}}
}

// withoutPath is the cause of a file system error, for a message that names the file itself.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*os.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// printFault writes "file:line:column: cause", and under it the remedy.
func printFault(stderr io.Writer, fault *diag.Error) {
	place := programName
	if at := fault.Position; at.File != "" {
		at.File = displayPath(at.File)
		place = at.String()
	}
	fmt.Fprintln(stderr, report.SafeLine(place+": "+fault.Cause))
	if fault.Remedy != "" {
		fmt.Fprintln(stderr, report.SafeLine("    "+fault.Remedy))
	}
}

// displayPath is a path that works from the working directory: the relative one, unless that is the longer.
func displayPath(path string) string {
	if relative := fromWorkingDirectory(path); filepath.IsLocal(relative) || len(relative) < len(path) {
		return relative
	}
	return path
}

func fromWorkingDirectory(path string) string {
	dir, err := os.Getwd()
	if err != nil {
		return path
	}
	if inside, ok := strings.CutPrefix(path, dir+string(filepath.Separator)); ok {
		return inside
	}
	// The system resolves ".." from where the links lead.
	if real, err := filepath.EvalSymlinks(dir); err == nil {
		dir = real
	}
	if relative, err := filepath.Rel(dir, path); err == nil {
		return relative
	}
	return path
}
