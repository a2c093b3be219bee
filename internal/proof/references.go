package proof

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

// The types of item that the proof compares.
const (
	PackageReference = "PackageReference"
	ProjectReference = "ProjectReference"
)

// Reference is a package or project that a build uses.
type Reference struct {
	Type, Include string
	// Version is a package's own, or else the central one.
	Version string
	// Metadata is the rest, as sorted name=value pairs.
	Metadata   string
	Unknown    bool
	Definition *xmldoc.Element
}

// Has reports whether the reference carries the metadata name, which is in lower case, with a value that starts so.
func (r Reference) Has(name, valuePrefix string) bool {
	return strings.Contains(" "+strings.ToLower(r.Metadata), " "+name+"="+valuePrefix)
}

// String describes what is known of the reference besides its name.
func (r Reference) String() string {
	if r.Unknown {
		return "unknown"
	}
	return cmp.Or(strings.TrimSpace(r.Version+" "+r.Metadata), "referenced")
}

func (c *Camera) references(evaluation *msbuild.Evaluation) ([]Reference, error) {
	var references []Reference
	for _, itemType := range []string{PackageReference, "GlobalPackageReference", ProjectReference} {
		items, err := evaluation.Items(itemType)
		if err != nil {
			return nil, err
		}
		for _, item := range items {
			references = append(references, Reference{
				Type: itemType, Include: item.Include, Unknown: item.Unknown != nil, Definition: item.Definition,
				Version:  cmp.Or(item.Metadata["versionoverride"], item.Metadata["version"]),
				Metadata: otherMetadata(item.Metadata),
			})
		}
	}
	return references, c.central.fillIn(references, evaluation)
}

func otherMetadata(metadata map[string]string) string {
	if len(metadata) == 0 {
		return ""
	}
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(metadata)) {
		if name != "version" && name != "versionoverride" && metadata[name] != "" {
			pairs = append(pairs, name+"="+metadata[name])
		}
	}
	return strings.Join(pairs, " ")
}

// centralVersions reads PackageVersion items. There are often hundreds, all constant and in one file, and evaluating
// them again for every build would cost more than the build itself.
type centralVersions struct {
	files sync.Map // *xmldoc.Document → *versionFile
}

type versionFile struct {
	hasVersions, constant bool
	once                  sync.Once
	versions              map[string]string
	err                   error
}

func (c *centralVersions) fillIn(references []Reference, evaluation *msbuild.Evaluation) error {
	lacksVersion := func(r Reference) bool { return r.Type == PackageReference && r.Version == "" }
	if !slices.ContainsFunc(references, lacksVersion) {
		return nil
	}
	versions, err := c.of(evaluation)
	for i, reference := range references {
		if lacksVersion(reference) {
			references[i].Version = versions[strings.ToLower(reference.Include)]
		}
	}
	return err
}

func (c *centralVersions) of(evaluation *msbuild.Evaluation) (map[string]string, error) {
	var only *versionFile
	for _, document := range evaluation.Files {
		file := c.file(document)
		if !file.hasVersions {
			continue
		}
		if only != nil || !file.constant {
			return evaluateVersions(evaluation)
		}
		only = file
	}
	if only == nil {
		return nil, nil
	}
	only.once.Do(func() { only.versions, only.err = evaluateVersions(evaluation) })
	return only.versions, only.err
}

func (c *centralVersions) file(document *xmldoc.Document) *versionFile {
	if known, ok := c.files.Load(document); ok {
		return known.(*versionFile)
	}
	file := &versionFile{constant: true}
	for element := range document.Root.Walk {
		if element.Parent != nil && element.Parent.Name != "PropertyGroup" && strings.EqualFold(element.Name, "PackageVersion") {
			file.hasVersions = true
			file.constant = file.constant && isConstant(element)
		}
	}
	known, _ := c.files.LoadOrStore(document, file)
	return known.(*versionFile)
}

func isConstant(item *xmldoc.Element) bool {
	group := item.Parent
	markup := item.Document.Text.Slice(item.Outer)
	return group.Parent == item.Document.Root && group.Attr("Condition") == nil &&
		!strings.Contains(markup, "Condition") && !strings.ContainsAny(markup, "$@%&")
}

func evaluateVersions(evaluation *msbuild.Evaluation) (map[string]string, error) {
	items, err := evaluation.Items("PackageVersion")
	versions := make(map[string]string, len(items))
	for _, item := range items {
		version := item.Metadata["version"]
		if item.Unknown != nil {
			version = "unknown"
		}
		versions[strings.ToLower(item.Include)] = version
	}
	return versions, err
}

// ReferenceDifference is a reference that is not the same in two builds. Nil stands for none.
type ReferenceDifference struct{ Before, After *Reference }

// Either is the reference as it is afterwards or, if it has gone, as it was.
func (d ReferenceDifference) Either() *Reference { return cmp.Or(d.After, d.Before) }

// CompareReferences lists the references that go, come or change.
func CompareReferences(before, after []Reference) []ReferenceDifference {
	equal := func(a, b Reference) bool {
		a.Definition, b.Definition = nil, nil
		return a == b
	}
	if slices.EqualFunc(before, after, equal) {
		return nil
	}
	gone, come := lacking(before, after), lacking(after, before)
	arrivals := map[Reference][]*Reference{}
	for _, current := range come {
		arrivals[current.item()] = append(arrivals[current.item()], current)
	}
	var differences []ReferenceDifference
	isPaired := map[*Reference]bool{}
	for _, old := range gone {
		difference := ReferenceDifference{Before: old}
		if waiting := arrivals[old.item()]; len(waiting) > 0 {
			difference.After, arrivals[old.item()], isPaired[waiting[0]] = waiting[0], waiting[1:], true
		}
		differences = append(differences, difference)
	}
	for _, current := range come {
		if !isPaired[current] {
			differences = append(differences, ReferenceDifference{After: current})
		}
	}
	return differences
}

// item is what tells one reference from another, whatever its version and metadata.
func (r Reference) item() Reference {
	return Reference{Type: r.Type, Include: strings.ToLower(r.Include)}
}

// lacking lists the references that have no equal among others. Each of those stands for one.
func lacking(references, others []Reference) []*Reference {
	value := func(r Reference) Reference {
		r.Include, r.Definition = strings.ToLower(r.Include), nil
		return r
	}
	available := map[Reference]int{}
	for _, other := range others {
		available[value(other)]++
	}
	var unmatched []*Reference
	for i, reference := range references {
		if available[value(reference)]--; available[value(reference)] < 0 {
			unmatched = append(unmatched, &references[i])
		}
	}
	return unmatched
}
