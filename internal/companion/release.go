package companion

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/tfm"
)

// release is a version of .NET, such as 8.0.
type release struct{ major, minor int }

func (r release) String() string { return fmt.Sprintf("%d.%d", r.major, r.minor) }

// firstUnified is the release that dropped "Core" from its name.
const firstUnified = 5

// framework is the name of the release's target framework.
func (r release) framework() string {
	if r.major < firstUnified {
		return "netcoreapp" + r.String()
	}
	return "net" + r.String()
}

func (r release) compare(other release) int {
	return cmp.Or(cmp.Compare(r.major, other.major), cmp.Compare(r.minor, other.minor))
}

func (r release) before(other release) bool { return r.compare(other) < 0 }

// releaseOf is the zero release for a framework that is not .NET or .NET Core.
func releaseOf(framework tfm.Framework) release {
	if framework.Family != tfm.Core {
		return release{}
	}
	return release{framework.Version.Major, framework.Version.Minor}
}

func releaseOfBand(band bases.Version) release { return release{band.Major, band.Minor} }

// version is a version of the SDK or a runtime as an installer takes it: 8, 8.x, 8.0, 8.0.x, 8.0.4xx or 8.0.403.
type version struct {
	release
	parts []string // the last keeps any prerelease label
}

var versionPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\d{1,2}(\.[x*]|\.\d(\.([x*]|\dxx|\d+(-[\w.]+)?))?)?$`)
})

func parseVersion(text string) (version, bool) {
	if !versionPattern().MatchString(text) {
		return version{}, false
	}
	v := version{parts: strings.SplitN(text, ".", 3)}
	v.major, _ = strconv.Atoi(v.parts[0])
	if len(v.parts) > 1 {
		v.minor, _ = strconv.Atoi(v.parts[1]) // a wildcard counts as 0
	}
	return v, true
}

func (v version) String() string { return strings.Join(v.parts, ".") }

func (v version) isExact() bool { return len(v.parts) == 3 && !strings.ContainsAny(v.parts[2], "xX*") }

func (v version) isBand() bool {
	return len(v.parts) == 3 && strings.HasSuffix(strings.ToLower(v.parts[2]), "xx")
}

// successor writes the target in the form of v. A runtime's patch has no counterpart that is known here, so it floats.
func (f *follower) successor(v version) string {
	const lowestSDKPatch = 3 // digits
	switch {
	case v.isBand():
		return fmt.Sprintf("%s.%sxx", f.target, f.sdk.parts[2][:1])
	case v.isExact() && len(v.parts[2]) >= lowestSDKPatch && !strings.HasPrefix(v.parts[2], "0"):
		return f.sdk.String()
	case v.isExact():
		return f.target.String() + ".x"
	}
	parts := append([]string{strconv.Itoa(f.target.major)}, v.parts[1:]...)
	if len(parts) > 1 && !strings.ContainsAny(parts[1], "xX*") {
		parts[1] = strconv.Itoa(f.target.minor)
	}
	return strings.Join(parts, ".")
}
