package adoption

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// Eject takes the selected projects of the draft's Current stage off their Base and Type, with those that share a
// declaration with them, and proves that every build is as it was. Its rows are as those of Adopt.
func Eject(ctx context.Context, d *draft.Draft) (map[string]plan.Project, error) {
	m, err := begin(ctx, d)
	if err != nil {
		return nil, err
	}
	// Under a Base a value is the same with every SDK, and writing it back keeps it so.
	m.keepsOnAnySDK = true
	e := &ejector{migration: m, declaring: map[string]bool{}}
	for _, step := range []func(context.Context) error{e.choose, e.undeclare, e.writeBack, e.dropPins, e.dropSpentFiles, e.prove} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	e.reportLeftovers()
	return e.rows(e.row), nil
}

// ejector is the state that the steps of one ejection hand on.
type ejector struct {
	*migration
	// declaring are the files whose attributes go.
	declaring map[string]bool
}

// choose marks the projects that move, and refuses if one that has a Base or Type cannot be evaluated.
func (e *ejector) choose(context.Context) error {
	for _, p := range e.projects {
		if p.selected {
			e.move(p)
		}
	}
	// A project with no Base may still read its pins, and is judged in the same terms.
	var shared bases.Version
	for _, p := range e.movers() {
		shared = later(shared, p.base())
	}
	catalogs := map[bases.Version]*catalog{}
	var faults []error
	for _, p := range e.projects {
		version := cmp.Or(p.base(), shared)
		if catalogs[version] == nil {
			catalogs[version], _ = newCatalog(e.Bases, version) // the evaluator has accepted it
		}
		p.catalog, faults = catalogs[version], append(faults, e.unprovable(p))
	}
	return errors.Join(faults...)
}

// move takes in every declaration that a project reads, since one that is hidden today would count tomorrow.
func (e *ejector) move(p *project) {
	for _, path := range p.files {
		document, err := e.start.Document(path)
		if err != nil || e.declaring[path] || document.Root.Attr("Base") == nil && document.Root.Attr("Type") == nil {
			continue
		}
		e.declaring[path] = true
		for _, reader := range e.readers[path] {
			isOwn := path == e.start.Real(reader.path)
			reader.moves = reader.moves || isOwn || !reader.isOpaque() && reader.declared != nil
			e.move(reader)
		}
	}
}

// undeclare removes the attributes and the bridge.
func (e *ejector) undeclare(ctx context.Context) error {
	for path := range e.declaring {
		root := e.document(path).Root
		if base := root.Attr("Base"); base != nil {
			e.Edit(path, "no Base", root.RemoveAttr(base))
		}
		if root.Attr("Type") != nil {
			edits, err := e.sdkEdits(root)
			if err != nil {
				return err
			}
			e.Edit(path, "no Type", edits...)
		}
	}
	if err := e.Apply(); err != nil {
		return err
	}
	return wiring.Remove(ctx, e.Draft)
}

// sdkEdits turns Type into Sdk. An SDK that is named in a way which the attribute cannot take stays where it is.
func (e *ejector) sdkEdits(root *xmldoc.Element) ([]rewrite.Edit, error) {
	attr := root.Attr("Type")
	references := lists.Filter(root.Children, isSDKReference)
	if len(references) == 0 {
		t, err := e.Bases.Type(strings.TrimSpace(attr.Value))
		if err != nil {
			return nil, err
		}
		return replaceAttr(root, attr, "Sdk", t.Sdk), nil
	}
	if first := references[0]; first.Name == "Sdk" && len(first.Attrs) == 1 && len(first.Comments()) == 0 {
		return append(replaceAttr(root, attr, "Sdk", first.AttrValue("Name")), root.Document.Remove(first.Outer)...), nil
	}
	return []rewrite.Edit{root.RemoveAttr(attr)}, nil
}

// dropPins removes the pins of an adoption that no longer do anything. Those of an upgrade work without a Base.
func (e *ejector) dropPins(ctx context.Context) error {
	paths := lists.Filter(slices.Sorted(maps.Keys(e.readers)), func(path string) bool {
		keepsBase := func(p *project) bool { return p.declared != nil && !e.declaring[p.declared.path] }
		readers := e.readers[path]
		return slices.ContainsFunc(readers, func(p *project) bool { return p.moves }) && !slices.ContainsFunc(readers, keepsBase) && e.isEditable(path)
	})
	for _, name := range e.namesOfPins(paths) {
		edit := optionalEdit{reason: "drops pins", elements: map[string][]*xmldoc.Element{}, edit: removeProperties}
		for _, path := range paths {
			for _, placed := range lists.Filter(adoptionPins(e.document(path)), func(placed pin.Placed) bool { return placed.Name == name }) {
				edit.elements[path] = append(edit.elements[path], placed.Element)
			}
		}
		if err := e.tryOut(ctx, edit); err != nil {
			return err
		}
	}
	return nil
}

func (e *ejector) isEditable(path string) bool {
	_, err := e.Current.Document(path)
	return err == nil && e.Repository.Contains(path)
}

func (e *ejector) namesOfPins(paths []string) (names []string) {
	for _, path := range paths {
		for _, placed := range adoptionPins(e.document(path)) {
			names = lists.AppendNew(names, placed.Name)
		}
	}
	return names
}

// adoptionPins leaves out those whose value the user has edited, unless they only speak to the bridge.
func adoptionPins(file *xmldoc.Document) (pins []pin.Placed) {
	for _, group := range pin.Groups(file) {
		for _, placed := range group.Pins {
			if group.From == (bases.Version{}) && !placed.IsEdited() || bridge.IsOptOut(placed.Name) {
				pins = append(pins, placed)
			}
		}
	}
	return pins
}

// dropSpentFiles deletes the files that were created to declare the Base. From one that has gained something else,
// only the comment goes.
func (e *ejector) dropSpentFiles(context.Context) error {
	for path := range e.declaring {
		if !e.isEditable(path) {
			continue
		}
		document := e.document(path)
		comments := document.Root.Comments()
		switch ours := slices.IndexFunc(comments, isNewFileComment); {
		case pin.HoldsOnlyItsComment(document), ours >= 0 && len(comments) == 1 && len(document.Root.Children) == 0 && len(document.Root.Attrs) == 0:
			e.Delete(path, "held only the Base")
		case ours >= 0:
			e.Edit(path, "no Base", document.Remove(comments[ours].Outer)...)
		}
	}
	return e.Apply()
}

func isNewFileComment(comment xmldoc.Comment) bool { return comment.Text == newFileComment }

func (e *ejector) row(p *project) plan.Project {
	if !p.moves {
		return plan.Project{Status: plan.Unchanged, Reason: "it has no Base or Type"}
	}
	if !p.selected {
		e.Report(diag.Position{File: p.path}, plan.Finding{
			Rule: "shared-edit", Severity: plan.Warning,
			Message: "This project was not selected, but it is ejected too: it reads a file whose Base goes.",
		})
	}
	return plan.Project{Status: plan.Changed, From: p.attributes(), To: "plain MSBuild"}
}
