package adoption

import (
	"context"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// giveTypes turns the Sdk attribute into a Type in each project that one fits exactly.
func (a *adopter) giveTypes(ctx context.Context) error {
	chosen := map[*xmldoc.Element]*bases.Type{}
	edit := optionalEdit{
		reason: "Type", elements: map[string][]*xmldoc.Element{},
		edit: func(roots []*xmldoc.Element) []rewrite.Edit { return typeEdits(roots[0], chosen[roots[0]]) },
	}
	for _, p := range a.movers() {
		root := a.document(p.path).Root
		isImported := len(a.readers[p.files[0]]) > 1
		if len(p.unread) > 0 || isImported || slices.ContainsFunc(root.Children, isSDKReference) {
			continue
		}
		types := a.Bases.Types()
		if i := slices.IndexFunc(types, func(t *bases.Type) bool { return a.fits(t, p, root) }); i >= 0 {
			chosen[root], edit.elements[p.files[0]] = types[i], []*xmldoc.Element{root}
		}
	}
	return a.tryOut(ctx, edit)
}

// fits reports whether every build has the Type's SDK, and agrees with the Type in all that tells Types apart.
// So a library with UseWPF is no Library, and a program with UseWindowsForms no Console.
func (a *adopter) fits(t *bases.Type, p *project, root *xmldoc.Element) bool {
	if !strings.EqualFold(strings.TrimSpace(root.AttrValue("Sdk")), t.Sdk) {
		return false
	}
	for name, value := range a.traitsOf(t, p) {
		hasTrait := func(b *build) bool {
			s := b.get(name)
			return s.Unknown == "" && (strings.EqualFold(s.Value, value) || value == "" && strings.EqualFold(s.Value, "false"))
		}
		if p.setsConditionally(name) || !all(p.builds, hasTrait) {
			return false
		}
	}
	// A program for a phone is Exe too.
	return len(t.Properties) == 0 || all(p.builds, func(b *build) bool {
		platform := tfm.Parse(b.Framework).Platform
		return platform == "" || strings.EqualFold(platform, "windows")
	})
}

// traitsOf gives the value that an empty project of a Type has for each property which some Type sets. The project
// only lends its path.
func (a *adopter) traitsOf(t *bases.Type, p *project) map[string]string {
	if known, ok := a.traits[t]; ok {
		return known
	}
	traits := map[string]string{}
	off := map[string]string{"ImportDirectoryBuildProps": "false", "ImportDirectoryBuildTargets": "false", "ImportDirectoryPackagesProps": "false"}
	evaluator := withFiles(a.start, map[string]*rewrite.Text{p.files[0]: emptyProject(t.Sdk)})
	empty, err := evaluator.Evaluate(msbuild.Request{Project: p.path, Global: off, OS: msbuild.Linux})
	for _, e := range a.catalog.entries {
		if e.role == ofType && err == nil {
			traits[e.Name] = empty.Property(e.Name).Text
		}
	}
	for _, property := range t.Properties {
		traits[a.catalog.find(property.Name).Name] = property.Value
	}
	a.traits[t] = traits
	return traits
}

// typeEdits puts Type where Sdk was or, as the proposal writes it, after Base.
func typeEdits(root *xmldoc.Element, t *bases.Type) []rewrite.Edit {
	sdk := root.Attr("Sdk")
	child := root.Prepend(xmldoc.Node{Name: "Sdk", Attrs: []xmldoc.Attr{{Name: "Name", Value: t.Sdk}}})
	if base := root.Attr("Base"); base != nil && base.Outer.Start > sdk.Outer.Start {
		return []rewrite.Edit{root.RemoveAttr(sdk), root.SetAttr("Type", t.Name), child}
	}
	return append(replaceAttr(root, sdk, "Type", t.Name), child)
}

// replaceAttr gives an attribute another name and value, in the same place and quotes.
func replaceAttr(element *xmldoc.Element, attr *xmldoc.Attr, name, value string) []rewrite.Edit {
	oldName := rewrite.Span{Start: attr.Outer.Start, End: attr.Outer.Start + len(attr.Name)}
	return []rewrite.Edit{rewrite.Replace(oldName, name), element.SetAttr(attr.Name, value)}
}
