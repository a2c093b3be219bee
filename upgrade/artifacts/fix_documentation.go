package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

const generateDocumentation = "GenerateDocumentationFile"

// documentation is how a build asks for its XML documentation.
type documentation struct {
	// element is the user's DocumentationFile that is in force, or nil.
	element *xmldoc.Element
	path    string
	// hasDefaultName is set if the SDK would give the file the same name.
	hasDefaultName bool
	// requested is set if the user's files say GenerateDocumentationFile already.
	requested bool
}

func documentationOf(evaluation *msbuild.Evaluation) documentation {
	file := evaluation.Property("DocumentationFile")
	if file.Text == "" || file.Origin != msbuild.FromUser {
		return documentation{}
	}
	path := outputs.Resolve(evaluation, "DocumentationFile").Path
	return documentation{
		element: file.Definition, path: path,
		// $(AssemblyName) has no value yet in a props file, which makes the name ".xml": clearly not what was meant.
		hasDefaultName: lists.IsOneOf(filepath.Base(path), evaluation.Property("AssemblyName").Text+".xml", ".xml"),
		requested:      evaluation.Property(generateDocumentation).Origin == msbuild.FromUser,
	}
}

func isDocumentationFile(element *xmldoc.Element) bool {
	return strings.EqualFold(element.Name, "DocumentationFile")
}

// documentationFiles lists the project's assignments to DocumentationFile, whatever their conditions.
func (p *project) documentationFiles() []*xmldoc.Element {
	return slices.DeleteFunc(p.properties(), func(element *xmldoc.Element) bool { return !isDocumentationFile(element) })
}

func (p *project) documents(element *xmldoc.Element) bool {
	return slices.ContainsFunc(p.builds, func(b build) bool { return b.documentation.element == element })
}

// strayDocumentation lists, for each DocumentationFile that writes into a bin or obj folder which the layout gives up,
// the builds in which it does.
func (c *conversion) strayDocumentation() map[*xmldoc.Element][]documentation {
	stray := map[*xmldoc.Element][]documentation{}
	for _, p := range c.movers() {
		for _, b := range p.builds {
			d := b.documentation
			old := []string{b.before[baseOutputFolder], b.before[restoreFolder], filepath.Join(p.dir(), "bin")}
			if d.element != nil && !b.outer && slices.ContainsFunc(old, func(folder string) bool { return ospath.Within(folder, d.path) }) {
				stray[d.element] = append(stray[d.element], d)
			}
		}
	}
	return stray
}

// canReplace reports whether GenerateDocumentationFile gives every project that reads element the same file.
func (c *conversion) canReplace(element *xmldoc.Element, uses []documentation) bool {
	isNotSDK := func(p *project) bool { return !p.usesNETSdk }
	return !slices.ContainsFunc(uses, func(d documentation) bool { return !d.hasDefaultName }) &&
		!slices.ContainsFunc(c.stayersReading(element.Document), isNotSDK)
}

// replaceDocumentationFiles turns each stray DocumentationFile into GenerateDocumentationFile, under its own condition.
func (c *conversion) replaceDocumentationFiles(gone removals) {
	const reason = "lets the SDK place the XML documentation"
	stray := c.strayDocumentation()
	for _, element := range inFileOrder(stray) {
		switch uses := stray[element]; {
		case !c.canReplace(element, uses):
		case !slices.ContainsFunc(uses, func(d documentation) bool { return !d.requested }):
			gone[element] = reason
		default:
			name := rewrite.Span{Start: element.Outer.Start + 1, End: element.Outer.Start + 1 + len(element.Name)}
			rest := rewrite.Span{Start: element.Inner.Start, End: element.Outer.End}
			c.Edit(element.Document.Path, reason,
				rewrite.Replace(name, generateDocumentation), rewrite.Replace(rest, "true</"+generateDocumentation+">"))
		}
	}
}

func (c *conversion) reportStrayDocumentation() {
	stray := c.strayDocumentation()
	for _, p := range c.movers() {
		for _, element := range p.documentationFiles() {
			if stray[element] == nil && !p.documents(element) && hasSegment(element.Value(), "bin") {
				c.warn(element.Position(), "documentation-file", "No build here takes this DocumentationFile. One that does still writes to bin.",
					"Use "+generateDocumentation+" if the file may be named after its assembly.")
			}
		}
	}
	for element, uses := range stray {
		if !c.canReplace(element, uses) {
			c.warn(element.Position(), "documentation-file",
				fmt.Sprintf("%s is still written to the old folder. It is copied to the output as before.", c.rel(uses[0].path)),
				"Use "+generateDocumentation+" if the project is SDK-style and the file may be named after its assembly.")
		}
	}
}
