package bases

import (
	"path"
	"slices"
	"strings"
)

// levelProperty is the one default whose value is itself a band.
const levelProperty = "SdkAnalysisLevel"

// Change is a Default together with the value that it replaces.
type Change struct {
	Default
	Old string // what restores the earlier behaviour; "" if no value does
}

// move is what one Base does to one default.
type move struct {
	Change
	stated bool // Old is written in a file, not inferred from the new value
}

// same reports whether two rows are one default: the same property, for the same projects.
func (d Default) same(other Default) bool {
	return strings.EqualFold(d.Name, other.Name) && d.AppliesTo.text == other.AppliesTo.text
}

// find looks for the Base's own row for a default. A nil Base has none.
func (b *Base) find(row Default) *Default {
	if b != nil {
		if i := slices.IndexFunc(b.Defaults, row.same); i >= 0 {
			return &b.Defaults[i]
		}
	}
	return nil
}

// date settles each Since by comparing neighbouring snapshots, so that a file need not state it. A stated one counts
// where the comparison cannot tell: in the oldest Base, and for a change that leaves the value as it was.
func date(bases []*Base) {
	var before *Base
	for _, base := range bases {
		for i := range base.Defaults {
			row := &base.Defaults[i]
			earlier := before.find(*row)
			switch {
			case before == nil && row.Since != Version{}:
			case earlier != nil && strings.EqualFold(earlier.Value, row.Value) && row.Since != base.Version:
				row.Since = earlier.Since
			default:
				row.Since = base.Version
			}
		}
		before = base
	}
}

// movesOf lists every move of every default, oldest Base first.
func movesOf(bases []*Base) []move {
	var moves []move
	var before *Base
	for _, base := range bases {
		for _, row := range base.Defaults {
			if before == nil || row.Since == base.Version {
				moves = append(moves, moveTo(row, before.find(row)))
			}
		}
		if before != nil {
			moves = append(moves, dropped(before, base)...)
		}
		before = base
	}
	return moves
}

func moveTo(row Default, earlier *Default) move {
	switch {
	case row.previous != nil:
		return move{Change{row, *row.previous}, true}
	case earlier != nil:
		return move{Change{row, earlier.Value}, true}
	}
	off := map[string]string{"enable": "disable", "true": "false"}
	return move{Change{row, off[strings.ToLower(row.Value)]}, false}
}

// dropped lists the defaults that base no longer has, as moves to the empty value.
func dropped(before, base *Base) []move {
	var moves []move
	for _, row := range before.Defaults {
		if base.find(row) == nil {
			old := row.Value
			row.Value, row.Since = "", base.Version
			moves = append(moves, move{Change{row, old}, true})
		}
	}
	return moves
}

// histories groups the moves after from, up to and including to, by the default that they move.
func (s *Set) histories(from, to Version) [][]move {
	var histories [][]move
	for _, m := range s.moves() {
		if m.Since.Compare(from) <= 0 || m.Since.Compare(to) > 0 {
			continue
		}
		if i := slices.IndexFunc(histories, func(h []move) bool { return h[0].same(m.Default) }); i >= 0 {
			histories[i] = append(histories[i], m)
		} else {
			histories = append(histories, []move{m})
		}
	}
	return histories
}

// Changes lists the defaults that move after from, up to and including to. A default that moves several times is one
// Change, from its first value to its last. Neither version needs a Base of its own: from may be 3.1 or 5.0.
// TargetFramework is not among them. Advice is listed even where the property reads the same before and after.
func (s *Set) Changes(from, to Version) []Change {
	var changes []Change
	for _, history := range s.histories(from, to) {
		change := Change{history[len(history)-1].Default, history[0].Old}
		if strings.EqualFold(change.Name, levelProperty) {
			change.Old, change.Value = s.AnalysisLevel(from).String(), to.String()
		}
		if !strings.EqualFold(change.Old, change.Value) || change.Advice && len(history) == 1 {
			changes = append(changes, change)
		}
	}
	return changes
}

// Held lists what a Base holds back when a newer framework or SDK builds the project: for each default, the first
// later move that states an Old value. Advice is never held, nor is what only a template or a level brings.
func (s *Set) Held(base Version) []Change {
	all := s.bases()
	var held []Change
	for _, history := range s.histories(base, all[len(all)-1].Version) {
		i := slices.IndexFunc(history, func(m move) bool { return !strings.EqualFold(m.Old, m.Value) })
		if i < 0 {
			continue
		}
		if m := history[i]; m.stated && m.Old != "" && !m.Advice && (m.Trigger == ByFramework || m.Trigger == BySDK) {
			held = append(held, m.Change)
		}
	}
	return held
}

// AnalysisLevel is the SdkAnalysisLevel that keeps a band's behaviour: the band itself or, for one that is older than
// the property, the lowest level that there is.
func (s *Set) AnalysisLevel(band Version) Version {
	for _, m := range s.moves() {
		if strings.EqualFold(m.Name, levelProperty) {
			if lowest, err := ParseVersion(m.Old); err == nil && lowest.Compare(band) > 0 {
				return lowest
			}
			break
		}
	}
	return band
}

// expiry says that a pin stops working.
type expiry struct {
	name    string
	pattern string // for the value, in lower case
	from    Version
	reason  string
}

// Expired says why setting a property to a value no longer has its old effect at a version, or returns "".
func (s *Set) Expired(name, value string, at Version) (reason string) {
	for _, base := range s.bases() {
		for _, e := range base.expiries {
			if !strings.EqualFold(e.name, name) || e.from.Compare(at) > 0 {
				continue
			}
			if matches, _ := path.Match(e.pattern, strings.ToLower(value)); matches {
				return e.reason
			}
		}
	}
	return ""
}
