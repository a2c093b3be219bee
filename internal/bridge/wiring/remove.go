package wiring

import (
	"context"
	"slices"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// Remove takes out the wiring that no declaration needs any more, the files that were created to carry it, and each
// .base folder that nothing imports afterwards, and applies its edits. It leaves Sdk elements.
func Remove(ctx context.Context, d *draft.Draft) error {
	s, err := surveySite(ctx, d, d.Repository.Projects, []string{d.Repository.Root})
	if err != nil {
		return err
	}
	unused := s.folders()
	err = s.editFiles(func(f *file, now *xmldoc.Document) {
		kept := s.disconnect(f, now)
		unused = slices.DeleteFunc(unused, func(folder string) bool { return slices.Contains(kept.folders(), folder) })
	})
	if err != nil {
		return err
	}
	for _, folder := range unused {
		for _, g := range s.filesIn(folder) {
			if g.state != bridge.Absent {
				s.warnOfLostEdit(g)
				s.Delete(g.path, "generated")
			}
		}
	}
	return s.editFiles(s.deleteIfSpent)
}

// disconnect proposes to remove what a file does not need, and returns the rest.
func (s *site) disconnect(f *file, now *xmldoc.Document) (kept wires) {
	kept = wiresOf(now)
	if !s.Repository.Contains(f.Path) {
		return kept
	}
	var spans []rewrite.Span
	if !f.declaresBase {
		spans, kept.baseFile, kept.base = spansOf(kept.baseFile, kept.base), nil, nil
	}
	if f.opens == nil {
		spans, kept.project = append(spans, spansOf(kept.project)...), nil
	}
	s.Edit(f.Path, dropsWiring, now.Remove(spans...)...)
	return kept
}
