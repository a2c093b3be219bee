package msbuild

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// Item is one evaluated item.
type Item struct {
	Type       string
	Include    string            // unescaped; wildcards are not expanded
	Metadata   map[string]string // by lower-cased name, after every Update
	Unknown    *Unknown          // its name, its metadata, or whether it exists at all
	Definition *xmldoc.Element
}

// Items evaluates the user's items of one type, with item definitions, Exclude, Remove and Update applied.
func (e *Evaluation) Items(itemType string) ([]Item, error) {
	defer e.run.visit(nil)()
	pass := itemPass{run: &e.run, itemType: itemType}
	if err := pass.each("ItemDefinitionGroup", pass.define); err != nil {
		return nil, err
	}
	if err := pass.each("ItemGroup", pass.apply); err != nil {
		return nil, err
	}
	return pass.items, nil
}

// itemPass builds the items of one type from the final properties.
type itemPass struct {
	*run
	itemType string
	defaults Item
	items    []Item
}

// each hands over the elements of the pass's type whose conditions are not false, with the doubt about them.
func (p *itemPass) each(groupName string, handle func(*xmldoc.Element, *Unknown) error) error {
	isWanted := func(element *xmldoc.Element) bool { return strings.EqualFold(element.Name, p.itemType) }
	for _, group := range p.itemGroups {
		if group.element.Name != groupName || !slices.ContainsFunc(group.element.Children, isWanted) {
			continue
		}
		p.moveTo(group.file)
		err := p.unlessFalse(group.element, group.doubt, func(doubt *Unknown) error {
			for _, element := range group.element.Children {
				if !isWanted(element) {
					continue
				}
				if err := p.unlessFalse(element, doubt, func(doubt *Unknown) error { return handle(element, doubt) }); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// unlessFalse calls then unless the condition of an element among the items is false.
func (r *run) unlessFalse(element *xmldoc.Element, doubt *Unknown, then func(doubt *Unknown) error) error {
	condition := r.condition(element.AttrValue("Condition"))
	if condition == nil {
		return then(doubt)
	}
	r.existsFrom = r.project.dir
	holds, err := condition.Test(r)
	if err != nil {
		unknown, err := r.excuseUnder(doubt, err, element, "Condition")
		if err != nil {
			return err
		}
		return then(cmp.Or(doubt, unknown))
	}
	if !holds {
		return nil
	}
	return then(doubt)
}

func (p *itemPass) define(element *xmldoc.Element, doubt *Unknown) error {
	return p.setMetadata(&p.defaults, element, doubt)
}

func (p *itemPass) apply(element *xmldoc.Element, doubt *Unknown) error {
	switch {
	case element.Attr("Include") != nil:
		return p.include(element, doubt)
	case element.Attr("Remove") != nil:
		return p.remove(element, doubt)
	}
	return p.update(element, doubt)
}

func (p *itemPass) include(element *xmldoc.Element, doubt *Unknown) error {
	included, unknown, err := p.list(element, "Include", doubt)
	if err != nil {
		return err
	}
	if unknown != nil {
		p.items = append(p.items, Item{Type: element.Name, Unknown: unknown, Definition: element})
	}
	excluded, unknown, err := p.list(element, "Exclude", doubt)
	if err != nil {
		return err
	}
	if len(p.items)+len(included) > maxItems {
		return refusal(element.Position(), pastLimit("there are more %s items than the limit of %d", element.Name, maxItems))
	}
	exclusion := p.newItemMatcher(excluded)
	for _, entry := range included {
		item := Item{element.Name, function.Unescape(entry), maps.Clone(p.defaults.Metadata), cmp.Or(doubt, unknown, p.defaults.Unknown), element}
		if exclusion.matches(item.Include) {
			continue
		}
		if exclusion.mayOverlap(entry) {
			item.Unknown = cmp.Or(item.Unknown, partOfWildcard(element))
		}
		if err := p.setMetadata(&item, element, doubt); err != nil {
			return err
		}
		p.items = append(p.items, item)
	}
	return nil
}

func (p *itemPass) remove(element *xmldoc.Element, doubt *Unknown) error {
	if element.Attr("MatchOnMetadata") != nil {
		doubt = cmp.Or(doubt, &Unknown{Reason: "MatchOnMetadata is not evaluated", At: element.Position()})
	}
	removed := map[*Item]bool{}
	err := p.forMatches(element, "Remove", doubt, func(item *Item) error {
		item.Unknown, removed[item] = cmp.Or(item.Unknown, doubt), doubt == nil
		return nil
	})
	kept := make([]Item, 0, len(p.items))
	for i := range p.items {
		if !removed[&p.items[i]] {
			kept = append(kept, p.items[i])
		}
	}
	p.items = kept
	return err
}

func (p *itemPass) update(element *xmldoc.Element, doubt *Unknown) error {
	return p.forMatches(element, "Update", doubt, func(item *Item) error { return p.setMetadata(item, element, doubt) })
}

// forMatches hands over the items that an attribute lists. Those that it only may list become unknown.
func (p *itemPass) forMatches(element *xmldoc.Element, attribute string, doubt *Unknown, handle func(*Item) error) error {
	all := strings.EqualFold(strings.TrimSpace(element.AttrValue(attribute)), "@("+p.itemType+")")
	entries, unknown, err := p.list(element, attribute, doubt)
	if err != nil {
		return err
	}
	matcher := p.newItemMatcher(entries)
	for i := range p.items {
		switch item := &p.items[i]; {
		case all || item.Include != "" && matcher.matches(item.Include):
			if err := handle(item); err != nil {
				return err
			}
		case matcher.mayOverlap(item.Include):
			item.Unknown = cmp.Or(item.Unknown, partOfWildcard(element))
		default:
			item.Unknown = cmp.Or(item.Unknown, unknown)
		}
	}
	return nil
}

func partOfWildcard(element *xmldoc.Element) *Unknown {
	return &Unknown{Reason: "it may concern only some of the files that a wildcard stands for", At: element.Position()}
}

// list gives the escaped entries of an attribute, and why there may be others.
func (p *itemPass) list(element *xmldoc.Element, attribute string, doubt *Unknown) ([]string, *Unknown, error) {
	escaped, unknown, err := p.expand(element.AttrValue(attribute), element, attribute, doubt)
	return slices.Collect(expr.List(escaped)), unknown, err
}

// expand replaces the properties in source, which stands in an element or one of its attributes.
func (p *itemPass) expand(source string, element *xmldoc.Element, attribute string, doubt *Unknown) (string, *Unknown, error) {
	escaped, err := source, error(nil)
	if strings.ContainsAny(source, `$\`) {
		escaped, err = p.text(source).Expand(p.run)
	}
	switch {
	case err != nil:
	case strings.Contains(escaped, "@(") || strings.Contains(escaped, "%("):
		err = &Unknown{Reason: "it depends on other items or metadata"}
	case strings.Contains(escaped, modelFolderName):
		err = &Unknown{Reason: dependsOnInstallFolder}
	default:
		return escaped, nil, nil
	}
	unknown, err := p.excuseUnder(doubt, err, element, attribute)
	return "", unknown, err
}

// setMetadata applies the attributes and children of element.
func (p *itemPass) setMetadata(item *Item, element *xmldoc.Element, doubt *Unknown) error {
	set := func(name, source string, holder *xmldoc.Element, doubt *Unknown) error {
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
	for _, attr := range element.Attrs {
		if !isItemKeyword(attr.Name) {
			if err := set(attr.Name, attr.Value, element, doubt); err != nil {
				return err
			}
		}
	}
	for _, child := range element.Children {
		if err := p.unlessFalse(child, doubt, func(doubt *Unknown) error { return set(child.Name, child.Value(), child, doubt) }); err != nil {
			return err
		}
	}
	return nil
}

// itemMatcher compares items as MSBuild does: as paths from the project's folder, in any letter case.
type itemMatcher struct {
	dir      string
	paths    map[string]bool
	patterns [][]string
}

func (r *run) newItemMatcher(escapedEntries []string) itemMatcher {
	m := itemMatcher{dir: r.project.dir}
	for _, entry := range escapedEntries {
		if m.paths == nil {
			m.paths = map[string]bool{}
		}
		path := m.normal(function.Unescape(entry))
		m.paths[path] = true
		if hasWildcard(entry) {
			m.patterns = append(m.patterns, strings.Split(path, "/"))
		}
	}
	return m
}

func (m itemMatcher) normal(include string) string {
	return strings.ToUpper(filepath.ToSlash(pathFrom{m.dir, include}.absolute()))
}

func (m itemMatcher) matches(include string) bool {
	if m.paths == nil {
		return false
	}
	path := m.normal(include)
	return m.paths[path] || slices.ContainsFunc(m.patterns, func(pattern []string) bool { return matchSegments(pattern, strings.Split(path, "/")) })
}

// mayOverlap reports whether the matcher could take in part of an item that is itself a wildcard.
func (m itemMatcher) mayOverlap(include string) bool { return m.paths != nil && hasWildcard(include) }
