package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/xmldoc"
)

const (
	namespace2003 = "http://schemas.microsoft.com/developer/msbuild/2003"
	nameRule      = `a name starts with a letter or "_", and goes on with letters, digits, "_" or "-"`
)

// fileCompiler turns elements into steps. Like MSBuild, it checks the structure of branches that will never be taken.
// It keeps the first fault in the file and goes on, so that its rules need not pass errors along.
type fileCompiler struct {
	*library
	*file
	chooseDepth int
}

func (l *library) compile(document *xmldoc.Document, origin Origin) *file {
	c := fileCompiler{library: l, file: l.newFile(document, origin)}
	c.project(document.Root)
	if relative, ok := ModelPath(document.Path); ok {
		c.isNETSdk = strings.HasPrefix(strings.ToLower(relative), "sdks/microsoft.net.sdk/")
	}
	if origin == FromBase || origin == FromType {
		c.identity = l.bridgeIdentity(document.Path)
	} else {
		c.identity = l.identify(strings.ToLower(document.Path))
	}
	for i := range c.steps {
		if origin != FromUser && onlyAssigns(c.steps[i:i+1]) {
			c.steps[i].memo = &memo{}
		}
	}
	if l.bridge != nil && origin == FromUser {
		c.declarations = findDeclarations(c.file)
	}
	return c.file
}

func (c fileCompiler) fail(fault *diag.Error) {
	if c.fault == nil {
		c.fault = fault
	}
}

func (c fileCompiler) project(root *xmldoc.Element) {
	if root.Name != "Project" {
		c.fail(diag.Errorf(root.Position(), "the root element is <%s>, so this is not an MSBuild file", root.Name).WithRemedy("it must be <Project>"))
		return
	}
	if namespace := root.AttrValue("xmlns"); namespace != "" && !strings.EqualFold(namespace, namespace2003) {
		c.fail(diag.Errorf(root.Position(), "the project is not in MSBuild's XML namespace").WithRemedy("remove the xmlns attribute, or make it %s", namespace2003))
	}
	if names := root.AttrValue("TreatAsLocalProperty"); names != "" {
		c.localProperties = c.text(names)
	}
	for reference := range expr.List(root.AttrValue("Sdk")) {
		c.sdks = append(c.sdks, c.sdkReference(root, reference))
	}
	c.rejectText(root)
	c.steps = make([]step, 0, len(root.Children))
	extensions := 0
	for _, child := range root.Children {
		switch child.Name {
		case "Import":
			c.steps = append(c.steps, c.topLevelImport(child))
		case "ImportGroup":
			c.steps = append(c.steps, c.group(groupStep, child, c.importInGroup))
		case "Sdk":
			c.sdkElement(child)
		case "Target":
			c.checkTarget(child)
		case "UsingTask":
			c.checkUsingTask(child)
		case "ProjectExtensions":
			c.allowAttributes(child)
			if extensions++; extensions > 1 {
				c.fail(diag.Errorf(child.Position(), "a file can have only one <ProjectExtensions>").WithRemedy("merge the two"))
			}
		default:
			c.steps = append(c.steps, c.content(child))
		}
	}
}

// content compiles what both a project and a branch may hold.
func (c fileCompiler) content(element *xmldoc.Element) step {
	switch element.Name {
	case "PropertyGroup":
		return c.group(groupStep, element, c.property)
	case "ItemGroup", "ItemDefinitionGroup":
		return c.itemGroup(element)
	case "Choose":
		return c.choose(element)
	}
	return c.misplaced(element)
}

func (c fileCompiler) misplaced(element *xmldoc.Element) step {
	parent, at := element.Parent, element.Position()
	if slices.Contains([]string{"Choose", "When", "Otherwise", "Import"}, parent.Name) {
		at = parent.Position() // where MSBuild reports it
	}
	fault := diag.Errorf(at, "<%s> cannot stand inside <%s>", element.Name, parent.Name)
	switch known := slices.IndexFunc(structuralNames(), func(name string) bool { return strings.EqualFold(name, element.Name) }); {
	case known >= 0 && structuralNames()[known] != element.Name:
		fault = fault.WithRemedy("element names are case-sensitive: write <%s>", structuralNames()[known])
	case known < 0 && parent.Name == "Project":
		fault = fault.WithRemedy("a property belongs in a <PropertyGroup>, and an item in an <ItemGroup>")
	case element.Name == "Import":
		fault = fault.WithRemedy("move it directly under <Project>, with a Condition of its own")
	}
	c.fail(fault)
	return step{kind: groupStep, element: element}
}

