package msbuild

import (
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// These are the rules of MSBuild's parser for elements that give no step. Breaking one fails every evaluation.

// allowAttributes refuses any attribute of element but those named.
func (c fileCompiler) allowAttributes(element *xmldoc.Element, names ...string) {
	for _, attr := range element.Attrs {
		switch {
		case slices.Contains(names, attr.Name):
		case len(names) == 0:
			c.fail(noAttribute(element, attr.Name).WithRemedy("remove it"))
		default:
			c.fail(noAttribute(element, attr.Name).WithRemedy("it may have %s, in this letter case", strings.Join(names, ", ")))
		}
	}
}

func noAttribute(element *xmldoc.Element, name string) *diag.Error {
	return diag.Errorf(attrPosition(element, name), "<%s> has no attribute %s", element.Name, name)
}

func (c fileCompiler) requireAttribute(element *xmldoc.Element, name string) {
	if element.AttrValue(name) == "" {
		c.fail(diag.Errorf(element.Position(), "<%s> needs a %s attribute", element.Name, name))
	}
}

// checkName checks an element that names a property, an item type or metadata.
func (c fileCompiler) checkName(element *xmldoc.Element, what string) {
	switch element.Name {
	case "Choose", "ImportGroup", "ItemGroup", "OnError", "Otherwise", "Output", "ProjectExtensions", "PropertyGroup",
		"Target", "UsingTask", "VisualStudioProject", "When":
		c.fail(diag.Errorf(element.Position(), "<%s> cannot stand inside <%s>", element.Name, element.Parent.Name).
			WithRemedy("close <%s> before it", element.Parent.Name))
	}
	if !expr.IsName(element.Name) {
		c.fail(diag.Errorf(element.Position(), "%s cannot name %s", element.Name, what).WithRemedy(nameRule))
	}
}

func (c fileCompiler) checkItem(item *xmldoc.Element, inTarget bool) {
	operations := 0
	for _, name := range []string{"Include", "Update", "Remove"} {
		if item.Attr(name) == nil {
			continue
		}
		if operations++; operations > 1 {
			c.fail(diag.Errorf(attrPosition(item, name), "the item <%s> can have only one of Include, Update and Remove", item.Name))
		} else if item.AttrValue(name) == "" {
			c.fail(diag.Errorf(item.Position(), "the %s of the item <%s> cannot be empty", name, item.Name))
		}
	}
	if operations == 0 && !inTarget {
		c.fail(diag.Errorf(item.Position(), "the item <%s> needs Include, Update or Remove", item.Name).
			WithRemedy("if this is meant as a property, move it to a <PropertyGroup>"))
	}
	if item.AttrValue("Exclude") != "" && item.Attr("Include") == nil {
		c.fail(diag.Errorf(attrPosition(item, "Exclude"), "Exclude is allowed only beside Include"))
	}
	if item.Attr("Remove") != nil && len(item.Children) > 0 {
		c.fail(diag.Errorf(item.Children[0].Position(), "an item with Remove cannot have metadata").WithRemedy("use Update to change metadata"))
	}
	c.checkName(item, "an item type")
	c.checkMetadata(item)
}

func (c fileCompiler) checkItemDefinition(definition *xmldoc.Element) {
	for _, attr := range definition.Attrs {
		if isItemKeyword(attr.Name) && attr.Name != "Condition" && attr.Name != "Label" {
			c.fail(noAttribute(definition, attr.Name).WithRemedy("an item belongs in an <ItemGroup>"))
		}
	}
	c.checkMetadata(definition)
}

func (c fileCompiler) checkMetadata(item *xmldoc.Element) {
	for _, attr := range item.Attrs {
		isMetadata := expr.IsName(attr.Name) && attr.Name[0] != '_' && !containsFold(itemKeywords, attr.Name) && !containsFold(wellKnownMetadata, attr.Name)
		if !isMetadata && !isItemKeyword(attr.Name) {
			c.fail(noAttribute(item, attr.Name).WithRemedy("check its letter case, or give the metadata another name"))
		}
	}
	c.rejectText(item)
	for _, child := range item.Children {
		c.allowAttributes(child, "Condition", "Label")
		c.checkName(child, "metadata")
		if containsFold(wellKnownMetadata, child.Name) {
			c.fail(diag.Errorf(child.Position(), "%s is reserved metadata, and cannot be set", child.Name).WithRemedy("use another name"))
		}
	}
}

var (
	itemKeywords = []string{
		"Include", "Exclude", "Remove", "Update", "Condition", "Label", "KeepMetadata", "RemoveMetadata", "KeepDuplicates",
		"MatchOnMetadata", "MatchOnMetadataOptions",
	}
	wellKnownMetadata = []string{
		"FullPath", "RootDir", "Filename", "Extension", "RelativeDir", "Directory", "RecursiveDir", "Identity", "ModifiedTime",
		"CreatedTime", "AccessedTime", "DefiningProjectFullPath", "DefiningProjectDirectory", "DefiningProjectName",
		"DefiningProjectExtension",
	}
)

func isItemKeyword(attribute string) bool { return slices.Contains(itemKeywords, attribute) }

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return len(other) == len(name) && strings.EqualFold(other, name) })
}

func (c fileCompiler) checkTarget(target *xmldoc.Element) {
	c.allowAttributes(target, "Name", "Inputs", "Outputs", "Returns", "KeepDuplicateOutputs", "DependsOnTargets",
		"BeforeTargets", "AfterTargets", "Condition", "Label")
	c.requireAttribute(target, "Name")
	if name := function.Unescape(target.AttrValue("Name")); strings.ContainsAny(name, "$@()%*?.") {
		c.fail(diag.Errorf(attrPosition(target, "Name"), "%q cannot name a target", name).WithRemedy("leave out $ @ ( ) %% * ? and the dot"))
	}
	c.rejectText(target)
	for _, child := range target.Children {
		switch child.Name {
		case "PropertyGroup":
			c.group(groupStep, child, c.property)
		case "ItemGroup":
			c.checkItemGroup(child)
		case "ItemDefinitionGroup":
			c.misplaced(child)
		default:
			c.checkTask(child)
		}
	}
}

func (c fileCompiler) checkTask(task *xmldoc.Element) {
	if _, hasText := task.StrayText(); hasText {
		c.fail(diag.Errorf(task.Position(), "the task <%s> cannot hold text", task.Name).
			WithRemedy("if this is meant as a property, put it in a <PropertyGroup>"))
	}
	for _, child := range task.Children {
		if child.Name != "Output" {
			c.misplaced(child)
		}
	}
}

func (c fileCompiler) checkUsingTask(element *xmldoc.Element) {
	c.allowAttributes(element, "TaskName", "AssemblyFile", "AssemblyName", "TaskFactory", "Architecture", "Runtime",
		"RequiredPlatform", "RequiredRuntime", "Override", "Condition", "Label")
	c.requireAttribute(element, "TaskName")
	if (element.AttrValue("AssemblyFile") == "") == (element.AttrValue("AssemblyName") == "") {
		c.fail(diag.Errorf(element.Position(), "<UsingTask> needs either AssemblyFile or AssemblyName"))
	}
}
