// Package lists has the few operations on slices that several packages need and the standard library lacks.
package lists

import (
	"cmp"
	"slices"
	"strings"
)

// AppendNew appends the values that list does not hold yet.
func AppendNew[T comparable](list []T, values ...T) []T {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}

// SortedSet sorts list in place, and drops its repeats.
func SortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// SortShortestFirst sorts values in place, by length and then by text, which puts 9.0 before 10.0.
func SortShortestFirst(values []string) {
	slices.SortFunc(values, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
}

// Union lists the members of all groups once each, in the order of their first appearance.
func Union[G any, T comparable](groups []G, membersOf func(G) []T) (union []T) {
	seen := map[T]bool{}
	for _, group := range groups {
		for _, member := range membersOf(group) {
			if !seen[member] {
				seen[member], union = true, append(union, member)
			}
		}
	}
	return union
}

// Filter is a copy of list with only the elements to keep.
func Filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}

// IsOneOf compares names as MSBuild does, in any letter case.
func IsOneOf(name string, names ...string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
}
