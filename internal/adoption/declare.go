package adoption

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// newFileComment marks a Directory.Build.props that was created to declare the Base. It is a stored format.
const newFileComment = "Declares the Base of the projects under this folder."

// declare puts the Base into the hosts that reach the most projects, and into each project that is left.
func (a *adopter) declare(context.Context) error {
	pending := map[*project]bool{}
	for _, p := range a.movers() {
		pending[p] = p.declared == nil
	}
	for _, h := range widestFirst(append(a.existingHosts(), a.possibleHosts()...)) {
		if !a.canHost(h) {
			continue
		}
		served := lists.Filter(h.readers, func(p *project) bool { return pending[p] })
		declares := a.isWorthDeclaring(h, served)
		if declares {
			a.declareIn(h, served[0])
			for _, p := range served {
				pending[p] = false
			}
		}
		if declares || !h.isNew {
			a.hosts = append(a.hosts, h)
		}
	}
	for _, p := range a.movers() {
		if pending[p] {
			a.Edit(p.path, "Base", a.document(p.path).Root.SetAttr("Base", a.options.Base.String()))
		}
	}
	return a.Apply()
}

// canHost reports whether every reader of a host either moves, or can be kept from its Base.
func (a *adopter) canHost(h *host) bool {
	if !h.isNew {
		if document, err := a.start.Document(h.path); err != nil || document.Root.Attr("Base") != nil {
			return false
		}
	}
	return all(h.readers, func(p *project) bool {
		if p.declared != nil {
			return p.declared.path == a.start.Real(p.path) // its own comes first
		}
		return p.moves || p.isClassic || p.skipped != "" && !hasMovingNamesake(p, h)
	})
}

// hasMovingNamesake reports whether the project's condition would also hold for a reader that moves.
func hasMovingNamesake(p *project, h *host) bool {
	return slices.ContainsFunc(h.readers, func(other *project) bool {
		return other.moves && strings.EqualFold(filepath.Base(other.path), filepath.Base(p.path))
	})
}

// isWorthDeclaring wants a host to serve more projects than it has to shut out. A single project declares its own
// Base, unless the host must be able to keep the Base's framework from arriving before its own lines.
func (a *adopter) isWorthDeclaring(h *host, served []*project) bool {
	if len(served) == 1 && !h.isNew {
		return served[0].importsUseOf(frameworkProperty) && len(h.shielded()) == 0
	}
	return len(served) > 1 && len(served) > len(h.shielded())
}

// importsUseOf reports whether a file other than the project's own reads a property.
func (p *project) importsUseOf(name string) bool {
	return slices.ContainsFunc(p.usages[1:], func(u *usage) bool { return u.reads[strings.ToLower(name)] })
}

// shielded lists the readers that would take a Base from the host, and must not.
func (h *host) shielded() []*project {
	return lists.Filter(h.readers, func(p *project) bool { return p.skipped != "" && !p.isClassic && p.declared == nil })
}

func (a *adopter) declareIn(h *host, example *project) {
	version := a.options.Base.String()
	if h.isNew {
		root := xmldoc.Node{Name: "Project", Attrs: []xmldoc.Attr{{Name: "Base", Value: version}}, Children: []xmldoc.Node{{Comment: newFileComment}}}
		a.Put(h.path, "Base", rewrite.NewText(xmldoc.Render(root, a.document(example.path).Text.LineEnd(0))))
	} else {
		a.Edit(h.path, "Base", a.document(h.path).Root.SetAttr("Base", version))
	}
	var conditions []string
	for _, p := range h.shielded() {
		conditions = lists.AppendNew(conditions, p.condition())
	}
	for _, condition := range conditions {
		a.shields = append(a.shields, placedPin{path: h.path, Pin: pin.Pin{
			Name: bridge.Shield, Value: "false", New: "true", Condition: condition,
			Description: "What the Base would do to this project cannot be proved, so it goes without.",
		}})
	}
}
