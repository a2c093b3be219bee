package msbuild

import (
	"cmp"
	"maps"
	"strings"

	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// setMetadata applies the attributes and children of element. Items share their maps, so item gets a new one.
func (p *itemPass) setMetadata(item *Item, element *xmldoc.Element, doubt *Unknown) error {
	p.metadata += len(item.Metadata) + len(element.Attrs) + len(element.Children)
	if p.metadata > maxMetadata {
		return refusal(element.Position(), function.PastLimit("the %s items have more metadata than the limit of %d values", element.Name, maxMetadata))
	}
	item.Metadata = maps.Clone(item.Metadata)
	for _, attr := range element.Attrs {
		if !isItemKeyword(attr.Name) {
			if err := p.setMetadatum(item, attr.Name, attr.Value, element, doubt); err != nil {
				return err
			}
		}
	}
	for _, child := range element.Children {
		mayHold, doubt, err := p.testAmongItems(child, doubt)
		if mayHold {
			err = p.setMetadatum(item, child.Name, child.Value(), child, doubt)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// setMetadatum leaves the item known in spite of doubt if the value would be the same either way.
func (p *itemPass) setMetadatum(item *Item, name, source string, holder *xmldoc.Element, doubt *Unknown) error {
	escaped, unknown, err := p.expand(source, holder, name, doubt)
	name, value := strings.ToLower(name), function.Unescape(escaped)
	if unknown == nil && value != item.Metadata[name] {
		unknown = doubt
	}
	if item.Metadata == nil {
		item.Metadata = map[string]string{}
	}
	item.Metadata[name], item.Unknown = value, cmp.Or(item.Unknown, unknown)
	return err
}
