package explain

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
)

// A trace knows only what was evaluated. "Why is my value ignored?" is often answered by what was not.

// inSkippedImport lists the assignments in the file that the skipped import at an index of the trace names.
func (x *Explainer) inSkippedImport(index int, property string) []Assignment {
	event := x.Evaluation.Trace[index]
	if event.Origin != msbuild.FromUser || event.Guard == nil || event.Element.Attr("Sdk") != nil {
		return nil
	}
	// Only a path that cannot have changed since the import was met can be expanded now.
	written, from := event.Element.AttrValue("Project"), event.Element.Document
	lower := strings.ToLower(written)
	if strings.Count(lower, "$(") != strings.Count(lower, "$(msbuildthisfiledirectory)")+strings.Count(lower, "$(msbuildprojectdirectory)") {
		return nil
	}
	expanded, _, _ := x.Evaluation.Expand(written, from)
	path := ospath.Host().Resolve(filepath.Dir(from.Path), strings.TrimSpace(expanded))
	found := x.inUnreadFile(path, property, "its file is not imported, because "+event.Reason)
	for i := range found {
		found[i].Condition = x.condition(index)
	}
	return found
}

// outsideEvaluation lists the assignments in targets, and those in files that are never reached.
func (x *Explainer) outsideEvaluation(property string) (found []Assignment) {
	for _, file := range x.Evaluation.Files {
		for _, target := range file.Root.Children {
			if target.Name == "Target" {
				reason := "it is in the target " + target.AttrValue("Name") + ", which runs only during a build"
				found = append(found, x.written(target, property, reason)...)
			}
		}
	}
	for _, file := range x.unreached() {
		found = append(found, x.inUnreadFile(file.path, property, "its file is never reached: "+file.why())...)
	}
	return found
}

// inUnreadFile gives nothing for a file that was read after all, or that cannot be.
func (x *Explainer) inUnreadFile(path, property, reason string) []Assignment {
	if x.hasRead(path) {
		return nil
	}
	text, err := x.Files.ReadText(path)
	if err != nil {
		return nil
	}
	document, err := xmldoc.Parse(path, text)
	if err != nil {
		return nil
	}
	return x.written(document.Root, property, reason)
}

func (x *Explainer) hasRead(path string) bool {
	return slices.ContainsFunc(x.Evaluation.Files, func(file *xmldoc.Document) bool { return file.Path == path })
}

// written lists as skipped the elements under scope that set a property.
func (x *Explainer) written(scope *xmldoc.Element, property, reason string) (found []Assignment) {
	for element := range scope.Walk {
		if element.Parent != nil && element.Parent.Name == "PropertyGroup" && strings.EqualFold(element.Name, property) {
			found = append(found, Assignment{
				Outcome: Skipped, Source: msbuild.FromUser.String(), Place: x.place(element.Position()), Written: element.Value(), Reason: reason,
			})
		}
	}
	return found
}
