package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// itemMatcher is the list in an Exclude, Remove or Update.
type itemMatcher struct {
	paths    map[string]bool
	patterns [][]string
}

// newItemMatcher also says why the attribute may list more.
func (p *itemPass) newItemMatcher(element *xmldoc.Element, attribute string, doubt *Unknown) (itemMatcher, *Unknown, error) {
	list, unknown, err := p.expand(element.AttrValue(attribute), element, attribute, doubt)
	var m itemMatcher
	for entry := range expr.List(list) {
		if m.paths == nil {
			m.paths = map[string]bool{}
		}
		path := p.itemPath(function.Unescape(entry))
		m.paths[path] = true
		if hasWildcard(entry) {
			m.patterns = append(m.patterns, strings.Split(path, "/"))
		}
	}
	return m, unknown, err
}

// itemPath is how MSBuild compares items: as paths from the project's folder, in any letter case.
func (p *itemPass) itemPath(include string) string {
	if include == "" || !p.matching.spend(len(p.project.dir)+len(include)) {
		return ""
	}
	return strings.ToUpper(p.paths.ToSlash(p.absolute(pathFrom{p.project.dir, include})))
}

func (m itemMatcher) isEmpty() bool { return m.paths == nil }

func (m itemMatcher) matches(work *matching, path string) bool {
	switch {
	case path == "" || !work.spend(1+len(path)/32):
		return false
	case m.paths[path] || m.patterns == nil:
		return m.paths[path]
	}
	segments := strings.Split(path, "/")
	return work.spend(len(path)) && slices.ContainsFunc(m.patterns, func(pattern []string) bool { return work.path(pattern, segments) })
}

// forMatches hands over the indexes of the items that an attribute lists. Those that it only may list become unknown.
func (p *itemPass) forMatches(element *xmldoc.Element, attribute string, doubt *Unknown, handle func(int) error) error {
	all := strings.EqualFold(strings.TrimSpace(element.AttrValue(attribute)), "@("+p.itemType+")")
	matcher, unknown, err := p.newItemMatcher(element, attribute, doubt)
	for _, item := range p.items[len(p.itemPaths):] {
		p.itemPaths = append(p.itemPaths, p.itemPath(item.Include))
	}
	for i := 0; i < len(p.items) && err == nil && p.matching.spend(1); i++ {
		switch {
		case all || matcher.matches(&p.matching, p.itemPaths[i]):
			err = handle(i)
		case p.items[i].Unknown != nil:
		case !matcher.isEmpty() && hasWildcard(p.items[i].Include):
			p.addDoubt(i, partOfWildcard(element))
		default:
			p.addDoubt(i, unknown)
		}
	}
	return err
}

func partOfWildcard(element *xmldoc.Element) *Unknown {
	return &Unknown{Reason: "it may concern only some of the files that a wildcard stands for", At: element.Position()}
}
