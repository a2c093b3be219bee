package diff

import (
	"cmp"
	"iter"
	"slices"
	"sort"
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

// NewProperties copies list. A name that occurs twice counts once.
func NewProperties(list []Property) Properties {
	// Sorting positions moves far fewer bytes than sorting the properties, and a large plan does this for every build.
	order := make([]int, 0, 64)
	for i := range list {
		order = append(order, i)
	}
	slices.SortFunc(order, func(a, b int) int { return compareNames(list[a].Name, list[b].Name) })
	order = slices.CompactFunc(order, func(a, b int) bool { return compareNames(list[a].Name, list[b].Name) == 0 })
	sorted := make([]Property, len(order))
	for i, position := range order {
		sorted[i] = list[position]
	}
	return Properties{sorted}
}

// Get looks a property up. One that is not set is empty, as in MSBuild.
func (p Properties) Get(name string) Property {
	i, found := sort.Find(len(p.sorted), func(i int) int { return compareNames(name, p.sorted[i].Name) })
	if !found {
		return Property{Name: name}
	}
	return p.sorted[i]
}

// Difference is a property whose value is not the same in two builds.
type Difference struct{ Before, After Property }

// Compare yields the properties that differ, in a fixed order. Two values that are both unknown do not differ.
func Compare(before, after Properties) iter.Seq[Difference] {
	return func(yield func(Difference) bool) { compare(before.sorted, after.sorted, yield) }
}

func compare(old, current []Property, yield func(Difference) bool) {
	for len(old) > 0 || len(current) > 0 {
		var pair Difference
		switch order := compareHeads(old, current); {
		case order < 0:
			pair, old = Difference{old[0], Property{Name: old[0].Name}}, old[1:]
		case order > 0:
			pair, current = Difference{Property{Name: current[0].Name}, current[0]}, current[1:]
		default:
			pair, old, current = Difference{old[0], current[0]}, old[1:], current[1:]
		}
		differs := pair.Before.Value != pair.After.Value || (pair.Before.Unknown == "") != (pair.After.Unknown == "")
		if differs && !yield(pair) {
			return
		}
	}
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
	if len(a) != len(b) || a == b {
		return len(a) - len(b)
	}
	for i := range len(a) {
		if x, y := a[i]|lowerCase, b[i]|lowerCase; x != y {
			return int(x) - int(y)
		}
	}
	return 0
}
