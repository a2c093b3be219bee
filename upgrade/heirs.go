package upgrade

import (
	"slices"
	"strings"

	"dotnet-base/internal/proof"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
)

// heirs is who inherits a test for an old framework, among the projects that read its file.
type heirs struct {
	// name is the new framework, spelled as the test spells the old one.
	name     string
	projects []*project
	// strangers will build the new framework without having passed the test. They must not start to.
	strangers []*project
	// stillBuilt is true if some project goes on building the old framework.
	stillBuilt bool
}

func heirsOf(spelled string, exact bool, importers []*project) heirs {
	var h heirs
	for _, p := range importers {
		for _, framework := range p.frameworksBefore {
			if !isSpelled(framework, spelled, exact) {
				continue
			}
			h.stillBuilt = h.stillBuilt || p.keeps(framework.Name)
			if next, moves := p.successors[framework.Name]; moves {
				h.name, h.projects = respell(spelled, exact, next.Framework), append(h.projects, p)
			}
		}
	}
	h.projects = slices.Compact(h.projects)
	isHeir := make(map[*project]bool, len(h.projects))
	for _, p := range h.projects {
		isHeir[p] = true
	}
	for _, p := range importers {
		if !isHeir[p] && slices.ContainsFunc(p.frameworksAfter(), func(f tfm.Framework) bool { return isSpelled(f, h.name, exact) }) {
			h.strangers = append(h.strangers, p)
		}
	}
	return h
}

// isSpelled reports whether a test for net8.0, for the prefix net8, or for the version v8.0 picks out a framework.
func isSpelled(framework tfm.Framework, spelled string, exact bool) bool {
	name, spelled := strings.ToLower(framework.Name), strings.ToLower(spelled)
	if version, isVersion := strings.CutPrefix(spelled, "v"); isVersion {
		return framework.Family == tfm.Core && framework.Version == tfm.Parse("netcoreapp"+version).Version
	}
	return spelled != "" && (name == spelled || !exact && strings.HasPrefix(name, spelled))
}

func respell(spelled string, exact bool, next tfm.Framework) string {
	plain := strings.TrimSuffix(next.Name, next.Suffix())
	switch dash := strings.IndexByte(spelled, '-'); {
	case spelled[0]|0x20 == 'v':
		return spelled[:1] + strings.TrimPrefix(plain, "net")
	case exact:
		return next.Name
	case dash >= 0:
		return plain + spelled[dash:]
	}
	return plain
}

// isPreparedFor reports whether the author has already given the new framework its own version of what an element
// holds. Inheriting as well would reference a package twice.
func isPreparedFor(element *xmldoc.Element, framework string) bool {
	if element.Parent == nil {
		return false
	}
	identity := func(e *xmldoc.Element) string { return strings.ToLower(e.Name + " " + e.AttrValue("Include")) }
	prepared := map[string]bool{}
	for _, sibling := range element.Parent.Children {
		condition := sibling.AttrValue("Condition")
		if sibling == element || !strings.Contains(condition, framework) || strings.Contains(condition, "!") || identity(sibling) != identity(element) {
			continue
		}
		if len(element.Children) == 0 {
			return true
		}
		for _, child := range sibling.Children {
			prepared[identity(child)] = true
		}
	}
	return len(prepared) > 0 && slices.ContainsFunc(element.Children, func(child *xmldoc.Element) bool { return prepared[identity(child)] })
}

// isConcernedBy reports whether an element can matter to a project. A central version does only to those that
// reference the package, unless indirect references are pinned too.
func (p *project) isConcernedBy(element *xmldoc.Element) bool {
	switch element.Name {
	case "ItemGroup":
		return slices.ContainsFunc(element.Children, p.isConcernedBy)
	case "PackageVersion":
		name := element.AttrValue("Include") + element.AttrValue("Update")
		isNamed := func(r proof.Reference) bool { return strings.EqualFold(r.Include, name) }
		return strings.ContainsAny(name, "$@;*") || p.pinsIndirect() ||
			slices.ContainsFunc(p.before, func(b *build) bool { return slices.ContainsFunc(b.References, isNamed) })
	}
	return true
}

func (p *project) pinsIndirect() bool {
	return slices.ContainsFunc(p.before, func(b *build) bool {
		return strings.EqualFold(b.Properties.Get("CentralPackageTransitivePinningEnabled").Value, "true")
	})
}
