package adoption

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/xmldoc"
)

// usage is what the text of a file does with properties. Unlike an evaluation, it also covers targets, items and
// the branches that no build here takes. Names are in lower case.
type usage struct {
	reads map[string]bool
	// conditional are the properties that are assigned under a condition, or in a target.
	conditional map[string]bool
	// chooses is true if the file has a Choose, whose branch may hold nothing that a snapshot records.
	chooses bool
}

var propertyUse = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$\(\s*([A-Za-z_][\w-]*)`) })

func (m *migration) usageOf(file *xmldoc.Document) *usage {
	known, ok := m.usages.Load(file)
	if !ok {
		known, _ = m.usages.LoadOrStore(file, readUsage(file))
	}
	return known.(*usage)
}

func readUsage(file *xmldoc.Document) *usage {
	u := &usage{reads: map[string]bool{}, conditional: map[string]bool{}}
	note := func(text string) {
		if strings.Contains(text, "$(") {
			for _, match := range propertyUse().FindAllStringSubmatch(text, -1) {
				u.reads[strings.ToLower(match[1])] = true
			}
		}
	}
	for element := range file.Root.Walk {
		for _, attr := range element.Attrs {
			note(attr.Value)
		}
		if len(element.Children) == 0 {
			note(element.Value())
		}
		if element.Parent != nil && element.Parent.Name == "PropertyGroup" && !isUnconditional(element) {
			u.conditional[strings.ToLower(element.Name)] = true
		}
		u.chooses = u.chooses || element.Name == "Choose"
	}
	return u
}

func isUnconditional(property *xmldoc.Element) bool {
	group := property.Parent
	return group.Parent == property.Document.Root && group.Attr("Condition") == nil && property.Attr("Condition") == nil
}

// reads reports whether the project's files use a property. If so, an empty value is not the same as its default.
func (p *project) reads(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(p.usages, func(u *usage) bool { return u.reads[name] })
}

// setsConditionally reports whether a build that is not evaluated here may assign a property differently.
func (p *project) setsConditionally(name string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(p.usages, func(u *usage) bool { return u.conditional[name] })
}

// isEntangled reports whether it may matter when a property gets its value, and not only which it ends with.
func (p *project) isEntangled(name string) bool { return p.reads(name) || p.setsConditionally(name) }
