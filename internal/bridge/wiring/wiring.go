// Package wiring puts the bridge on disk and imports it from the user's files, finds what is wrong with it, and
// takes it out again. Everything here works on a draft's Current stage.
package wiring

import (
	"context"

	"dotnet-base/internal/draft"
)

// Install writes the .base folder and wires it in for every selected project that declares a Base or Type, and
// applies its edits. It does nothing where nothing is declared.
func Install(ctx context.Context, d *draft.Draft) error { return nil } // TODO

// Refresh brings a bridge that exists up to date, and reports a Base that is declared without one.
// The projects are those known to declare a Base or Type.
func Refresh(ctx context.Context, d *draft.Draft, projects []string) error { return nil } // TODO

// Remove takes out the imports and the .base folder, unless a project still declares a Base or Type, and applies its edits.
func Remove(ctx context.Context, d *draft.Draft) error { return nil } // TODO
