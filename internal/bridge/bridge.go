// Package bridge generates the .base folder: ordinary MSBuild that makes Base and Type work on today's SDK.
package bridge

import (
	"dotnet-base/bases"
	"dotnet-base/rewrite"
)

// Folder is the name of the generated folder.
const Folder = ".base"

// Bridge is the generated text for one set of Bases and Types. It is a msbuild.Bridge.
type Bridge struct{}

// New generates nothing until a file is asked for, so a run that meets no Base pays nothing. Nil is the built-in set.
func New(set *bases.Set) *Bridge { return &Bridge{} }

// File returns a generated file by its name in the folder, or nil.
func (b *Bridge) File(name string) *rewrite.Text { panic("TODO") }

// CheckBase says why version names no Base, or returns nil.
func (b *Bridge) CheckBase(version string) error { panic("TODO") }

// SdkOfType gives the SDK that a Type needs.
func (b *Bridge) SdkOfType(name string) (string, error) { panic("TODO") }
