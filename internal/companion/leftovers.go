package companion

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// leftover is a kind of thing that a file still says.
type leftover struct {
	release     release
	isFramework bool
	isBeside    bool // it is about projects that keep the release beside the new one
}

// sighting is a finding and the lines of one file that it is about.
type sighting struct {
	plan.Finding
	kind   textfile.Kind
	places []diag.Position
}

// listLeftovers gives one finding for each release in a file. Files of unknown syntax that share a folder and an
// extension, such as an editor's run configurations, share the finding too.
func (f *follower) listLeftovers(sightings []sighting) {
	type key struct {
		files, message, remedy string
		severity               plan.Severity
	}
	merged := map[key]sighting{}
	for _, one := range sightings {
		files := one.places[0].File
		if one.kind == textfile.Other {
			files = filepath.Join(filepath.Dir(files), "*"+filepath.Ext(files))
		}
		k := key{files, one.Message, one.Remedy, one.Severity}
		one.places = append(merged[k].places, one.places...)
		merged[k] = one
	}
	for _, one := range merged {
		f.reportAtAll(one.places, one.Finding)
	}
}

// leftovers finds what still names an old release and no rule has dealt with.
func (p *page) leftovers() []sighting {
	places := map[leftover][]diag.Position{}
	onlyComments := map[leftover]bool{}
	for _, name := range append(p.suspectNames(), p.matchedNames()...) {
		span, found := name.Span, name.leftover
		found.isBeside = overlapsAny(span, p.beside)
		if overlapsAny(span, p.settled) || !p.isWorthListing(span, found) {
			continue
		}
		if at, written := p.origins.position(p.file.Path, span.Start); !written {
			onlyComments[found] = (places[found] == nil || onlyComments[found]) && p.file.InComment(span.Start)
			places[found] = append(places[found], at)
		}
	}
	var sightings []sighting
	for found, at := range places {
		finding := p.leftoverFinding(found)
		if p.file.Malformed() {
			finding.Remedy = "The file does not parse, so it is not edited. " + finding.Remedy
		}
		if onlyComments[found] || p.file.Kind == textfile.Prose {
			finding.Severity = plan.Note
		}
		sightings = append(sightings, sighting{finding, p.file.Kind, at})
	}
	return sightings
}

func (p *page) leftoverFinding(found leftover) plan.Finding {
	rule, old, next := "old-version", ".NET "+found.release.String(), p.target.String()
	if found.isFramework {
		rule, old, next = "old-framework", found.release.framework(), p.target.framework()
	}
	finding := plan.Finding{Rule: rule, Severity: plan.Warning, Message: "This still names " + old}
	switch near := p.projects.near(p.folder()); {
	case !p.projects.targeted[found.release]:
		finding.Message += ", which no project targets."
		finding.Remedy = fmt.Sprintf("Change it to %s, unless it is about something else.", next)
	case !found.isBeside && (!near.targets(found.release) || near.left(found.release)):
		finding.Message += ", which some projects keep and some do not."
		finding.Remedy = fmt.Sprintf("Change it to %s if it is about one that has moved.", next)
	default:
		finding.Severity = plan.Note
		finding.Message += fmt.Sprintf(", which the projects keep beside %s.", next)
		finding.Remedy = "Decide whether it should cover the new version too."
	}
	return finding
}

// oldName is a place that names an old release.
type oldName struct {
	rewrite.Span
	leftover
}

// suspectNames are the old names that rules have come across.
func (p *page) suspectNames() []oldName {
	var names []oldName
	for _, t := range p.suspects {
		spans := t.spans()
		if len(spans) > 0 && !slices.ContainsFunc(spans, func(span rewrite.Span) bool { return overlapsAny(span, p.settled) }) {
			names = append(names, oldName{spans[len(spans)-1], leftover{release: p.oldReleaseIn(t.text()), isFramework: strings.HasPrefix(textfile.Fold(t.text()), "net")}})
		}
	}
	return names
}

