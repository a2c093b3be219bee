// Package report shows plans to people and to programs, with one file for each format.
//
// Equal plans give equal bytes: a report holds no absolute path and no time.
package report

import (
	"encoding/json"
	"io"
	"slices"

	"dotnet-base/upgrade/plan"
)

// Report is what one run did or would do.
type Report struct {
	Version      string
	Command      string
	Title        string
	Mode         Mode
	Repositories []Repository
}

// Mode says whether a run writes.
type Mode string

// The modes.
const (
	WhatIf Mode = "whatif"
	Write  Mode = "write"
	Check  Mode = "check"
)

// FailureRule is the rule of a finding that stands for a failure to plan or to write.
const FailureRule = "failure"

// Repository is one repository's part of a report.
type Repository struct{ plan.Plan }

// Add puts a repository's plan into the report.
func (r *Report) Add(p *plan.Plan) { r.Repositories = append(r.Repositories, Repository{*p}) }

// Failed reports whether the tool could not finish its work on the repository.
func (r Repository) Failed() bool {
	return slices.ContainsFunc(r.Findings, func(f plan.Finding) bool { return f.Rule == FailureRule })
}

// NeedsAttention reports whether there is an error or a warning.
func (r Repository) NeedsAttention() bool {
	return slices.ContainsFunc(r.Findings, func(f plan.Finding) bool { return f.Severity != plan.Note })
}

// Options adjust the text format.
type Options struct {
	Colour, Verbose bool
	Width           int
}

// Formats lists the names that Write takes.
func Formats() []string { return []string{"text", "json", "diff", "markdown", "sarif"} }

// Write renders the report.
func (r *Report) Write(w io.Writer, format string, options Options) error {
	return json.NewEncoder(w).Encode(r) // TODO: the formats
}
