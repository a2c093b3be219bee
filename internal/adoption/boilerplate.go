package adoption

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// deleteSupplied deletes the assignments whose value the Base or Type now supplies. It takes one property at a time,
// so that a failed trial has one cause.
func (a *adopter) deleteSupplied(ctx context.Context) error {
	paths := a.filesToTidy()
	for _, e := range a.catalog.entries {
		edit := optionalEdit{
			reason: "no " + e.Name, elements: map[string][]*xmldoc.Element{},
			edit: removeProperties, accepts: e.isSuppliedIn,
		}
		for _, path := range paths {
			if found := e.boilerplateIn(a.document(path)); found != nil && all(a.readers[path], e.canBeLeftToBase) {
				edit.elements[path] = found
			}
		}
		if err := a.tryOut(ctx, edit); err != nil {
			return err
		}
	}
	return nil
}

// filesToTidy lists the project files and Directory.Build files that only moving projects read. Any other import may
// have readers that are not in the repository: build/MyPackage.targets ships in a package.
func (a *adopter) filesToTidy() []string {
	return lists.Filter(slices.Sorted(maps.Keys(a.readers)), func(path string) bool {
		readers := a.readers[path]
		isOurs := path == readers[0].files[0] || strings.HasPrefix(filepath.Base(path), "Directory.Build.")
		return isOurs && all(readers, func(p *project) bool { return p.moves }) && a.Repository.Contains(path)
	})
}

// boilerplateIn finds the assignments that state a supplied value and nothing more. A pin has its own way to go.
func (e *entry) boilerplateIn(file *xmldoc.Document) (found []*xmldoc.Element) {
	for _, group := range file.Root.Children {
		for _, property := range group.Children {
			if group.Name == "PropertyGroup" && strings.EqualFold(property.Name, e.Name) && lists.IsOneOf(property.Value(), e.values...) &&
				isUnconditional(property) && len(property.Attrs) == 0 && len(property.Comments()) == 0 && !pin.IsPin(property) {
				found = append(found, property)
			}
		}
	}
	return found
}

// canBeLeftToBase rules out what a trial cannot: a file, a target or a branch that no evaluation here goes through.
func (e *entry) canBeLeftToBase(p *project) bool {
	return len(p.unread) == 0 && !p.setsConditionally(e.Name) && (e.isEarly() || !p.reads(e.Name))
}

// isSuppliedIn tells a value that the Base or Type supplies from one that merely equals the SDK's or a shared file's.
func (e *entry) isSuppliedIn(builds []*build, isOwn bool) bool {
	return all(builds, func(b *build) bool {
		s := b.get(e.Name)
		return s.supplied || b.outer || s.Explicit && !isOwn
	})
}

// closeUpBareProjects takes out the blank lines around an Sdk element that is all that is left of a project.
func (a *adopter) closeUpBareProjects() error {
	for _, p := range a.movers() {
		root := a.document(p.path).Root
		if !a.isEdited(p.path) || len(root.Children) != 1 || root.Children[0].Name != "Sdk" {
			continue
		}
		text, sdk := root.Document.Text, root.Children[0]
		inner, markup, lineEnd := text.Slice(root.Inner), text.Slice(sdk.Outer), text.LineEnd(root.Inner.Start)
		closed := lineEnd + indentOf(sdk) + markup + lineEnd + indentOf(root)
		if strings.TrimSpace(inner) == markup && len(closed) < len(inner) {
			a.Edit(p.path, "Type", rewrite.Replace(root.Inner, closed))
		}
	}
	return a.Apply()
}