func structuralNames() []string {
	return []string{
		"Choose", "Import", "ImportGroup", "ItemDefinitionGroup", "ItemGroup", "Otherwise", "ProjectExtensions",
		"PropertyGroup", "Sdk", "Target", "UsingTask", "When",
	}
}

// step starts the step of an element that may have a Condition, a Label and the attributes named.
func (c fileCompiler) step(kind stepKind, element *xmldoc.Element, attributes ...string) step {
	if len(element.Attrs) > 0 && kind != branchStep { // MSBuild does not check those of a When
		c.allowAttributes(element, append(attributes, "Condition", "Label")...)
	}
	return step{kind: kind, element: element, condition: c.condition(element.AttrValue("Condition"))}
}

func (c fileCompiler) group(kind stepKind, element *xmldoc.Element, compileChild func(*xmldoc.Element) step) step {
	group := c.step(kind, element)
	c.rejectText(element)
	group.children = make([]step, len(element.Children))
	for i, child := range element.Children {
		group.children[i] = compileChild(child)
	}
	return group
}

// rejectText refuses anything but white space between the children of element.
func (c fileCompiler) rejectText(element *xmldoc.Element) {
	if offset, found := element.StrayText(); found {
		c.fail(diag.Errorf(c.document.Position(offset), "text cannot stand directly inside <%s>", element.Name).
			WithRemedy("remove it, or make it a comment"))
	}
}

func (c fileCompiler) property(element *xmldoc.Element) step {
	var s step
	switch {
	case c.origin == FromSDK:
		s = c.step(assignStep, element, "Unknown")
	case c.bridge != nil:
		s = c.step(assignStep, element, "TreatAsDefault", "AssignOnce")
	default:
		s = c.step(assignStep, element)
	}
	s.symbol, s.value = c.symbols.intern(element.Name), c.text(element.Value())
	s.onlyDefault = strings.EqualFold(element.AttrValue("TreatAsDefault"), "true")
	s.once = strings.EqualFold(element.AttrValue("AssignOnce"), "true")
	if reason := element.AttrValue("Unknown"); reason != "" {
		s.unknown = &Unknown{Reason: reason}
	}
	c.checkName(element, "a property")
	if s.symbol.reserved {
		c.fail(diag.Errorf(element.Position(), "%s is a reserved property, and cannot be set", element.Name).WithRemedy("use another name"))
	}
	return s
}

func (c fileCompiler) topLevelImport(element *xmldoc.Element) step {
	s := c.importElement(element)
	if c.origin == FromSDK && element.AttrValue("Project") == "$(DirectoryBuildPropsPath)" {
		return step{kind: directoryPropsStep, element: element, children: []step{s}}
	}
	return s
}

func (c fileCompiler) importInGroup(element *xmldoc.Element) step {
	if element.Name != "Import" {
		return c.misplaced(element)
	}
	return c.topLevelImport(element)
}

func (c fileCompiler) importElement(element *xmldoc.Element) step {
	s := c.step(importStep, element, "Project", "Sdk", "Version", "MinimumVersion")
	project := element.AttrValue("Project")
	if project == "" {
		path := strings.TrimSpace(element.Value())
		if path == "" || len(element.Children) > 0 || strings.ContainsAny(path, "\r\n") {
			path = "path"
		}
		c.fail(diag.Errorf(element.Position(), "<Import> needs a Project attribute").WithRemedy(`write <Import Project="%s" />`, path))
	}
	c.rejectText(element)
	if len(element.Children) > 0 {
		c.misplaced(element.Children[0])
	}
	s.value = c.text(project)
	if name := element.AttrValue("Sdk"); name != "" {
		reference := c.sdkReference(element, name)
		s.sdk, c.importsSdk = &reference, true
	}
	if c.origin == FromSDK && !strings.Contains(project, "$") {
		s.fixed = &fixedImport{}
	}
	return s
}

func (c fileCompiler) sdkElement(element *xmldoc.Element) {
	name := element.AttrValue("Name")
	if name == "" {
		c.fail(diag.Errorf(element.Position(), "<Sdk> needs a Name attribute").WithRemedy(`write <Sdk Name="Microsoft.NET.Sdk" />`))
		return
	}
	c.sdks = append(c.sdks, c.sdkReference(element, name))
}

// sdkReference reads "Name" or "Name/Version".
func (c fileCompiler) sdkReference(element *xmldoc.Element, text string) sdkReference {
	name, version, _ := strings.Cut(text, "/")
	if name = strings.TrimSpace(name); name == "" || strings.Contains(version, "/") {
		c.fail(diag.Errorf(attrPosition(element, "Sdk"), "%q does not name an SDK", text).WithRemedy("write Name or Name/Version"))
	}
	return newSdkReference(name, element)
}
