package tfm

import (
	"cmp"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
)

// CanUse reports whether a project for f can reference a library for library. The fallback to .NET Framework
// libraries that restore allows with a warning does not count. A portable profile matches only itself.
func (f Framework) CanUse(library Framework) bool {
	switch {
	case f.Family == anyFamily || library.Family == anyFamily:
		return true
	case f.Family == Unsupported || library.Family == Unsupported:
		return f.Family == library.Family
	case library.Family == agnostic:
		return true
	}
	return f.covers(library) || f.succeeds(library) || slices.ContainsFunc(uses(), func(l link) bool {
		return f.Family == l.project.Family && f.Version.Compare(l.project.Version) >= 0 && l.library.covers(library)
	})
}

// covers is CanUse within one family.
func (f Framework) covers(library Framework) bool {
	if f.Family != library.Family || f.Version.Compare(library.Version) < 0 || f.profile() != library.profile() {
		return false
	}
	return library.Platform == "" ||
		strings.EqualFold(f.Platform, library.Platform) && f.PlatformVersion.Compare(library.PlatformVersion) >= 0
}

// profile is empty for the two profiles that NuGet takes for the whole .NET Framework.
func (f Framework) profile() string {
	profile := strings.ToLower(f.Profile)
	if f.Family == NetFx && (profile == "client" || profile == "full") {
		return ""
	}
	return profile
}

// succeeds reports whether f's platform took over from library's family, as net6.0-android did from MonoAndroid.
func (f Framework) succeeds(library Framework) bool {
	return f.Platform != "" && slices.ContainsFunc(succeeds(), func(l link) bool {
		return library.Family == l.library.Family && f.covers(l.project)
	})
}

// Nearest picks the library framework that a project for f would get, and reports whether there is one.
func (f Framework) Nearest(libraries []Framework) (Framework, bool) {
	usable := lists.Filter(libraries, f.CanUse)
	if len(usable) == 0 {
		return Framework{}, false
	}
	return slices.MaxFunc(usable, func(a, b Framework) int {
		return cmp.Or(
			cmp.Compare(f.kinship(a), f.kinship(b)),
			a.Version.Compare(b.Version),
			cmp.Compare(len(a.Platform), len(b.Platform)), // it is f's or none
			a.PlatformVersion.Compare(b.PlatformVersion))
	}), true
}

// kinship ranks a usable library before versions are compared: the higher, the nearer.
func (f Framework) kinship(library Framework) int {
	switch {
	case library.Family == f.Family && library.Version.Major > firstUnified:
		return 5
	case f.succeeds(library):
		return 4
	case library.Family == f.Family:
		return 3
	case library.Family == anyFamily || library.Family == agnostic:
		return 0
	case library.Family == Standard:
		return 1
	}
	return 2
}
