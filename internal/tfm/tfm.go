// Package tfm reads target framework names, such as net8.0-windows, as NuGet does.
package tfm

// Family is a framework's identifier, as in $(TargetFrameworkIdentifier).
type Family string

// The families that matter here. Parse also knows the older ones.
const (
	Core        Family = ".NETCoreApp"
	Standard    Family = ".NETStandard"
	NetFx       Family = ".NETFramework"
	Unsupported Family = "Unsupported"
)

// Version has four parts; missing ones are 0.
type Version struct{ Major, Minor, Build, Revision int }

// Compare orders versions.
func (v Version) Compare(w Version) int { panic("TODO") }

// Framework is a parsed name.
type Framework struct {
	Name            string // as written, trimmed
	Family          Family
	Version         Version
	Platform        string // "windows" in net8.0-windows10.0.19041
	PlatformVersion Version
}

// Parse never fails: a name that NuGet does not know has the family Unsupported.
func Parse(name string) Framework { panic("TODO") }

// ParseList reads a TargetFrameworks value, without its blanks and repeats.
func ParseList(list string) []Framework { panic("TODO") }

// Suffix is the name from its "-" on, as written, or "".
func (f Framework) Suffix() string { panic("TODO") }

// CanUse reports whether a project for f can reference a library for library.
func (f Framework) CanUse(library Framework) bool { panic("TODO") }

// Nearest picks the library framework that a project for f would get, and reports whether there is one.
func (f Framework) Nearest(libraries []Framework) (Framework, bool) { panic("TODO") }
