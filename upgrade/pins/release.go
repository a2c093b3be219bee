package pins

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// choose marks the pins that go.
func choose(d *draft.Draft, found []*held, options Options) {
	for _, name := range options.Release {
		if !slices.ContainsFunc(found, func(h *held) bool { return h.isNamed(name) }) {
			d.Report(diag.Position{}, plan.Finding{
				Rule: "no-such-pin", Severity: plan.Warning,
				Message: fmt.Sprintf("Nothing pins %s.", name), Remedy: "To see what is pinned, run: dotnet base pins",
			})
		}
	}
	for _, h := range found {
		isNamed := slices.ContainsFunc(options.Release, h.isNamed)
		switch {
		case !isNamed && !options.ReleaseAll:
		case !isNamed && (h.Name == bridge.Shield || h.isNamed("TargetFramework")):
			d.Report(h.Element.Position(), plan.Finding{
				Rule: "structural-pin", Severity: plan.Note,
				Message: fmt.Sprintf("%s holds back more than a default, so it is released only by name.", h.Name),
			})
		case h.edited:
			d.Report(h.Element.Position(), plan.Finding{
				Rule: "edited-pin", Severity: plan.Note,
				Message: fmt.Sprintf("%s is not as an upgrade wrote it, so it is yours, and stays.", h.Name),
			})
		default:
			h.released = true
		}
	}
}

// isNamed also takes the name of the property that an opt-out is for.
func (h *held) isNamed(name string) bool {
	return strings.EqualFold(h.Name, name) || strings.EqualFold(h.Name, bridge.OptOut(name))
}

// release removes the chosen pins, and proves that nothing the user sets changes with them unreported.
func release(ctx context.Context, d *draft.Draft, found []*held) error {
	going := map[*xmldoc.Document][]*held{}
	var projects []string
	for _, h := range found {
		if h.released {
			going[h.Element.Document] = append(going[h.Element.Document], h)
			projects = append(projects, h.importers...)
		}
	}
	for file, pins := range going {
		d.Edit(file.Path, "pins released", file.Remove(spansOf(pins)...)...)
	}
	if err := d.Apply(); err != nil {
		return err
	}
	for file, pins := range going {
		edited, err := d.Current.Document(file.Path)
		if err != nil {
			return err
		}
		tidy(d, edited, pins)
	}
	if err := d.Apply(); err != nil {
		return err
	}
	return proof.Unchanged(ctx, d, d.Original, lists.SortedSet(projects), func(difference proof.Difference) bool {
		if definition := difference.OldBuild.Property(difference.Before.Name).Definition; difference.After.Explicit && definition != nil && !pin.IsPin(definition) {
			d.Report(definition.Position(), plan.Finding{
				Rule: "follows-released-pin", Severity: plan.Warning,
				Message: fmt.Sprintf("With the pins released, %s.", proof.Describe(difference.Difference)),
			})
		}
		return true
	})
}

// tidy undoes what was done only to make room for pins that have gone: a file created, or an empty root opened.
func tidy(d *draft.Draft, file *xmldoc.Document, gone []*held) {
	if pin.HoldsOnlyItsComment(file) {
		d.Delete(file.Path, "held only pins")
		return
	}
	for _, h := range gone {
		if ending, found := h.group.Ending(); found && strings.TrimSpace(file.Text.Slice(file.Root.Inner)) == "" {
			d.Edit(file.Path, "pins released", rewrite.Replace(file.Root.AfterAttrs(), ending))
			return
		}
	}
}

// spansOf is the pins of one file with their comments or, where nothing else is in a group, the whole group.
func spansOf(pins []*held) []rewrite.Span {
	byGroup := map[*xmldoc.Element][]*held{}
	for _, h := range pins {
		byGroup[h.group.Element] = append(byGroup[h.group.Element], h)
	}
	var spans []rewrite.Span
	for group, members := range byGroup {
		var parts []rewrite.Span
		for _, h := range members {
			if parts = append(parts, h.Element.Outer); h.Comment != nil {
				parts = append(parts, h.Comment.Outer)
			}
		}
		staying := len(group.Children) + len(group.Comments()) - len(parts)
		if _, hasEnding := members[0].group.Ending(); staying == 0 || staying == 1 && hasEnding {
			parts = []rewrite.Span{group.Outer}
		}
		spans = append(spans, parts...)
	}
	return spans
}
