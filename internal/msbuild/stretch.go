package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
)

// stretch is a run of elements in an ItemGroup. If they give the same items in every project, it holds those too:
// a Directory.Packages.props often has hundreds, which would cost more than the rest of an evaluation.
type stretch struct {
	elements []*xmldoc.Element
	items    []Item
}

type itemsOfGroup struct {
	group    *xmldoc.Element
	itemType string
}

// stretchesOf divides the elements of the pass's type in a group of the current file.
func (p *itemPass) stretchesOf(group *xmldoc.Element) []stretch {
	r, itemType := p.run, p.itemType
	return r.stretches.get(itemsOfGroup{group, itemType}, func() (stretches []stretch) {
		pass := itemPass{run: r, itemType: itemType}
		for _, element := range group.Children {
			if !pass.isWanted(element) {
				continue
			}
			items := pass.constantItems(element)
			if last := len(stretches) - 1; last < 0 || (stretches[last].items == nil) != (items == nil) {
				stretches = append(stretches, stretch{})
			}
			last := &stretches[len(stretches)-1]
			last.elements, last.items = append(last.elements, element), append(last.items, items...)
		}
		return stretches
	})
}

// constantItems is nil unless element includes items that depend on nothing else.
func (p *itemPass) constantItems(element *xmldoc.Element) []Item {
	before := len(p.items)
	if element.Attr("Include") == nil || element.Attr("Exclude") != nil || !isConstant(element) || p.include(element, nil) != nil {
		return nil
	}
	if len(p.items) == before {
		return nil
	}
	return p.items[before:]
}

func isConstant(element *xmldoc.Element) bool {
	const varying = `$@%\`
	varies := func(attr xmldoc.Attr) bool {
		return attr.Name == "Condition" || strings.ContainsAny(attr.Value, varying)
	}
	return !slices.ContainsFunc(element.Attrs, varies) && !slices.ContainsFunc(element.Children, func(child *xmldoc.Element) bool {
		return slices.ContainsFunc(child.Attrs, varies) || strings.ContainsAny(child.Value(), varying)
	})
}
