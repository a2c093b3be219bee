// Package companion makes the files around the projects follow an upgrade: Dockerfiles, workflows, scripts and the
// like. What it cannot prove an edit for, it lists.
package companion

import (
	"context"

	"dotnet-base/bases"
	"dotnet-base/internal/draft"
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
}

// Follow proposes the edits to companion files, and reports what else still names the old framework or SDK.
// It leaves global.json, and the framework properties and conditions of MSBuild files, to its caller.
func Follow(ctx context.Context, d *draft.Draft, upgrade Upgrade) error { return nil }
