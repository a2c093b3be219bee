package msbuild

import (
	"cmp"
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
// The slice and its maps may be shared with other evaluations, and must not be changed.
func (e *Evaluation) Items(itemType string) ([]Item, error) {
	defer e.run.leave(e.run.visit(nil))
	pass := itemPass{run: &e.run, itemType: itemType}
	for _, groupName := range []string{"ItemDefinitionGroup", "ItemGroup"} {
		for _, group := range e.run.itemGroups {
			if group.element.Name != groupName {
				continue
			}
			if err := pass.runGroup(group); err != nil {
				return nil, err
			}
		}
	}
	return slices.Clip(pass.items), nil
}

// itemPass builds the items of one type from the final properties.
type itemPass struct {
	*run
	itemType  string
	defaults  Item
	items     []Item
	shared    bool     // items belongs to a stretch, and must be copied before it is changed
	itemPaths []string // of the first items, as itemMatcher compares them
	matching  matching
	metadata  int // values set or copied, for maxMetadata
}

func (p *itemPass) isWanted(element *xmldoc.Element) bool {
	return len(element.Name) == len(p.itemType) && strings.EqualFold(element.Name, p.itemType)
}

func (p *itemPass) runGroup(group itemGroup) error {
	if !slices.ContainsFunc(group.element.Children, p.isWanted) {
		return nil
	}
	p.moveTo(group.file)
	mayHold, doubt, err := p.testAmongItems(group.element, group.doubt)
	if !mayHold {
		return err
	}
	if group.file == p.project || group.element.Name != "ItemGroup" || doubt != nil || p.defaults.Metadata != nil {
		return p.runElements(group.element.Children, doubt)
	}
	for _, stretch := range p.stretchesOf(group.element) {
		if stretch.items == nil || len(p.items)+len(stretch.items) > maxItems {
			if err := p.runElements(stretch.elements, nil); err != nil {
				return err
			}
		} else if len(p.items) == 0 {
			p.items, p.shared = stretch.items, true
		} else {
			p.add(stretch.items...)
		}
	}
	return nil
}

func (p *itemPass) runElements(elements []*xmldoc.Element, outer *Unknown) error {
	for _, element := range elements {
		if !p.isWanted(element) {
			continue
		}
		mayHold, doubt, err := p.testAmongItems(element, outer)
		if mayHold {
			err = p.apply(element, doubt)
		}
		if err != nil {
			return err
		}
		if err := p.matching.err(); err != nil {
			return refusal(element.Position(), err)
		}
	}
	return nil
}

// testAmongItems decides the condition of an element against the final properties, and adds to the doubt about it.
func (r *run) testAmongItems(element *xmldoc.Element, doubt *Unknown) (mayHold bool, _ *Unknown, _ error) {
	condition := r.condition(element.AttrValue("Condition"))
	if condition == nil {
		return true, doubt, nil
	}
	r.existsFrom = r.project.dir
	holds, err := condition.Test(r)
	if err != nil {
		unknown, err := r.excuseUnder(doubt, err, element, "Condition")
		return err == nil, cmp.Or(doubt, unknown), err
	}
	return holds, doubt, nil
}

func (p *itemPass) apply(element *xmldoc.Element, doubt *Unknown) error {
	switch {
	case element.Parent.Name == "ItemDefinitionGroup":
		return p.setMetadata(&p.defaults, element, doubt)
	case element.Attr("Include") != nil:
		return p.include(element, doubt)
	case element.Attr("Remove") != nil:
		return p.remove(element, doubt)
	}
	return p.forMatches(element, "Update", doubt, func(i int) error { return p.setMetadata(&p.own()[i], element, doubt) })
}

// own gives the items in memory that may be changed.
func (p *itemPass) own() []Item {
	if p.shared {
		p.items, p.shared = slices.Clone(p.items), false
	}
	return p.items
}

func (p *itemPass) add(items ...Item) { p.items = append(p.own(), items...) }

func (p *itemPass) include(element *xmldoc.Element, doubt *Unknown) error {
	included, unknown, err := p.expand(element.AttrValue("Include"), element, "Include", doubt)
	if err != nil {
		return err
	}
	if unknown != nil {
		p.add(Item{Type: element.Name, Unknown: unknown, Definition: element})
	}
	exclusion, unknown, err := p.newItemMatcher(element, "Exclude", doubt)
	if err != nil {
		return err
	}
	template := Item{Type: element.Name, Metadata: p.defaults.Metadata, Unknown: cmp.Or(doubt, unknown, p.defaults.Unknown), Definition: element}
	if err := p.setMetadata(&template, element, doubt); err != nil {
		return err
	}
	for entry := range expr.List(included) {
		item := template
		item.Include = function.Unescape(entry)
		switch {
		case len(p.items) >= maxItems:
			return refusal(element.Position(), function.PastLimit("there are more %s items than the limit of %d", element.Name, maxItems))
		case exclusion.isEmpty():
		case exclusion.matches(&p.matching, p.itemPath(item.Include)):
			continue
		case hasWildcard(entry):
			item.Unknown = cmp.Or(item.Unknown, partOfWildcard(element))
		}
		p.add(item)
	}
	return nil
}

func (p *itemPass) remove(element *xmldoc.Element, doubt *Unknown) error {
	if element.Attr("MatchOnMetadata") != nil {
		p.doubtAll(cmp.Or(doubt, &Unknown{Reason: "MatchOnMetadata is not evaluated", At: element.Position()}))
		return nil
	}
	var removed []int
	err := p.forMatches(element, "Remove", doubt, func(i int) error {
		if p.addDoubt(i, doubt); doubt == nil {
			removed = append(removed, i)
		}
		return nil
	})
	if len(removed) > 0 {
		p.items, p.itemPaths = without(p.own(), removed), without(p.itemPaths, removed)
	}
	return err
}

// without deletes the elements at indexes, which are in order.
func without[T any](list []T, indexes []int) []T {
	kept := list[:indexes[0]]
	for n, i := range indexes {
		end := len(list)
		if n+1 < len(indexes) {
			end = indexes[n+1]
		}
		kept = append(kept, list[i+1:end]...)
	}
	return kept
}

func (p *itemPass) addDoubt(i int, doubt *Unknown) {
	if doubt != nil && p.items[i].Unknown == nil {
		p.own()[i].Unknown = doubt
	}
}

func (p *itemPass) doubtAll(doubt *Unknown) {
	p.matching.spend(len(p.items))
	for i := range p.items {
		p.addDoubt(i, doubt)
	}
}

// expand replaces the properties in source, which stands in an element or one of its attributes.
func (p *itemPass) expand(source string, element *xmldoc.Element, attribute string, doubt *Unknown) (string, *Unknown, error) {
	escaped, err := source, error(nil)
	if strings.ContainsAny(source, `$\`) {
		escaped, err = p.text(source).Expand(p.run)
	}
	switch err = cmp.Or(err, p.Spend(len(source))); {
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
