package upgrade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/tfm"
	"dotnet-base/upgrade/plan"
)

// reportProjects gives a row to each project that was selected or that an edit has reached.
func (u *upgrader) reportProjects(context.Context) error {
	var moved []*project
	for _, p := range u.projects {
		switch {
		case len(p.successors) > 0 || p.movesBase():
			moved = append(moved, p)
			u.reportMoved(p)
		case !p.selected:
		case p.skipped != "":
			u.rows[p.path] = plan.Project{Status: plan.Skipped, Reason: p.skipped}
		default:
			u.rows[p.path] = plan.Project{Status: plan.Unchanged, From: frameworkNames(p.frameworksBefore), Reason: u.whyUnchanged(p)}
		}
	}
	u.reportExpiredPins(moved)
	u.reportFloatingValues()
	u.reportRuntimeChanges(moved)
	return nil
}

func (u *upgrader) addRows(context.Context) error {
	for path, row := range u.rows {
		u.AddProject(path, row)
	}
	return nil
}

func (u *upgrader) reportMoved(p *project) {
	row := plan.Project{Status: plan.Changed, From: frameworkNames(p.frameworksBefore), To: frameworkNames(frameworksOf(p.after))}
	if p.movesBase() {
		row.From, row.To = "Base "+p.base.version.String(), "Base "+u.options.To.String()
	}
	u.rows[p.path] = row
	u.reportExplicitFramework(p)
	if !p.selected {
		u.Report(diag.Position{File: p.path}, plan.Finding{
			Rule: "shared-edit", Severity: plan.Warning,
			Message: "This project was not selected, but it moves too: it takes its framework or Base from a file that changes.",
		})
	}
	u.reportPlatformVersions(p)
	for _, unread := range p.unread {
		u.Report(unread.At, plan.Finding{
			Rule: "unread-import", Severity: plan.Warning,
			Message: fmt.Sprintf("The proof does not cover all of this project: %s.", unread.Reason),
			Remedy:  fmt.Sprintf("Check that it supports %s.", u.target.Framework),
		})
	}
}

// reportExplicitFramework says why a project whose Base has moved may not have moved with it.
func (u *upgrader) reportExplicitFramework(p *project) {
	newest := newestBase(p.frameworksAfter())
	if p.movesBase() && len(p.heads) > 0 && !u.options.KeepFramework && newest.Major > 0 && newest.Major < u.options.To.Major {
		u.Report(p.heads[0].position(p), plan.Finding{
			Rule: "explicit-framework", Severity: plan.Note,
			Message: "This framework is your own, so it stays although the Base moves.",
			Remedy:  fmt.Sprintf("To move it too, name %s, or remove it and let the Base supply it.", u.target.Framework),
		})
	}
}

// reportPlatformVersions warns of names such as net10.0-ios17.0. Only Windows keeps its versions from release to
// release; the others come with workloads, and which those support cannot be known here.
func (u *upgrader) reportPlatformVersions(p *project) {
	for _, h := range p.heads {
		for _, framework := range h.frameworks {
			next, moves := p.successors[framework.Name]
			if moves && next.PlatformVersion != (tfm.Version{}) && !strings.EqualFold(next.Platform, "windows") {
				u.Report(h.position(p), plan.Finding{
					Rule: "platform-version", Severity: plan.Warning,
					Message: fmt.Sprintf("%s keeps its version of %s, which the new workload may not support.", next.Name, next.Platform),
					Remedy:  "If the build stops with NETSDK1140, name one of the versions that the error lists.",
				})
			}
		}
	}
}

func (u *upgrader) whyUnchanged(p *project) string {
	switch newest := newestBase(p.frameworksBefore); {
	case p.base != nil:
		return "its Base is already " + p.base.version.String()
	case newest == bases.Version{}:
		return "netstandard and .NET Framework stay as they are"
	case newest.Major >= u.options.To.Major:
		return fmt.Sprintf("it already targets .NET %d", newest.Major)
	case p.keepsOld != nil:
		return p.keepsOld.name() + " refers to it and still builds for its framework"
	}
	return "its framework is kept"
}

// reportExpiredPins lists the pins of earlier upgrades that the target no longer honours.
func (u *upgrader) reportExpiredPins(moved []*project) {
	for _, file := range filesOf(moved) {
		for _, group := range pin.Groups(file) {
			for _, earlier := range group.Pins {
				if reason := u.Bases.Expired(earlier.Name, earlier.Value, u.options.To); reason != "" {
					u.Report(earlier.Element.Position(), pin.Expired(earlier.Name, reason))
				}
			}
		}
	}
}

// reportRuntimeChanges says what no property can hold back, for each release that some project passes.
func (u *upgrader) reportRuntimeChanges(moved []*project) {
	oldest := u.options.To.Major
	for _, p := range moved {
		for name := range p.successors {
			oldest = min(oldest, tfm.Parse(name).Version.Major)
		}
	}
	var listed []string
	for _, base := range u.Bases.Bases() {
		if major := base.Version.Major; oldest < major && major <= u.options.To.Major && base.BreaksURL != "" && !slices.Contains(listed, base.BreaksURL) {
			listed = append(listed, base.BreaksURL)
			u.Report(diag.Position{}, plan.Finding{
				Rule: "runtime-changes", Severity: plan.Note, URL: base.BreaksURL,
				Message: fmt.Sprintf(".NET %d also changes the runtime and libraries in ways that no property undoes. Run your tests.", major),
			})
		}
	}
	if u.target.Unverified && len(moved) > 0 {
		u.Report(diag.Position{}, plan.Finding{
			Rule: "unverified-base", Severity: plan.Note,
			Message: fmt.Sprintf("Base %s comes from documentation, and is not checked against a real SDK.", u.target.Version),
		})
	}
}
