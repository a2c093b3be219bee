package companion

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/globaljson"
	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// follower is what all pages share. It does not change once they are being read.
type follower struct {
	draft    *draft.Draft
	scanner  *textfile.Scanner
	origins  *origins
	projects *projectIndex
	target   release
	sdk      version
	oldSDKs  []string
	// old are the releases that a project or a global.json has moved on from.
	old []release
	// scope holds the folders under which whatever names an old release is listed.
	scope map[string]bool
	// reported are the lines that the caller has findings about.
	reported map[plan.Location]bool
	// pins are the repository's global.json files, by folder.
	pins     map[string]sdkPin
	patterns func() leftoverPatterns
	matches  sync.Map // of matchesIn
	outputs  func() map[string]group
	// following caches, by name, whether a package's version follows .NET's.
	following sync.Map
	// outlines caches the outline of each project that has been asked about.
	outlines sync.Map
}

// sdkPin is a global.json as the upgrade leaves it.
type sdkPin struct {
	release release
	// movedFrom is the release that it named before, if that has changed.
	movedFrom release
	// oneBand is set if no SDK of a later feature band will do.
	oneBand bool
}

func (p sdkPin) moved() bool { return p.movedFrom != release{} }

func newFollower(d *draft.Draft, upgrade Upgrade) *follower {
	f := &follower{
		draft:    d,
		scanner:  textfile.NewScanner(d.Repository.Root, d.Repository.Files(), d.Current.Tree),
		origins:  &origins{draft: d},
		projects: newProjectIndex(d.Repository, upgrade.Projects),
		target:   releaseOfBand(upgrade.Target.Version),
		oldSDKs:  upgrade.OldSDKs,
		scope:    map[string]bool{},
		reported: d.ReportedLines(),
		pins:     map[string]sdkPin{},
	}
	f.outputs = sync.OnceValue(f.readOutputs)
	f.patterns = sync.OnceValue(f.compileLeftoverPatterns)
	var given bool
	if f.sdk, given = parseVersion(upgrade.NewSDK); !given || !f.sdk.isExact() {
		f.sdk, _ = parseVersion(upgrade.Target.Version.String())
	}
	f.old = f.oldReleases()
	f.readScope()
	f.readPins()
	f.readUnknownProjects()
	return f
}

// readUnknownProjects takes a project whose frameworks are not known to target any old one that its file names, so
// that CI does not lose a runtime which it may need.
func (f *follower) readUnknownProjects() {
	for _, project := range f.projects.all {
		if project.isKnown() {
			continue
		}
		if text, err := f.draft.Current.ReadText(project.Path); err == nil {
			for _, r := range f.old {
				f.projects.targeted[r] = f.projects.targeted[r] || strings.Contains(textfile.Fold(text.String()), r.framework())
			}
		}
	}
}

func (f *follower) oldReleases() []release {
	var old []release
	for _, project := range f.projects.all {
		old = append(old, project.succeeded()...)
	}
	for _, sdk := range f.oldSDKs {
		if v, ok := parseVersion(sdk); ok {
			old = append(old, v.release)
		}
	}
	old = slices.DeleteFunc(old, func(r release) bool { return !r.before(f.target) })
	slices.SortFunc(old, release.compare)
	return slices.Compact(old)
}

// readPins passes over a global.json with a fault, which is for the caller to report.
func (f *follower) readPins() {
	original, current := globaljson.NewFinder(f.draft.Original.Tree), globaljson.NewFinder(f.draft.Current.Tree)
	for _, path := range f.draft.Repository.Files() {
		if filepath.Base(path) != "global.json" {
			continue
		}
		folder := filepath.Dir(path)
		before, errBefore := original.Nearest(folder)
		after, errAfter := current.Nearest(folder)
		if errBefore != nil || errAfter != nil || before == nil || after == nil {
			continue
		}
		pin := sdkPin{release: releaseOfBand(after.Band), oneBand: !after.RollsToLaterBands()}
		if old := releaseOfBand(before.Band); old != pin.release {
			pin.movedFrom = old
		}
		f.pins[folder] = pin
	}
}

// pinFor finds the global.json that governs commands in folder, and the folder that it lies in.
func (f *follower) pinFor(folder string) (sdkPin, string) {
	for folder := range f.projects.foldersUp(folder) {
		if pin, found := f.pins[folder]; found {
			return pin, folder
		}
	}
	return sdkPin{}, ""
}

// needs reports whether any project still targets r, or any global.json still asks for its SDK.
func (f *follower) needs(r release) bool {
	for _, pin := range f.pins {
		if pin.release == r {
			return true
		}
	}
	return f.projects.targeted[r]
}

// needles are substrings of which a file must hold one to be of any interest.
func (f *follower) needles() []string {
	needles := []string{"dotnet"}
	for _, r := range f.old {
		major := strconv.Itoa(r.major)
		needles = append(needles, r.String(), major+".x", "net"+major, "net "+major, "core"+major, strings.ReplaceAll(r.String(), ".", "_"))
	}
	return needles
}
