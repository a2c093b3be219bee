package bases

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"dotnet-base/internal/diag"
)

// base reads the file as a Base.
func (f *file) base() (*Base, error) {
	version, err := ParseVersion(f.name())
	if err != nil {
		return nil, diag.Errorf(diag.Position{File: f.path}, "%v", err).
			WithRemedy("name a Base file after its band, as in 10.0.100.props")
	}
	f.allow(f.root, "BreaksUrl", "Unverified")
	base := &Base{
		Version:    version,
		Framework:  fmt.Sprintf("net%d.%d", version.Major, version.Minor),
		Unverified: f.flag(f.root, "Unverified"),
		BreaksURL:  f.root.SelectAttrValue("BreaksUrl", ""),
	}
	for _, group := range f.root.ChildElements() {
		if group.Tag != "PropertyGroup" && group.Tag != "ItemGroup" {
			f.reject(group, "keep to PropertyGroups; AppliesTo names the projects that a default concerns",
				"a Base cannot hold <%s>", group.Tag)
		}
		f.allow(group, "Label")
		for _, element := range group.ChildElements() {
			switch {
			case group.Tag == "ItemGroup":
				base.expiries = append(base.expiries, f.expiry(element, version))
			case strings.EqualFold(element.Tag, "TargetFramework"):
				base.Framework = f.framework(element)
			default:
				f.addDefault(base, element)
			}
		}
	}
	return base, f.fault
}

func (f *file) framework(element *etree.Element) string {
	framework := f.property(element, "Since", "Url").Value
	number, isNet := strings.CutPrefix(framework, "net")
	if _, err := ParseVersion(number); !isNet || err != nil || strings.Count(number, ".") != 1 || strings.Contains(number, "-") {
		f.reject(element, "write it as in net10.0; without the dot, MSBuild reads net10 as .NET Framework 1.0",
			"%q is not a framework that a Base can have", framework)
	}
	return framework
}

func (f *file) addDefault(base *Base, element *etree.Element) {
	property := f.property(element, "Since", "Previous", "Trigger", "AppliesTo", "Supply", "Url",
		"Advice", "Security", "ProjectOnly", "PerProject", "PerSolution", "Inert")
	scope, err := parseScope(element.SelectAttrValue("AppliesTo", ""))
	if err != nil {
		f.reject(element, fmt.Sprintf("the kinds are %v", Kinds()), "AppliesTo: %v", err)
	}
	row := Default{
		Name:        property.Name,
		Value:       property.Value,
		Since:       f.version(element, "Since", Version{}),
		Trigger:     oneOf(f, element, "Trigger", ByFramework, ByFramework, BySDK, ByAnalysisLevel, ByTemplate),
		AppliesTo:   scope,
		Supply:      Always,
		Advice:      f.flag(element, "Advice"),
		Security:    f.flag(element, "Security"),
		ProjectOnly: f.flag(element, "ProjectOnly"),
		PerProject:  f.flag(element, "PerProject"),
		PerSolution: f.flag(element, "PerSolution"),
		Inert:       f.flag(element, "Inert"),
		Description: describe(element),
		URL:         element.SelectAttrValue("Url", ""),
	}
	if row.Advice {
		row.Supply = Never
	}
	row.Supply = oneOf(f, element, "Supply", row.Supply, Always, OnNewerFramework, Never)
	if previous := element.SelectAttr("Previous"); previous != nil {
		row.previous = new(previous.Value)
	}
	if row.Since.Compare(base.Version) > 0 {
		f.reject(element, "name this Base or an earlier one", "Since is %s, which is later than this Base", row.Since)
	}
	if base.find(row) != nil {
		f.reject(element, "remove one, or give them different AppliesTo", "%s is set twice for the same projects", row.Name)
	}
	base.Defaults = append(base.Defaults, row)
}

func (f *file) expiry(element *etree.Element, base Version) expiry {
	if element.Tag != "ExpiredPin" {
		f.reject(element, "the only item of a Base is ExpiredPin", "a Base cannot hold the item <%s>", element.Tag)
	}
	f.allow(element, "Include", "Value", "From", "Description")
	e := expiry{
		name:    element.SelectAttrValue("Include", ""),
		pattern: strings.ToLower(element.SelectAttrValue("Value", "*")),
		from:    f.version(element, "From", base),
		reason:  describe(element),
	}
	if _, err := path.Match(e.pattern, ""); err != nil || e.name == "" || e.reason == "" {
		f.reject(element, `write it as in <ExpiredPin Include="Name" Value="8.*" Description="Why." />`,
			"an ExpiredPin needs a property, a pattern for its value, and a reason")
	}
	return e
}

// projectType reads the file as a Type.
func (f *file) projectType() (*Type, error) {
	f.allow(f.root, "Sdk", "Platform", "Description")
	t := &Type{Name: f.name(), Sdk: strings.TrimSpace(f.root.SelectAttrValue("Sdk", "")), Description: describe(f.root)}
	switch {
	case t.Sdk == "":
		f.reject(f.root, `add one, as in <Project Sdk="Microsoft.NET.Sdk">; a Base file's name starts with a digit`,
			"Type %s has no Sdk", t.Name)
	case !isName(strings.ReplaceAll(t.Sdk, ".", "")):
		f.reject(f.root, "name one SDK, with no version", "%q is not the name of an SDK", t.Sdk)
	case !isName(t.Name):
		f.reject(f.root, "name the file with letters, digits, - and _", "%q cannot be the name of a Type", t.Name)
	}
	if platform := f.root.SelectAttrValue("Platform", ""); platform != "" {
		t.Platform = "-" + platform
	}
	for _, group := range f.root.ChildElements() {
		if group.Tag != "PropertyGroup" {
			f.reject(group, "keep to PropertyGroups; anything more belongs in an SDK", "a Type cannot hold <%s>", group.Tag)
		}
		f.allow(group, "Label")
		for _, element := range group.ChildElements() {
			property := f.property(element)
			if slices.ContainsFunc(t.Properties, func(p Property) bool { return strings.EqualFold(p.Name, property.Name) }) {
				f.reject(element, "remove one", "%s is set twice", property.Name)
			}
			t.Properties = append(t.Properties, property)
		}
	}
	return t, f.fault
}
