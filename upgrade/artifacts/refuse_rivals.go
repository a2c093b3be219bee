package artifacts

import (
	"context"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// refuseRivalLayouts refuses a repository that uses an SDK or package with an output layout of its own.
func (c *conversion) refuseRivalLayouts(context.Context) error {
	for _, file := range filesOf(c.projects) {
		for element := range file.Root.Walk {
			for _, rival := range knowledge().Rivals {
				if lists.IsOneOf(rival.Name, namesUsedBy(element)...) {
					c.Report(element.Position(), plan.Finding{
						Rule: "rival-layout", Severity: plan.Error, Message: rival.Message, Remedy: rival.Remedy, URL: rival.URL,
					})
				}
			}
		}
	}
	return nil
}

// namesUsedBy lists the SDKs and packages that an element brings in, without their versions.
func namesUsedBy(element *xmldoc.Element) []string {
	list := element.AttrValue("Sdk")
	switch {
	case element.Name == "Sdk":
		list = element.AttrValue("Name")
	case lists.IsOneOf(element.Name, "PackageReference", "GlobalPackageReference"):
		list = element.AttrValue("Include")
	}
	names := splitList(list)
	for i, name := range names {
		names[i], _, _ = strings.Cut(name, "/")
	}
	return names
}

// refuseArtifactsPath refuses a repository that has a property of its own called ArtifactsPath. One that stands beside
// a late UseArtifactsOutput is an attempt at this layout, and goes with it.
func (c *conversion) refuseArtifactsPath(context.Context) error {
	attempts := map[*xmldoc.Document]bool{}
	var classic []*project
	for _, p := range c.projects {
		for _, flag := range p.lateFlags {
			attempts[flag.Document] = attempts[flag.Document] || isTrue(flag.Value())
		}
		if p.moves() || !p.usesNETSdk && !p.converted {
			classic = append(classic, p)
		}
	}
	converted := filesOf(lists.Filter(c.surveyed, func(p *project) bool { return p.converted }))
	for _, file := range filesOf(classic) {
		if at, found := useOfArtifactsPath(file); found && !attempts[file] && !slices.Contains(converted, file) {
			c.refuse(at, "artifacts-path-taken",
				"ArtifactsPath has a meaning of its own here, and the layout would give it a second one.",
				"rename the property, then run again")
		}
	}
	return nil
}

func useOfArtifactsPath(file *xmldoc.Document) (diag.Position, bool) {
	reads := func(text string) bool { return strings.Contains(textfile.Fold(text), "$(artifactspath)") }
	for element := range file.Root.Walk {
		isProperty := element.Parent != nil && element.Parent.Name == "PropertyGroup"
		if isProperty && strings.EqualFold(element.Name, pathProperty) || len(element.Children) == 0 && reads(element.Value()) ||
			slices.ContainsFunc(element.Attrs, func(attr xmldoc.Attr) bool { return reads(attr.Value) }) {
			return element.Position(), true
		}
	}
	return diag.Position{}, false
}
