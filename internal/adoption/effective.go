package adoption

import (
	"cmp"
	"path/filepath"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/diff"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
)

// sdkRange is the bands of the SDKs that may build a project.
type sdkRange struct{ oldest, newest bases.Version }

// sdkOf goes by global.json. Without one, it is any SDK from the project's newest framework to the one modelled here.
func (m *migration) sdkOf(p *project, evaluated survey.Build) (sdkRange, error) {
	file, err := m.globalJSON.Nearest(filepath.Dir(p.path))
	if file != nil && file.Band != (bases.Version{}) {
		band := later(file.Band, p.newestRelease())
		return sdkRange{band, band}, err
	}
	modelled, _ := bases.ParseVersion(evaluated.Property("NETCoreSdkVersion").Text)
	return sdkRange{p.newestRelease(), later(modelled, p.newestRelease())}, err
}

// newestRelease is the first band that can build all of the project's frameworks. It is zero for netstandard and
// .NET Framework.
func (p *project) newestRelease() (newest bases.Version) {
	for _, b := range p.builds {
		if f := tfm.Parse(b.Framework); f.Family == tfm.Core {
			newest = later(newest, bases.Version{Major: f.Version.Major, Minor: f.Version.Minor, Band: 100})
		}
	}
	return newest
}

func later(a, b bases.Version) bases.Version {
	if a.Compare(b) < 0 {
		return b
	}
	return a
}

// setting is a property in one build.
type setting struct {
	diff.Property
	supplied bool // by the Base or the Type
}

// isStated is false for a value that is left to the SDK, to a task or to the runtime.
func (s setting) isStated() bool { return s.Value != "" && (s.Explicit || s.supplied) }

// effective is the value that a build goes by under an SDK. It is "" if no value has the same effect.
func (p *project) effective(e *entry, s setting, sdk bases.Version) string {
	switch {
	case e.Trigger == bases.ByAnalysisLevel:
		level, err := bases.ParseVersion(s.Value)
		if !s.isStated() || err != nil {
			level = sdk
		}
		return p.catalog.levelInForce(level, sdk).String()
	case s.isStated():
		return s.Value
	case e.Trigger == bases.ByTemplate:
		return cmp.Or(s.Value, e.Old)
	case e.Trigger == bases.BySDK && sdk.Compare(e.Since) < 0:
		return e.Old // whatever the model of today's SDK says
	case e.Trigger == bases.BySDK:
		return cmp.Or(s.Value, e.Value)
	case e.PerProject && s.Value == "":
		return p.catalog.impliedBy(p.newestRelease(), e.Name)
	}
	return s.Value
}

// matters reports whether a property has any effect in a build. An outer one compiles nothing.
func (e *entry) matters(outer bool) bool {
	return !outer || e.PerProject || e.PerSolution || e.role == ofType || e.role == framework
}

// verdict says whether two values of a property have the same effect.
type verdict int

const (
	same verdict = iota
	sameOnOldestSDK
	different
)

func (p *project) judge(before, after setting, outer bool) verdict {
	if bridge.IsPlumbing(before.Name) {
		return same
	}
	e := p.catalog.find(before.Name)
	agreeOn := func(sdk bases.Version) bool {
		return strings.EqualFold(p.effective(e, before, sdk), p.effective(e, after, sdk))
	}
	switch {
	case e == nil || e.role == framework || before.Unknown != "" || after.Unknown != "":
		return different
	case strings.EqualFold(before.Value, after.Value):
		return same
	case p.reads(e.Name):
		return different
	case !e.matters(outer), e.Advice && !before.Explicit && !after.Explicit:
		return same
	case !agreeOn(p.sdk.oldest):
		return different
	case !agreeOn(p.sdk.newest):
		return sameOnOldestSDK
	}
	return same
}
