package diff

import (
	"cmp"
	"slices"
	"strings"
)

// Property is the evaluated value of one property in one build.
type Property struct {
	Name, Value string
	// Explicit is true if the user set it, rather than a Base or the SDK.
	Explicit bool
	// Amended is true if the SDK went on to change the user's value, as it does to output paths.
	Amended bool
	// Unknown is why the value cannot be known, or "".
	Unknown string
}

// Properties is the properties of one build: one project, framework and configuration. Names ignore case.
type Properties struct{ sorted []Property }

// NewProperties takes over list. A name that occurs twice counts once.
func NewProperties(list []Property) Properties {
	slices.SortFunc(list, func(a, b Property) int { return compareNames(a.Name, b.Name) })
	return Properties{slices.CompactFunc(list, func(a, b Property) bool { return strings.EqualFold(a.Name, b.Name) })}
}

// Get looks a property up. One that is not set is empty, as in MSBuild.
func (p Properties) Get(name string) Property {
	i, found := slices.BinarySearchFunc(p.sorted, name, func(property Property, name string) int {
		return compareNames(property.Name, name)
	})
	if !found {
		return Property{Name: name}
	}
	return p.sorted[i]
}

// Difference is a property whose value is not the same in two builds.
type Difference struct{ Before, After Property }

// Compare lists the properties that differ, by name. Two values that are both unknown do not differ.
func Compare(before, after Properties) []Difference {
	var differences []Difference
	for old, current := before.sorted, after.sorted; len(old) > 0 || len(current) > 0; {
		var pair Difference
		switch order := compareHeads(old, current); {
		case order < 0:
			pair, old = Difference{old[0], Property{Name: old[0].Name}}, old[1:]
		case order > 0:
			pair, current = Difference{Property{Name: current[0].Name}, current[0]}, current[1:]
		default:
			pair, old, current = Difference{old[0], current[0]}, old[1:], current[1:]
		}
		if pair.Before.Value != pair.After.Value || (pair.Before.Unknown == "") != (pair.After.Unknown == "") {
			differences = append(differences, pair)
		}
	}
	slices.SortFunc(differences, func(a, b Difference) int { return cmp.Compare(a.Before.Name, b.Before.Name) })
	return differences
}

// compareHeads orders two lists by their first names. An empty list comes last.
func compareHeads(a, b []Property) int {
	if len(a) == 0 || len(b) == 0 {
		return cmp.Compare(len(b), len(a))
	}
	return compareNames(a[0].Name, b[0].Name)
}

// compareNames is a total order that ignores case. It goes by length first, which settles most pairs at once.
// MSBuild allows only ASCII letters, digits, "_" and "-" in a name, and no two of those differ only in this bit.
func compareNames(a, b string) int {
	const lowerCase = 0x20
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	for i := range len(a) {
		if x, y := a[i]|lowerCase, b[i]|lowerCase; x != y {
			return int(x) - int(y)
		}
	}
	return 0
}
