package report

import (
	"cmp"
	"slices"

	"dotnet-base/internal/lists"
)

// listed is a copy of items that is never nil.
func listed[T any](items []T) []T { return append([]T{}, items...) }

func mapped[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// grouped collects the items that have equal keys, in order of first appearance.
func grouped[T any, K comparable](items []T, key func(T) K) [][]T {
	var groups [][]T
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, known := index[k]; !known {
			index[k] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[k]] = append(groups[index[k]], item)
	}
	return groups
}

func largestFirst[T any](groups [][]T) [][]T {
	slices.SortStableFunc(groups, func(a, b []T) int { return cmp.Compare(len(b), len(a)) })
	return groups
}

// total counts the items in groups.
func total[T any](groups [][]T) int {
	sum := 0
	for _, group := range groups {
		sum += len(group)
	}
	return sum
}

// cut splits items into those to show and the rest. The rest is never a single one, which would save no line.
func cut[T any](items []T, limit int) (shown, rest []T) {
	if len(items)-1 <= limit {
		return items, nil
	}
	return items[:limit], items[limit:]
}

func first[T any](items []T) T { return items[0] }

// distinct drops repeats, and keeps the order.
func distinct[T comparable](items []T) []T {
	return mapped(grouped(items, func(item T) T { return item }), first)
}

// frontloaded moves some items before the others, and otherwise keeps the order.
func frontloaded[T any](items []T, goesFirst func(T) bool) []T {
	return append(lists.Filter(items, goesFirst), lists.Filter(items, func(item T) bool { return !goesFirst(item) })...)
}
