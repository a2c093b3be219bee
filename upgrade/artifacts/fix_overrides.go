package artifacts

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// removals collects the elements that go, so that each file is cut in one piece.
type removals map[*xmldoc.Element]string // the reason

// editOverrides proposes the edits to the properties that the repository sets already.
func (c *conversion) editOverrides() {
	gone, dropped := removals{}, c.droppedOverrides()
	for _, element := range inFileOrder(dropped) {
		if stayers := c.stayersThatNeed(element); len(stayers) > 0 {
			c.Edit(element.Document.Path, "keeps "+element.Name+" for the projects that stay", limitTo(element, stayers))
		} else {
			gone[element] = "drops " + element.Name + ", which the layout sets"
		}
	}
	c.removeFlags(gone)
	c.replaceDocumentationFiles(gone)
	c.remove(gone)
	suffixes := c.suffixes(dropped)
	for _, element := range inFileOrder(suffixes) {
		c.Edit(element.Document.Path, "keeps "+element.Name+" where it was", appendFolders(element, suffixes[element])...)
		c.countsOnLayout.Store(element.Document.Path, true)
	}
}

// droppedOverrides are those that give way to the layout for every project that moves. One that hides a deliberate
// assignment has to stay, or that would come into force.
func (c *conversion) droppedOverrides() map[*xmldoc.Element]intent {
	dropped, kept := map[*xmldoc.Element]intent{}, map[*xmldoc.Element]bool{}
	movers := c.movers()
	for _, p := range movers {
		for _, o := range p.overrides {
			dropped[o.Element], kept[o.Element] = o.intent, kept[o.Element] || !o.goes()
		}
	}
	for _, p := range movers {
		for _, b := range p.builds {
			for i, element := range b.overrides {
				kept[element] = kept[element] || slices.ContainsFunc(b.overrides[:i], func(earlier *xmldoc.Element) bool {
					return kept[earlier] && strings.EqualFold(earlier.Name, element.Name)
				})
			}
		}
	}
	maps.DeleteFunc(dropped, func(element *xmldoc.Element, _ intent) bool { return kept[element] })
	return dropped
}

// stayersThatNeed lists the projects that do not move and whose folders may depend on an override.
func (c *conversion) stayersThatNeed(element *xmldoc.Element) []*project {
	isPlainDefault := lists.IsOneOf(element.Name, "BaseOutputPath", "BaseIntermediateOutputPath") &&
		lists.IsOneOf(strings.Trim(element.Value(), `./\ `), "bin", "obj") && !strings.Contains(element.Value(), "..")
	if isPlainDefault {
		return nil
	}
	return c.stayersReading(element.Document)
}

// stayersReading takes a project that cannot be evaluated to read the Directory.Build files above it.
func (c *conversion) stayersReading(file *xmldoc.Document) []*project {
	stayers := slices.DeleteFunc(slices.Clone(c.readers[file]), (*project).moves)
	if strings.HasPrefix(filepath.Base(file.Path), "Directory.Build.") {
		for _, p := range c.surveyed {
			if p.fault != nil && ospath.Within(filepath.Dir(file.Path), p.path) {
				stayers = append(stayers, p)
			}
		}
	}
	return stayers
}

// limitTo makes an assignment hold for some projects only.
func limitTo(element *xmldoc.Element, projects []*project) rewrite.Edit {
	var alternatives []string
	for _, p := range projects {
		if len(p.sdks) == 0 && p.fault == nil {
			alternatives = lists.AppendNew(alternatives, "'$(UsingMicrosoftNETSdk)' != 'true'")
		} else {
			alternatives = lists.AppendNew(alternatives, equals("MSBuildProjectName", p.stem()))
		}
	}
	condition := strings.Join(alternatives, " or ")
	if existing := strings.TrimSpace(element.AttrValue("Condition")); existing != "" {
		condition = fmt.Sprintf("(%s) and (%s)", existing, condition)
	}
	return element.SetAttr("Condition", condition)
}

// remove deletes elements, and with them each group that they leave empty.
func (c *conversion) remove(gone removals) {
	spans := map[*xmldoc.Document][]rewrite.Span{}
	elements := inFileOrder(gone)
	for _, element := range elements {
		span, group := element.Outer, element.Parent
		remains := func(sibling *xmldoc.Element) bool { return gone[sibling] == "" }
		if !slices.ContainsFunc(group.Children, remains) && len(group.Comments()) == 0 {
			span = group.Outer
		}
		spans[element.Document] = lists.AppendNew(spans[element.Document], span)
	}
	edits := map[*xmldoc.Document][]rewrite.Edit{}
	for _, element := range elements {
		file := element.Document
		if edits[file] == nil {
			edits[file] = file.Remove(spans[file]...)
		}
		c.Edit(file.Path, gone[element], edits[file]...) // equal edits count once, and each reason is listed
	}
}

// suffixes gives, for each deliberate path, the folders that the classic layout appends to it and this one does not.
func (c *conversion) suffixes(dropped map[*xmldoc.Element]intent) map[*xmldoc.Element][]string {
	suffixes := map[*xmldoc.Element][]string{}
	for _, p := range c.movers() {
		for _, b := range p.builds {
			for _, name := range []string{"OutputPath", "IntermediateOutputPath"} {
				element := b.deciding(dropped, name)
				if element == nil || b.outer || name == "OutputPath" && c.appendsLate || len(c.stayersReading(element.Document)) > 0 {
					continue
				}
				if b.appendsFramework {
					suffixes[element] = lists.AppendNew(suffixes[element], "$(TargetFramework)")
				}
				if b.appendsRuntime {
					suffixes[element] = lists.AppendNew(suffixes[element], "$(RuntimeIdentifier)")
				}
			}
		}
	}
	return suffixes
}

// deciding is the last assignment to one of the properties that stays and that comes in time to move the build.
func (b build) deciding(dropped map[*xmldoc.Element]intent, names ...string) *xmldoc.Element {
	for _, element := range slices.Backward(b.overrides) {
		_, goes := dropped[element]
		if !goes && lists.IsOneOf(element.Name, names...) && !comesAfterOutDir(element) {
			return element
		}
	}
	return nil
}

func comesAfterOutDir(element *xmldoc.Element) bool {
	return filepath.Base(element.Document.Path) == "Directory.Build.targets" && !lists.IsOneOf(element.Name, "OutDir")
}

// appendFolders adds names to the end of a path, with the path's own separator.
func appendFolders(element *xmldoc.Element, names []string) []rewrite.Edit {
	value, separator := strings.TrimSpace(element.Value()), "/"
	if i := strings.LastIndexAny(value, `/\`); i >= 0 {
		separator = value[i : i+1]
	}
	suffix := strings.Join(names, separator)
	if !strings.HasSuffix(value, separator) {
		suffix = separator + suffix
	}
	// The runtime is often empty, and the SDK adds a final separator where one is missing.
	if !slices.Contains(names, "$(RuntimeIdentifier)") {
		suffix += separator
	}
	for _, span := range slices.Backward(element.TextSpans()) {
		if text := strings.TrimRight(element.Document.Text.Slice(span), " \t\r\n"); text != "" {
			return []rewrite.Edit{rewrite.Insert(span.Start+len(text), suffix)}
		}
	}
	return nil
}

func inFileOrder[T any](elements map[*xmldoc.Element]T) []*xmldoc.Element {
	return slices.SortedFunc(maps.Keys(elements), func(a, b *xmldoc.Element) int {
		return cmp.Or(cmp.Compare(a.Document.Path, b.Document.Path), cmp.Compare(a.Outer.Start, b.Outer.Start))
	})
}
