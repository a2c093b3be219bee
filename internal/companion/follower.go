package companion

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/textfile"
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
	// pins are the repository's global.json files, by folder.
	pins     map[string]sdkPin
	patterns func() leftoverPatterns
	// following caches, by name, whether a package's version follows .NET's.
	following sync.Map
}

// sdkPin is a global.json as the upgrade leaves it.
type sdkPin struct {
	release release
	// movedFrom is the release that it named before, if that has changed.
	movedFrom release
}

func (p sdkPin) moved() bool { return p.movedFrom != release{} }

func newFollower(d *draft.Draft, upgrade Upgrade) *follower {
	f := &follower{
		draft:    d,
		scanner:  textfile.NewScanner(d.Repository.Root, d.Repository.Files(), d.Current.Tree),
		origins:  &origins{draft: d},
		projects: newProjectIndex(d.Repository.Root, upgrade.Projects),
		target:   release{upgrade.Target.Version.Major, upgrade.Target.Version.Minor},
		oldSDKs:  upgrade.OldSDKs,
		pins:     map[string]sdkPin{},
	}
	f.patterns = sync.OnceValue(f.compileLeftoverPatterns)
	var given bool
	if f.sdk, given = parseVersion(upgrade.NewSDK); !given || !f.sdk.isExact() {
		f.sdk, _ = parseVersion(upgrade.Target.Version.String())
	}
	for _, project := range f.projects.all {
		f.old = append(f.old, project.succeeded()...)
	}
	for _, sdk := range upgrade.OldSDKs {
		if v, ok := parseVersion(sdk); ok {
			f.old = append(f.old, v.release)
		}
	}
	f.old = slices.DeleteFunc(f.old, func(r release) bool { return !r.before(f.target) })
	slices.SortFunc(f.old, release.compare)
	f.old = slices.Compact(f.old)
	for _, path := range d.Repository.Files() {
		if filepath.Base(path) == "global.json" {
			pin := sdkPin{release: pinnedRelease(d.Current, path)}
			if before := pinnedRelease(d.Original, path); before != pin.release {
				pin.movedFrom = before
			}
			f.pins[filepath.Dir(path)] = pin
		}
	}
	return f
}

// pinnedRelease is the zero release if the file names no SDK. Its faults are for the caller to report.
func pinnedRelease(stage draft.Stage, path string) release {
	text, err := stage.ReadText(path)
	if err != nil {
		return release{}
	}
	v, _ := parseVersion(textfile.ParseJSON(text).Get("sdk", "version").String())
	return v.release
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
