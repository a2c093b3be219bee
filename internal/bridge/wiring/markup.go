package wiring

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// The wiring is a stored format: what one release writes, every later one must recognise.
const (
	directoryProps = "Directory.Build.props"
	projectUnread  = "'$(BaseProjectRead)' == ''"
	baseUnread     = "'$(BaseVersion)' == ''"
	thisFolder     = "$(MSBuildThisFileDirectory)"
)

func importNode(project, condition string) xmldoc.Node {
	return xmldoc.Node{Name: "Import", Attrs: []xmldoc.Attr{{Name: "Project", Value: project}, {Name: "Condition", Value: condition}}}
}

// importOf imports a generated file into the user's file at path.
func importOf(folder, name, path, condition string) xmldoc.Node {
	relative, _ := filepath.Rel(filepath.Dir(path), filepath.Join(folder, name)) // both are in the repository
	return importNode(msbuild.Escape(filepath.ToSlash(relative)), condition)
}

// projectWiring opens the first file that a project reads.
func projectWiring(folder, path string) xmldoc.Node {
	return importOf(folder, bridge.ProjectProps, path, projectUnread)
}

// baseWiring opens a file, other than a project, that declares a Base.
func baseWiring(folder, path string) []xmldoc.Node {
	return []xmldoc.Node{
		{
			Name: "PropertyGroup", Attrs: []xmldoc.Attr{{Name: "Condition", Value: baseUnread}},
			Children: []xmldoc.Node{{Name: "BaseFile", Text: "$(MSBuildThisFileFullPath)"}},
		},
		importOf(folder, bridge.BaseProps, path, baseUnread),
	}
}

// wires is the wiring that a file has. Each part may be nil.
type wires struct {
	project        *xmldoc.Element // the import of Project.props
	baseFile, base *xmldoc.Element // the group that sets BaseFile, and the import of Base.props
}

func wiresOf(file *xmldoc.Document) (found wires) {
	for _, child := range slices.Backward(file.Root.Children) {
		switch {
		case imports(child, bridge.ProjectProps):
			found.project = child
		case imports(child, bridge.BaseProps):
			found.base = child
		case child.AttrValue("Condition") == baseUnread && len(child.Children) == 1 && child.Children[0].Name == "BaseFile":
			found.baseFile = child
		}
	}
	return found
}

func imports(element *xmldoc.Element, generated string) bool {
	return element.Name == "Import" && strings.HasSuffix(importedPath(element), bridge.Folder+"/"+generated)
}

func importedPath(element *xmldoc.Element) string {
	return strings.ReplaceAll(element.AttrValue("Project"), `\`, "/")
}

// hasProject reports whether Project.props is imported before any other file of the user's, which might declare a Base.
func (w wires) hasProject() bool {
	return w.project != nil && isFirstImport(w.project, nil) && (w.baseFile == nil || precedes(w.project, w.baseFile))
}

// hasBase is the same for Base.props.
func (w wires) hasBase() bool {
	return w.base != nil && w.baseFile != nil && precedes(w.baseFile, w.base) && isFirstImport(w.base, w.project)
}

func precedes(a, b *xmldoc.Element) bool { return a.Outer.Start < b.Outer.Start }

func isFirstImport(element, but *xmldoc.Element) bool {
	return !slices.ContainsFunc(element.Parent.Children, func(other *xmldoc.Element) bool {
		return (other.Name == "Import" || other.Name == "ImportGroup") && other != but && precedes(other, element)
	})
}

// folders lists the .base folders that the file imports from, apart from those behind a property.
func (w wires) folders() (folders []string) {
	for _, element := range []*xmldoc.Element{w.project, w.base} {
		if element == nil {
			continue
		}
		if path := strings.TrimPrefix(importedPath(element), thisFolder); !strings.Contains(path, "$(") {
			folders = append(folders, filepath.Dir(filepath.Join(filepath.Dir(element.Document.Path), function.Unescape(path))))
		}
	}
	return folders
}

// insertBase puts the wiring of a Base below the pins and the import of Project.props that open a file.
func insertBase(file *xmldoc.Document, nodes []xmldoc.Node) rewrite.Edit {
	edit, project, pins := file.Root.Prepend(nodes...), wiresOf(file).project, pin.Groups(file)
	for _, child := range file.Root.Children {
		isPins := slices.ContainsFunc(pins, func(group pin.Group) bool { return group.Element == child })
		if !isPins && (project == nil || precedes(project, child)) {
			break
		}
		edit = child.InsertAfter(nodes...)
	}
	return edit
}

// spansOf gives the spans of the elements that there are.
func spansOf(elements ...*xmldoc.Element) (spans []rewrite.Span) {
	for _, element := range elements {
		if element != nil {
			spans = append(spans, element.Outer)
		}
	}
	return spans
}
