package artifacts

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/xmldoc"
)

func outputProperties() []string {
	return []string{
		"OutputPath", "OutDir", "BaseOutputPath", "IntermediateOutputPath", "BaseIntermediateOutputPath",
		"MSBuildProjectExtensionsPath", "PublishDir", "PackageOutputPath",
	}
}

func isOutputProperty(name string) bool { return lists.IsOneOf(name, outputProperties()...) }

func readsOutputProperty(element *xmldoc.Element) bool {
	return slices.ContainsFunc(propertiesIn(element.Value()), isOutputProperty)
}

// propertiesIn lists what stands in each $(...) of a value. A function call is listed as far as its first ")".
func propertiesIn(value string) []string {
	var names []string
	for _, part := range strings.Split(value, "$(")[1:] {
		name, _, _ := strings.Cut(part, ")")
		names = append(names, name)
	}
	return names
}

// intent is why a project sets an output property.
type intent int

const (
	// deliberate output goes to a place of the project's choice, and must still land there.
	deliberate intent = iota
	// restated only spells out the classic default, and would silently win over the layout.
	restated
	// homeMade gives each project a folder in a central place, which is what the layout is for.
	homeMade
)

// override is an assignment to an output property, as one project sees it, whether or not its condition ever holds.
type override struct {
	*xmldoc.Element
	intent intent
}

func (o override) goes() bool { return o.intent != deliberate }

func (p *project) readOverrides(builds []survey.Build) []override {
	var overrides []override
	for _, element := range p.properties() {
		if isOutputProperty(element.Name) && filepath.Ext(element.Document.Path) != ".pubxml" {
			overrides = append(overrides, override{element, p.intentOf(element, builds)})
		}
	}
	return overrides
}

func (p *project) intentOf(element *xmldoc.Element, builds []survey.Build) intent {
	inAll := func(holds func(folder string) bool) bool {
		return !slices.ContainsFunc(builds, func(b survey.Build) bool {
			value, unknown, err := b.Expand(strings.TrimSpace(element.Value()), element.Document)
			return err != nil || unknown != nil || !holds(ospath.Host().Resolve(p.dir(), value))
		})
	}
	// Any other property may have another value on another machine, and then the folder is not the default.
	isFixed := !slices.ContainsFunc(propertiesIn(element.Value()), func(name string) bool {
		return !lists.IsOneOf(name, "Configuration", "ConfigurationName", "Platform", "PlatformName", "PlatformTarget", "TargetFramework",
			"RuntimeIdentifier", "MSBuildProjectDirectory", "MSBuildThisFileDirectory", "BaseOutputPath", "BaseIntermediateOutputPath")
	})
	switch {
	case isFixed && inAll(func(folder string) bool { return p.isClassicDefault(element.Name, folder) }):
		return restated
	case lists.IsOneOf(element.Name, "BaseOutputPath", "BaseIntermediateOutputPath", "MSBuildProjectExtensionsPath") &&
		element.Document.Path != p.path && !mentionsTeamBuild(element) && p.applies(element) &&
		inAll(func(folder string) bool { return hasSegment(relative(p.dir(), folder), p.stem()) }):
		return homeMade
	}
	return deliberate
}

// isClassicDefault reports whether folder is the project's bin or obj, or is named there after nothing but the build.
func (p *project) isClassicDefault(property, folder string) bool {
	segments := strings.Split(relative(p.dir(), folder), "/")
	top := "bin"
	if lists.IsOneOf(property, "IntermediateOutputPath", "BaseIntermediateOutputPath", "MSBuildProjectExtensionsPath") {
		top = "obj"
	}
	return strings.EqualFold(segments[0], top) && !slices.ContainsFunc(segments[1:], func(name string) bool {
		return !p.namesBuild(name) && !(lists.IsOneOf(property, "PublishDir") && lists.IsOneOf(name, "publish"))
	})
}

// namesBuild reports whether a folder's name is a configuration, a platform, a framework or a runtime.
func (p *project) namesBuild(name string) bool {
	return isConfiguration(name) || isPlatform(name) || isRuntime(name) || p.hasFramework(name) ||
		lists.IsOneOf(name, p.configurations...) || lists.IsOneOf(name, p.platforms...)
}

func (p *project) hasFramework(name string) bool {
	return slices.ContainsFunc(p.builds, func(b build) bool { return strings.EqualFold(b.Framework, name) })
}

func (p *project) applies(element *xmldoc.Element) bool {
	return slices.ContainsFunc(p.builds, func(b build) bool { return slices.Contains(b.overrides, element) })
}

// choosesOutput reports whether a build of the project goes to a folder of its choice.
func (p *project) choosesOutput() bool {
	return slices.ContainsFunc(p.overrides, func(o override) bool {
		return !o.goes() && lists.IsOneOf(o.Name, "OutputPath", "BaseOutputPath") && p.applies(o.Element)
	})
}

// mentionsTeamBuild looks at an assignment's value, and at the conditions on it and around it.
func mentionsTeamBuild(element *xmldoc.Element) bool {
	return strings.Contains(textfile.Fold(element.Value()+conditionsAround(element)), textfile.Fold(teamBuildProperty))
}

func hasSegment(path, name string) bool {
	return lists.IsOneOf(name, strings.FieldsFunc(path, func(r rune) bool { return r == '/' || r == '\\' })...)
}
