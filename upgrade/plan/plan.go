// Package plan holds what a migration would do to one repository. A preview and a write come from the same Plan.
package plan

import "dotnet-base/bases"

// Input is what every migration starts from.
type Input struct {
	// Paths are folders, projects, props files or solutions, all in one repository.
	Paths []string
	// Bases is nil for the built-in ones.
	Bases *bases.Set
	// Progress, if not nil, is told how far each step has come. It may be called from several goroutines.
	Progress func(step string, done, total int)
}

// Plan is the result for one repository. Its paths are relative to Root, with forward slashes.
type Plan struct {
	Root     string    `json:"-"`
	Outcome  Outcome   `json:"outcome"`
	Projects []Project `json:"projects"`
	Defaults []Default `json:"defaults"`
	Files    []File    `json:"files"`
	Findings []Finding `json:"findings"`
	// Read are the files that the plan rests on but leaves as they are.
	Read []File `json:"-"`
}

// Outcome is the verdict on a repository.
type Outcome string

// The outcomes.
const (
	Changes     Outcome = "changes"
	NothingToDo Outcome = "nothing-to-do"
	Refused     Outcome = "refused" // Files is empty, and an Error finding says why
)

// Project says what happens to one project.
type Project struct {
	Path   string `json:"path"`
	Status Status `json:"status"`
	// From and To are what changes, in the migration's terms: frameworks, a Base, an output folder.
	From   string `json:"from,omitempty"`
	To     string `json:"to,omitempty"`
	Reason string `json:"reason,omitempty"` // why it is skipped or unchanged
}

// Status is what a plan does to a project.
type Status string

// The statuses.
const (
	Changed   Status = "changed"
	Unchanged Status = "unchanged"
	Skipped   Status = "skipped"
)

// Default is a build default that moves, and what the plan does about it.
type Default struct {
	Property    string   `json:"property"`
	Old         string   `json:"old"` // several old values are joined with ", "
	New         string   `json:"new"`
	Handling    Handling `json:"handling"`
	Reason      string   `json:"reason,omitempty"` // why it is not pinned, or since when it is
	Security    bool     `json:"security"`
	Description string   `json:"description"`
	URL         string   `json:"url,omitempty"`
	Projects    []string `json:"projects"`
	PinnedIn    []string `json:"pinnedIn"`
}

// Handling is what becomes of a changed default.
type Handling string

// The ways to handle a changed default.
const (
	Pinned    Handling = "pinned"
	Accepted  Handling = "accepted"   // the user asked for the new value
	Advice    Handling = "advice"     // a pin would do harm or nothing
	NotPinned Handling = "not-pinned" // no pin can be proved right
)

// File is a file that the plan edits, creates or deletes.
type File struct {
	Path    string   `json:"path"`
	Reasons []string `json:"reasons"`
	// Before and After are the stored bytes. Nil stands for no file.
	Before []byte `json:"-"`
	After  []byte `json:"-"`
}

// Finding is something that a person should know or do.
type Finding struct {
	Rule     string   `json:"rule"` // a stable id, such as "framework-in-untaken-branch"
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	Remedy   string   `json:"remedy,omitempty"`
	URL      string   `json:"url,omitempty"`
	// Location is in the file as it was before the plan. It is zero for a finding about the whole repository.
	Location Location   `json:"location,omitzero"`
	Related  []Location `json:"related,omitempty"`
}

// Severity says what a finding asks of its reader.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // the plan is refused
	Warning Severity = "warning" // needs a human
	Note    Severity = "note"
)

// Location is a place in a file. Line and Column count from 1, and are 0 when they do not apply.
type Location struct {
	Path   string `json:"path"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}
