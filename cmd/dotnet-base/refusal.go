package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/report"
	"dotnet-base/upgrade/plan"
)

// maxRepeatedErrors is how many of a plan's errors go to standard error as well as into the report.
const maxRepeatedErrors = 20

// refuse says on standard error why a plan is refused, since the report may be going to a file, and returns the plan.
func refuse(c *cli.Context, refused *plan.Plan) *plan.Plan {
	stderr := c.App.ErrWriter
	if isTerminal(stderr) && isTerminal(c.App.Writer) && c.String("format") == "text" {
		return refused // the screen would show each error twice
	}
	errors := lists.Filter(refused.Findings, func(f plan.Finding) bool { return f.Severity == plan.Error })
	for i, finding := range errors {
		if i == maxRepeatedErrors && !c.Bool("verbose") {
			printFault(stderr, &diag.Error{Cause: fmt.Sprintf("and %d more", len(errors)-i), Remedy: "--verbose shows them all"})
			break
		}
		printFault(stderr, faultOf(refused.Root, finding))
	}
	return refused
}

func faultOf(root string, finding plan.Finding) *diag.Error {
	fault := &diag.Error{Cause: finding.Message, Remedy: finding.Remedy}
	if at := finding.Location; at.Path != "" {
		fault.Position = diag.Position{File: filepath.FromSlash(at.Path), Line: at.Line, Column: at.Column}
		if !filepath.IsAbs(fault.File) {
			fault.File = filepath.Join(root, fault.File)
		}
	}
	return fault
}

// failedPlan carries an error into the report, with paths that do not show where the repository is.
func failedPlan(root string, err error) *plan.Plan {
	failed := &plan.Plan{Root: root, Outcome: plan.Refused}
	unrooted := strings.NewReplacer(root+string(filepath.Separator), "", root, filepath.Base(root))
	for _, fault := range faultsIn(err) {
		finding := plan.Finding{
			Rule: report.FailureRule, Severity: plan.Error,
			Message: unrooted.Replace(fault.Cause), Remedy: unrooted.Replace(fault.Remedy),
		}
		if fault.File != "" {
			finding.Location = plan.Location{Path: pathFrom(root, fault.File), Line: fault.Line, Column: fault.Column}
		}
		failed.Findings = append(failed.Findings, finding)
	}
	return failed
}

func pathFrom(root, file string) string {
	if absolute, err := filepath.Abs(file); err == nil {
		file = absolute
	}
	if relative, err := filepath.Rel(root, file); err == nil {
		file = relative
	}
	return filepath.ToSlash(file)
}

// folderOf stands in for the root of a repository that could not be opened.
func folderOf(path string) string {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		path = filepath.Dir(path)
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}
