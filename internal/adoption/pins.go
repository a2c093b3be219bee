package adoption

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/pin"
)

// The lines that a pin takes with its comment, and about what it takes in a project, which may need a group for it.
const (
	sharedPinLines = 2
	ownPinLines    = 3
)

// maxOwnPins is how many projects may get a pin each only so that the others stay under the Base.
const maxOwnPins = 4

// placedPin is a pin and the file that it goes into.
type placedPin struct {
	pin.Pin
	path string
	// entry is what it keeps for the projects that it serves. It is nil for a shield.
	entry  *entry
	serves []*project
}

// pin keeps each value that the Base would change.
func (a *adopter) pin(ctx context.Context) error {
	return a.settle(ctx, func() {
		a.pins = nil
		for _, e := range a.catalog.entries {
			a.place(e)
		}
		byFile := map[string][]pin.Pin{}
		for _, placed := range slices.Concat(a.shields, a.pins) {
			byFile[placed.path] = append(byFile[placed.path], placed.Pin)
		}
		for path, pins := range byFile {
			a.Edit(path, "pins", a.document(path).Root.Prepend(pin.Markup(pin.AdoptLabel(a.options.Base), pins)))
		}
	})
}

// place gives the pins of one property to the widest hosts that are worth it, and to the projects that are left.
func (a *adopter) place(e *entry) {
	served := map[*project]bool{}
	isPending := func(p *project) bool { return p.needs[e.Name] && !served[p] }
	for _, h := range a.hosts {
		pending := lists.Filter(h.readers, func(p *project) bool { return isPending(p) && p.setbacks[e.Name] < lastResort })
		if !isWorthSharing(e, h, pending) {
			continue
		}
		for _, p := range pending {
			served[p] = true
		}
		a.pins = append(a.pins, placedPin{pinOf(e, valueFor(e, pending, h.readers)), h.path, e, pending})
	}
	for _, p := range lists.Filter(a.projects, isPending) {
		alone := []*project{p}
		value := valueFor(e, alone, alone)
		if p.setbacks[e.Name] == lastResort && !p.isPartlyUnseen() {
			value, _ = p.commonValue(e, func(setting) bool { return true })
		}
		a.pins = append(a.pins, placedPin{pinOf(e, value), p.path, e, alone})
	}
}

// isWorthSharing counts lines. A shared pin takes the Base's value from the other readers too, so those that state
// it have to go on doing so.
func isWorthSharing(e *entry, h *host, pending []*project) bool {
	isHarmed := func(p *project) bool {
		return p.declared != nil || p.setbacks[e.Name] == lastResort && !p.needs[e.Name]
	}
	switch {
	case slices.ContainsFunc(h.readers, isHarmed):
		return false
	case slices.ContainsFunc(pending, func(p *project) bool { return p.setbacks[e.Name] == secondChoice || e.role == framework }):
		return true // it may have to come before the Base
	}
	others := len(lists.Filter(h.readers, func(p *project) bool {
		return p.moves && !p.needs[e.Name] && (len(pending) <= maxOwnPins || p.builds[0].get(e.Name).Explicit)
	}))
	return len(pending) > 1 && sharedPinLines+others < ownPinLines*len(pending)
}

// valueFor is the value that keeps all of pending as they were and changes no other reader, or "" if there is none.
// What a Base only holds back has none: whether it applies depends on the SDK and on the kind of project.
func valueFor(e *entry, pending, readers []*project) string {
	if e.role != ofBase {
		return ""
	}
	isDefault := func(s setting) bool { return !s.isStated() }
	value, _ := pending[0].commonValue(e, isDefault)
	takesValue := func(p *project) bool {
		switch {
		case p.isPartlyUnseen():
			return false
		case p.isOpaque():
			return e.Trigger == bases.ByTemplate && value == e.Old // which is the same as none
		}
		own, found := p.commonValue(e, isDefault)
		return (!found || strings.EqualFold(own, value)) && p.setbacks[e.Name] == firstChoice && !p.isEntangled(e.Name)
	}
	if !all(readers, takesValue) {
		return ""
	}
	return value
}

// commonValue is the effective value at the start of the builds whose setting counts, or "" if they disagree.
func (p *project) commonValue(e *entry, counts func(setting) bool) (value string, found bool) {
	for _, b := range p.builds {
		if s := b.get(e.Name); e.matters(b.outer) && counts(s) {
			own := p.effective(e, s, p.sdk.oldest)
			if found && !strings.EqualFold(own, value) {
				return "", true
			}
			value, found = own, true
		}
	}
	return value, found
}

// pinOf states a value or, without one, opts out of the Base's.
func pinOf(e *entry, value string) pin.Pin {
	security := e.Security && e.role == ofBase
	if value != "" {
		return pin.Pin{Name: e.Name, Value: value, New: e.values[0], Description: e.Description, Security: security}
	}
	return pin.Pin{
		Name: bridge.OptOut(e.Name), Value: "false", New: "true", Security: security,
		Description: fmt.Sprintf("%s stays as it was, where the Base would make it %s.", e.Name, e.values[0]),
	}
}
