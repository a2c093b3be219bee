package adoption

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/pin"
	"dotnet-base/upgrade/plan"
)

// reportLeftovers warns of what an ejection could not see.
func (e *ejector) reportLeftovers() {
	for _, p := range filter(e.projects, e.losesBaseUnseen) {
		e.Report(diag.Position{File: p.path}, plan.Finding{
			Rule: "unproved-eject", Severity: plan.Warning,
			Message: "This project loses its Base, and nothing is written back, because " + p.skipped + ".",
			Remedy:  "Check that it states its framework, Nullable and ImplicitUsings.",
		})
	}
	for _, path := range e.Repository.Files() {
		if e.readers[e.start.Real(path)] != nil || !e.isSelectedImport(path) {
			continue
		}
		if document, err := e.Current.Document(path); err == nil && document.Root.Attr("Base") != nil {
			e.Report(diag.Position{File: path}, plan.Finding{
				Rule: "unread-base", Severity: plan.Warning,
				Message: "No build that is evaluated here reads this file, so its Base stays, and the bridge with it.",
				Remedy:  "Replace the attribute by what it supplies, then run again.",
			})
		}
	}
}

// losesBaseUnseen reports whether an opaque project may have had a Base that goes.
func (e *ejector) losesBaseUnseen(p *project) bool {
	if !p.isOpaque() || p.isClassic {
		return false
	}
	return slices.ContainsFunc(p.files, func(path string) bool { return e.declaring[path] && !e.shields(path, p) })
}

func (e *ejector) shields(path string, p *project) bool {
	document, _ := e.start.Document(path) // it declares, so it parses
	return slices.ContainsFunc(adoptionPins(document), func(placed pin.Placed) bool {
		return placed.Name == shield && placed.Condition == p.condition()
	})
}

func (e *ejector) isSelectedImport(path string) bool {
	return containsFold([]string{".props", ".targets"}, filepath.Ext(path)) &&
		slices.ContainsFunc(e.Repository.Folders, func(folder string) bool { return strings.HasPrefix(path, folder+string(filepath.Separator)) })
}
