package companion

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// laggard is a package whose version follows .NET's, and which a new framework gets in an older one.
type laggard struct {
	name, version string
	// setter is the element that the version is written in.
	setter *xmldoc.Element
}

func (f *follower) laggardsOf(evaluation *msbuild.Evaluation) ([]laggard, error) {
	references, err := evaluation.Items("PackageReference")
	if err != nil {
		return nil, err
	}
	var (
		laggards []laggard
		central  []string // those of interest that take their version from a PackageVersion
	)
	add := func(item msbuild.Item, metadata string) {
		if version := item.Metadata[metadata]; f.lags(item.Include, version) {
			laggards = append(laggards, laggard{item.Include, version, setterOf(evaluation, item, metadata)})
		}
	}
	for _, reference := range references {
		switch {
		case reference.Metadata["versionoverride"] != "":
			add(reference, "versionoverride")
		case reference.Metadata["version"] != "":
			add(reference, "version")
		case f.followsDotnet(reference.Include):
			central = append(central, strings.ToLower(reference.Include))
		}
	}
	pinsAll := strings.EqualFold(evaluation.Property("CentralPackageTransitivePinningEnabled").Text, "true")
	if len(central) == 0 && !pinsAll {
		return laggards, nil
	}
	versions, err := evaluation.Items("PackageVersion")
	for _, item := range versions {
		if pinsAll || lists.IsOneOf(item.Include, central...) {
			add(item, "version")
		}
	}
	return laggards, err
}

// lags passes over versions from before the oldest release that is being left: such a package has stopped following.
func (f *follower) lags(name, version string) bool {
	digits, _, _ := strings.Cut(strings.TrimLeft(version, "[( "), ".")
	major, err := strconv.Atoi(digits)
	return err == nil && major < f.target.major && major >= min(firstUnified, f.old[0].major) && f.followsDotnet(name)
}

func (f *follower) followsDotnet(name string) bool {
	known, found := f.following.Load(name)
	if !found {
		known = (matchesAny(families().Bound, name) || matchesAny(families().Loose, name)) && !matchesAny(families().Independent, name)
		f.following.Store(name, known)
	}
	return known.(bool)
}

// setterOf finds where a version is written: on the item, on an Update of it, or in the property that they refer to.
func setterOf(evaluation *msbuild.Evaluation, item msbuild.Item, metadata string) *xmldoc.Element {
	gives := func(element *xmldoc.Element) bool {
		text, _, _ := evaluation.Expand(metadataOf(element, metadata), element.Document)
		return strings.TrimSpace(text) == strings.TrimSpace(item.Metadata[metadata])
	}
	setter := item.Definition
	if !gives(setter) {
		for _, file := range evaluation.Files {
			for element := range file.Root.Walk {
				if element.Name == setter.Name && strings.EqualFold(element.AttrValue("Update"), item.Include) && gives(element) {
					setter = element
				}
			}
		}
	}
	const maxHops = 8
	text := metadataOf(setter, metadata)
	for range maxHops {
		name, found := strings.CutPrefix(strings.TrimLeft(text, "[( \t\r\n"), "$(")
		name, _, _ = strings.Cut(name, ")")
		if !found || evaluation.Property(name).Origin != msbuild.FromUser {
			break
		}
		setter = evaluation.Property(name).Definition
		text = setter.Value()
	}
	return setter
}

func metadataOf(element *xmldoc.Element, name string) string {
	for _, attr := range element.Attrs {
		if strings.EqualFold(attr.Name, name) {
			return attr.Value
		}
	}
	for _, child := range element.Children {
		if strings.EqualFold(child.Name, name) {
			return child.Value()
		}
	}
	return ""
}

// listLaggards gives one finding for each property, and one for each package and version that is written out.
func (f *follower) listLaggards(laggards []laggard) {
	type key struct {
		property      *xmldoc.Element
		name, version string
	}
	groups := map[key][]laggard{}
	seen := map[laggard]bool{}
	for _, one := range laggards {
		k := key{name: strings.ToLower(one.name), version: one.version}
		if one.setter.Parent.Name == "PropertyGroup" {
			k = key{property: one.setter}
		}
		if !seen[one] {
			groups[k], seen[one] = append(groups[k], one), true
		}
	}
	for k, members := range groups {
		var (
			names  []string
			places []diag.Position
		)
		for _, one := range members {
			at, _ := f.origins.position(one.setter.Document.Path, one.setter.Outer.Start)
			names, places = append(names, one.name), append(places, at)
		}
		finding := f.laggardFinding(lists.SortedSet(names), members[0].version)
		if k.property != nil {
			finding.Remedy = fmt.Sprintf("Set %s to a %d.x version. This tool does not change package versions.", k.property.Name, f.target.major)
		}
		f.reportAtAll(places, finding)
	}
}

func (f *follower) laggardFinding(names []string, version string) plan.Finding {
	const shown = 3
	finding := plan.Finding{
		Rule: "package-follows-dotnet", Severity: plan.Note,
		Remedy: fmt.Sprintf("Update it to a %d.x version. This tool does not change package versions.", f.target.major),
	}
	if slices.ContainsFunc(names, func(name string) bool { return matchesAny(families().Bound, name) }) {
		finding.Severity = plan.Warning
	}
	subject, verb := strings.Join(names[:min(shown, len(names))], ", "), "stay"
	if len(names) > shown {
		subject += fmt.Sprintf(" and %d more", len(names)-shown)
	} else if len(names) == 1 {
		verb = "stays"
	}
	finding.Message = fmt.Sprintf("%s %s at %s, a version that goes with an older .NET.", subject, verb, version)
	return finding
}

const toolManifest = "dotnet-tools.json"

// listTools lists the local tools that lag behind.
func (p *page) listTools() {
	if filepath.Base(p.file.Path) != toolManifest || !p.projects.near(p.folder()).changed() {
		return
	}
	for _, tool := range textfile.ParseJSON(p.file.Text).Get("tools").Items() {
		if version := tool.Get("version"); p.lags(tool.Key, version.String()) {
			p.report(version.Start, p.laggardFinding([]string{tool.Key}, version.Text))
		}
	}
}
