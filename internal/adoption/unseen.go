package adoption

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

// reportLeftovers warns of the declarations that no evaluation reaches.
func (e *ejector) reportLeftovers() {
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

// unprovable is the refusal for an opaque project that would lose a Base or Type, or else nil.
func (e *ejector) unprovable(p *project) error {
	switch {
	case !p.isOpaque():
		return nil
	case p.moves && p.fault != nil:
		return p.fault
	case p.moves:
		return diag.Errorf(diag.Position{File: p.path}, "cannot tell what the Base and Type supply to this project, because %s", p.skipped).
			WithRemedy("make it state what it needs, remove the attributes by hand, then run again")
	case p.mayHaveBase && slices.ContainsFunc(p.files, func(path string) bool { return e.declaring[path] }):
		return diag.Errorf(diag.Position{File: p.path}, "cannot tell what a shared Base supplies to this project, because %s", p.skipped).
			WithRemedy(`make it state what it needs, put <%s Condition="%s">false</%[1]s> first in the file that declares the Base, then run again`,
				bridge.Shield, p.condition())
	}
	return nil
}

func (e *ejector) isSelectedImport(path string) bool {
	return lists.IsOneOf(filepath.Ext(path), ".props", ".targets") &&
		slices.ContainsFunc(e.Repository.Folders, func(folder string) bool { return strings.HasPrefix(path, folder+string(filepath.Separator)) })
}