// isWorthListing passes over what is about projects that have not changed, what is history, and what the caller reports.
func (p *page) isWorthListing(span rewrite.Span, found leftover) bool {
	near, line := p.projects.near(p.folder()), p.file.Text.Slice(p.file.Text.Line(span.Start))
	pin, _ := p.pinFor(p.folder())
	isGone := !p.needs(found.release)
	// A project that moves may name the framework of another: a test that starts a sample, say.
	isAffected := near.succeeded(found.release) || near.changed() && p.projects.left[found.release]
	switch {
	case found.release == release{}:
		return false
	case !isGone && !isAffected && (found.isFramework || pin.movedFrom != found.release):
		return false
	case found.isFramework && strings.Contains(textfile.Fold(line), p.target.framework()):
		return false // a list that has the new one too
	case containsAny(textfile.Fold(line), "$(pkg", "$(nugetpackageroot)", ".nuget/packages/", `.nuget\packages\`, "/_packaging/"):
		return false // a folder of a package, or the name of a feed
	case p.file.InComment(span.Start):
		return found.isFramework && p.file.Kind != textfile.Source && !near.targets(found.release)
	case p.file.Kind == textfile.Source:
		return found.isFramework || strings.Contains(line, "dotnet/")
	case p.file.Kind == textfile.Prose:
		return (near.succeeded(found.release) || pin.movedFrom == found.release) && (!found.isFramework || !near.targets(found.release))
	case p.file.Kind == textfile.MSBuild || p.file.Kind == textfile.Nuspec:
		return !slices.ContainsFunc(p.file.Words(), func(word *textfile.Word) bool { return overlap(word.Span, span) && p.isAccountedFor(word, found) })
	}
	return true
}

// isAccountedFor recognises, in an MSBuild file, the frameworks that are right or that the caller has reported, and
// the versions of packages.
func (p *page) isAccountedFor(word *textfile.Word, found leftover) bool {
	key, text := textfile.Fold(word.Key), textfile.Fold(word.Text)
	switch {
	case !found.isFramework:
		return hasAnySuffix(key, "@version", "@versionoverride", "@include", "@label") || strings.HasSuffix(key, "version") && !strings.Contains(key, "sdk")
	case p.isReported(word.Start) || word.Element != nil && p.isReported(word.Element.Outer.Start):
		return true
	case isCondition(word) && strings.Contains(text, "istargetframeworkcompatible"):
		return true // a threshold, which later frameworks meet too
	}
	return (isCondition(word) && strings.Contains(text, "targetframework") || key == "targetframework" || key == "targetframeworks") &&
		p.projects.near(p.folder()).targets(found.release)
}

func (p *page) isReported(offset int) bool {
	at, _ := p.origins.position(p.file.Path, offset)
	at.Column = 0
	return p.reported[p.draft.Location(at)]
}

// listOldSDKs serves a move to another band of the same release, which leaves only the SDK's exact version behind.
func (f *follower) listOldSDKs(ctx context.Context) error {
	if len(f.oldSDKs) == 0 {
		return nil
	}
	query := textfile.Query{Needles: f.oldSDKs, Skip: f.skips, Progress: f.draft.Step("Reading other files")}
	_, err := textfile.Scan(ctx, f.scanner, query, func(file *textfile.File) (struct{}, error) {
		var places []diag.Position
		for start, line := range linesOf(file.Text.String()) {
			// In an MSBuild file, the same number is a Base or the version of a package.
			if containsAny(line, f.oldSDKs...) && (file.Kind != textfile.MSBuild || strings.Contains(line, "dotnet/sdk:")) {
				at, _ := f.origins.position(file.Path, start)
				places = append(places, at)
			}
		}
		f.reportAtAll(places, plan.Finding{
			Rule: "old-version", Severity: plan.Warning, Message: "This still names the SDK that global.json asked for.",
			Remedy: fmt.Sprintf("Change it to %s, unless it is about something else.", f.sdk),
		})
		return struct{}{}, nil
	})
	return err
}

// listMalformed reports a pipeline that installs .NET and does not parse. Its versions are bare, so no pattern finds them.
func (p *page) listMalformed() {
	if p.file.Kind != textfile.Pipeline || !p.file.Malformed() {
		return
	}
	if at := strings.Index(textfile.Fold(p.file.Text.String()), "usedotnet@"); at >= 0 {
		p.report(at, plan.Finding{
			Rule: "malformed-file", Severity: plan.Warning, Message: "This pipeline does not parse as YAML, so it is not edited.",
			Remedy: fmt.Sprintf("Mend it, and have it install .NET %s.", p.target),
		})
	}
}
