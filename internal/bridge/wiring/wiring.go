// Package wiring puts the bridge on disk and imports it from the user's files, finds what is wrong with it, and
// takes it out again. Everything here works on a draft's Current stage.
package wiring

import (
	"context"
	"slices"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/upgrade/plan"
)

// The rules of a Fault.
const (
	Missing   = "missing-bridge"
	Stale     = "stale-bridge"
	Edited    = "edited-bridge"
	Ignored   = "git-ignored-bridge"
	OldSDK    = "sdk-too-old-for-bridge"
	NotCopied = "docker-without-bridge"
)

const runBridge = "Run: dotnet base bridge"

// Fault is a reason why a real build would not obey a declared Base or Type.
type Fault struct {
	Rule            string
	At              diag.Position
	Message, Remedy string
	// Projects are those known to suffer from it.
	Projects []string
}

// Inspect finds the faults of the projects' bridge, and of the props files under the selected folders.
func Inspect(ctx context.Context, d *draft.Draft, projects []string) ([]Fault, error) {
	s, err := surveySite(ctx, d, projects, d.Repository.Folders)
	if err != nil {
		return nil, err
	}
	outside, err := s.outsideFaults(ctx)
	return slices.Concat(s.wiringFaults(), s.fileFaults(), outside), err
}

// Install writes the .base folder and wires it in for every selected project that declares a Base or Type, and
// applies its edits. It does nothing where nothing is declared.
func Install(ctx context.Context, d *draft.Draft) error {
	s, err := surveySite(ctx, d, d.Repository.Selected, d.Repository.Folders)
	if err != nil {
		return err
	}
	return s.install(ctx)
}

func (s *site) install(ctx context.Context) error {
	if err := s.connect(); err != nil {
		return err
	}
	// Only an evaluation can tell that the new imports are met, and in time.
	wired, err := surveySite(ctx, s.Draft, pathsOf(s.projects), s.Repository.Folders)
	if err != nil {
		return err
	}
	wired.report(plan.Error, wired.wiringFaults())
	return wired.refresh(ctx)
}

// Refresh brings a bridge that exists up to date, and reports a Base that is declared without one. It changes none of
// the user's files. The projects are those known to declare a Base or Type.
func Refresh(ctx context.Context, d *draft.Draft, projects []string) error {
	s, err := surveySite(ctx, d, projects, nil)
	if err != nil {
		return err
	}
	faults := s.wiringFaults()
	if len(s.folders()) == 0 && len(faults) > 0 {
		faults = []Fault{{
			Rule: Missing, At: faults[0].At, Remedy: runBridge,
			Message: "A Base or Type is declared, but there is no bridge, so dotnet build ignores it.",
		}}
	}
	s.report(plan.Warning, faults)
	return s.refresh(ctx)
}

// refresh writes the generated files, and warns of what would keep them from another machine.
func (s *site) refresh(ctx context.Context) error {
	s.writeFiles()
	outside, err := s.outsideFaults(ctx)
	if err != nil {
		return err
	}
	s.report(plan.Warning, outside)
	return s.Apply()
}

func (s *site) report(severity plan.Severity, faults []Fault) {
	for _, fault := range faults {
		s.Report(fault.At, plan.Finding{Rule: fault.Rule, Severity: severity, Message: fault.Message, Remedy: fault.Remedy})
	}
}
