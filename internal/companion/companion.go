// Package companion makes the files around the projects follow an upgrade: Dockerfiles, workflows, scripts and the
// like. What it cannot prove an edit for, it lists.
//
// Each file is a [page], which goes through [rules]. A rule finds the places that name a version, works out which
// projects each one is about, and proposes an edit, or settles the place as right, or leaves it to be listed.
package companion

import (
	"context"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/tfm"
)

// Upgrade is what the project files have been through. The draft's Original and Current show them before and after.
type Upgrade struct {
	Target *bases.Base
	// Projects are all in the repository whose frameworks are known, whether or not they change.
	Projects []Project
	// OldSDKs are the SDK versions that global.json files named, as written, and that now read NewSDK.
	OldSDKs []string
	NewSDK  string
}

// Project is the frameworks of one project, over all configurations and systems.
type Project struct {
	Path          string
	Before, After []tfm.Framework
	// Successors maps a name in Before to the new framework that follows it, whether it replaces it or joins it.
	Successors map[string]tfm.Framework
	// Packages are those that any build references. PinsIndirect is set if central versions hold for others as well.
	Packages     []string
	PinsIndirect bool
}

// Follow proposes the edits to companion files, and reports what else still names the old framework or SDK.
// It leaves global.json, and the framework properties and conditions of MSBuild files, to its caller.
func Follow(ctx context.Context, d *draft.Draft, upgrade Upgrade) error {
	f := newFollower(d, upgrade)
	f.listWorkloadVersions()
	if len(f.old) == 0 {
		return f.listOldSDKs(ctx)
	}
	if err := f.readPackages(ctx); err != nil {
		return err
	}
	query := textfile.Query{Needles: f.needles(), Skip: f.skips, Progress: d.Step("Reading other files")}
	listings, err := textfile.Scan(ctx, f.scanner, query, func(file *textfile.File) (listing, error) {
		p := newPage(f, file)
		if file.Editable() {
			for _, rule := range rules() {
				rule(p)
			}
			p.submit()
		}
		p.listMalformed()
		p.listTools()
		return listing{p.leftovers(), p.symbolUses()}, nil
	})
	if err != nil {
		return err
	}
	var all listing
	for _, one := range listings {
		all.leftovers, all.symbols = append(all.leftovers, one.leftovers...), append(all.symbols, one.symbols...)
	}
	f.listLeftovers(all.leftovers)
	f.listSymbols(all.symbols)
	f.listFrameworkNames()
	f.listLockFiles()
	return nil
}

// listing is what a page finds that is reported together with what others do.
type listing struct {
	leftovers []sighting
	symbols   []symbolUse
}

func rules() []func(*page) {
	return []func(*page){
		followImages,
		followBuildArguments,
		followInstalls,
		followDevContainerFeature,
		followVSComponents,
		followFrameworkOptions,
		followOutputPaths,
		followPackageLayout,
		followPublishProfile,
		listRuntimeVersions,
	}
}

func containsAny(text string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(text, part) {
			return true
		}
	}
	return false
}

func hasAnySuffix(text string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(text, suffix) {
			return true
		}
	}
	return false
}
