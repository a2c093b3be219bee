package wiring

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/globaljson"
)

// outsideFaults are those that lie outside MSBuild's files, and are left to a person.
func (s *site) outsideFaults(ctx context.Context) ([]Fault, error) {
	docker, err := s.dockerFaults(ctx)
	return slices.Concat(s.gitFaults(), s.sdkFaults(), docker), err
}

// gitFaults finds a folder that a pattern such as ".*" would keep out of the next commit.
func (s *site) gitFaults() (faults []Fault) {
	for _, folder := range s.folders() {
		files := s.filesIn(folder)
		if i := slices.IndexFunc(files, func(g generated) bool { return s.Repository.Ignores(g.path) }); i >= 0 {
			faults = append(faults, Fault{
				Rule: Ignored, At: diag.Position{File: files[i].path}, Projects: s.importersOf(folder),
				Message: "Git ignores this file of the bridge, so no other clone would build.",
				Remedy:  "Run: git add --force " + s.Repository.Rel(folder),
			})
		}
	}
	return faults
}

// sdkFaults finds a global.json that holds a project with a Base to an SDK that the bridge is not made for.
func (s *site) sdkFaults() (faults []Fault) {
	finder := globaljson.NewFinder(s.Current.Tree)
	for _, p := range s.projects {
		if !p.hasBase {
			continue
		}
		// One that cannot be read names no SDK that is known.
		pinned, _ := finder.Nearest(filepath.Dir(p.path))
		if pinned == nil || pinned.Version == "" || pinned.Band.Major >= bridge.OldestSDK || pinned.RollsToLaterMajors() {
			continue
		}
		i := slices.IndexFunc(faults, func(f Fault) bool { return f.At == pinned.VersionAt })
		if i < 0 {
			i, faults = len(faults), append(faults, Fault{
				Rule: OldSDK, At: pinned.VersionAt,
				Message: fmt.Sprintf("The bridge is not known to work with SDK %s.", pinned.Version),
				Remedy:  fmt.Sprintf("Name SDK %d or a later one, which builds older frameworks too.", bridge.OldestSDK),
			})
		}
		faults[i].Projects = append(faults[i].Projects, p.path)
	}
	return faults
}
