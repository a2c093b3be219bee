// Package report shows plans to people and to programs, with one file for each format.
//
// Equal plans give equal bytes: a report holds no absolute path and no time.
package report

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"dotnet-base/upgrade/plan"
)

// Report is what one run did or would do. Its JSON form is described by docs/report.schema.json.
type Report struct {
	ToolVersion  string       `json:"toolVersion"`
	Command      string       `json:"command"`
	Title        string       `json:"title"`
	Mode         Mode         `json:"mode"`
	Repositories []Repository `json:"repositories"`
}

// Mode says what a run does with its plans.
type Mode string

// The modes.
const (
	WhatIf Mode = "whatif"
	Write  Mode = "write" // every plan that is not refused has been written
	Check  Mode = "check"
	List   Mode = "list" // nothing was asked for that could be written
)

// FailureRule is the rule of a finding that stands for a failure to plan or to write.
const FailureRule = "failure"

// Add puts a repository's plan into the report.
func (r *Report) Add(p *plan.Plan) {
	repository := newRepository(p)
	if r.Mode == Write {
		repository.followEdits()
	}
	r.Repositories = append(r.Repositories, repository)
	nameRepositories(r.Repositories)
}

// Options adjust the formats that people read on a terminal.
type Options struct {
	Verbose  bool // cut no list short
	Terminal bool // the output is only looked at, so a patch need not keep its bytes
	Colour   bool
	Width    int // where to wrap; 0 for nowhere
}

type format struct {
	name   string
	render func(*bytes.Buffer, *Report, Options) error
}

func formats() []format {
	return []format{
		{"text", renderText},
		{"json", renderJSON},
		{"diff", renderDiff},
		{"markdown", renderMarkdown},
		{"sarif", renderSARIF},
	}
}

// Formats lists the names that Write takes.
func Formats() []string {
	return mapped(formats(), func(f format) string { return f.name })
}

// Write renders the report in the named format.
func (r *Report) Write(w io.Writer, name string, options Options) error {
	i := slices.Index(Formats(), name)
	if i < 0 {
		return fmt.Errorf("there is no report format %q", name)
	}
	var out bytes.Buffer
	if err := formats()[i].render(&out, r, options); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}
