package main

import (
	"github.com/beevik/etree"
)

// A .NET tool is one package that points to another for each platform. The SDK installs the one that fits.

const settingsName = "DotnetToolSettings.xml"

// pointerPackage is the package that users name.
func pointerPackage(version string, platforms []platform) (file, error) {
	settings, _ := newSettings()
	list := settings.Root().CreateElement("RuntimeIdentifierPackages")
	for _, platform := range platforms {
		entry := list.CreateElement("RuntimeIdentifierPackage")
		entry.CreateAttr("RuntimeIdentifier", platform.rid)
		entry.CreateAttr("Id", platform.packageID())
	}
	return nupkg(toolName, version, "DotnetTool", xmlFile("tools/any/any/"+settingsName, settings))
}

func platformPackage(version string, p platform, program file, documents []file) (file, error) {
	settings, command := newSettings()
	command.CreateAttr("EntryPoint", program.name)
	command.CreateAttr("Runner", "executable")
	folder := "tools/any/" + p.rid + "/"
	program.name = folder + program.name
	members := append([]file{xmlFile(folder+settingsName, settings), program}, documents...)
	return nupkg(p.packageID(), version, "DotnetToolRidPackage", members...)
}

func (p platform) packageID() string { return toolName + "." + p.rid }

func newSettings() (settings *etree.Document, command *etree.Element) {
	settings = newXML("DotNetCliTool")
	settings.Root().CreateAttr("Version", "2")
	command = settings.Root().CreateElement("Commands").CreateElement("Command")
	command.CreateAttr("Name", toolName)
	return settings, command
}

// nupkg is a zip with its manifest at the root. NuGet requires the first four elements of the metadata.
func nupkg(id, version, packageType string, members ...file) (file, error) {
	nuspec := newXML("package")
	nuspec.Root().CreateAttr("xmlns", "http://schemas.microsoft.com/packaging/2013/05/nuspec.xsd")
	metadata := nuspec.Root().CreateElement("metadata")
	metadata.CreateElement("id").SetText(id)
	metadata.CreateElement("version").SetText(version)
	metadata.CreateElement("authors").SetText(toolName + " maintainers")
	metadata.CreateElement("description").SetText("Upgrades .NET repositories without changing how they behave.")
	metadata.CreateElement("packageTypes").CreateElement("packageType").CreateAttr("name", packageType)
	return zipFile(id+"."+version+".nupkg", append([]file{xmlFile(id+".nuspec", nuspec)}, members...))
}

func newXML(root string) *etree.Document {
	document := etree.NewDocument()
	document.CreateProcInst("xml", `version="1.0" encoding="utf-8"`)
	document.CreateElement(root)
	return document
}

func xmlFile(name string, document *etree.Document) file {
	document.Indent(2)
	content, _ := document.WriteToBytes() // writing to memory cannot fail
	return file{name: name, content: content}
}
