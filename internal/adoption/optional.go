package adoption

import (
	"context"
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// optionalEdit is something that can be done to some elements, and that is better left than risked.
type optionalEdit struct {
	reason string
	// elements are in the Current stage, by the real path of their file.
	elements map[string][]*xmldoc.Element
	edit     func([]*xmldoc.Element) []rewrite.Edit
	// accepts may ask more of a project than that it builds as before. It is told whether the project's own file is edited.
	accepts func(now []*build, isOwn bool) bool
}

// tryOut makes the edit in each file where it changes no build. It consumes the elements.
func (m *migration) tryOut(ctx context.Context, o optionalEdit) error {
	unedited := m.Current
	for doubted := slices.Collect(maps.Keys(o.elements)); len(doubted) > 0; {
		m.Reset(unedited)
		for path, elements := range o.elements {
			m.Edit(path, o.reason, o.edit(elements)...)
		}
		if err := m.Apply(); err != nil {
			return err
		}
		projects := m.readersOf(doubted)
		outcomes, err := m.try(ctx, projects)
		if err != nil {
			return err
		}
		doubted = nil
		for i, p := range projects {
			doubted = append(doubted, o.blame(p, outcomes[i])...)
		}
		for _, path := range doubted {
			delete(o.elements, path)
		}
	}
	return nil
}

// blame lists the files whose edit must go for a project's sake: its own first, since that affects no other project.
func (o optionalEdit) blame(p *project, result outcome) []string {
	edited := lists.Filter(p.files, func(path string) bool { return o.elements[path] != nil })
	isOwn := len(edited) > 0 && edited[0] == p.files[0]
	switch {
	case result.failure == nil && (o.accepts == nil || o.accepts(result.builds, isOwn)):
		return nil
	case isOwn:
		return edited[:1]
	}
	return edited
}

func (m *migration) readersOf(paths []string) []*project {
	readers := map[*project]bool{}
	for _, path := range paths {
		for _, p := range m.readers[path] {
			readers[p] = true
		}
	}
	return lists.Filter(m.projects, func(p *project) bool { return readers[p] })
}

// removeProperties deletes properties of one file, and the groups that this empties. Comments stay, apart from a pin's own.
func removeProperties(properties []*xmldoc.Element) []rewrite.Edit {
	document := properties[0].Document
	var spans []rewrite.Span
	var edits []rewrite.Edit
	for _, group := range document.Root.Children {
		going := lists.Filter(properties, func(property *xmldoc.Element) bool { return property.Parent == group })
		ofPins := commentsOfPins(going)
		comments := lists.Filter(group.Comments(), func(comment xmldoc.Comment) bool { return !slices.Contains(ofPins, comment.Outer) })
		switch {
		case len(going) == 0:
		case len(going) < len(group.Children):
			spans = append(spans, ofPins...)
			for _, property := range going {
				spans = append(spans, property.Outer)
			}
		case len(comments) == 0:
			spans = append(spans, group.Outer)
		default:
			edits = append(edits, replaceWithComments(group, comments))
		}
	}
	return append(edits, document.Remove(spans...)...)
}

func commentsOfPins(properties []*xmldoc.Element) (spans []rewrite.Span) {
	if len(properties) == 0 || !pin.IsPin(properties[0]) {
		return nil
	}
	for _, group := range pin.Groups(properties[0].Document) {
		for _, placed := range group.Pins {
			if placed.Comment != nil && slices.Contains(properties, placed.Element) {
				spans = append(spans, placed.Comment.Outer)
			}
		}
	}
	return spans
}

// replaceWithComments leaves the comments of a group where the group stood.
func replaceWithComments(group *xmldoc.Element, comments []xmldoc.Comment) rewrite.Edit {
	text := group.Document.Text
	texts := make([]string, len(comments))
	for i, comment := range comments {
		texts[i] = text.Slice(comment.Outer)
	}
	return rewrite.Replace(group.Outer, strings.Join(texts, text.LineEnd(group.Outer.Start)+indentOf(group)))
}

func indentOf(element *xmldoc.Element) string {
	text := element.Document.Text
	line := text.Slice(text.Line(element.Outer.Start))
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}
