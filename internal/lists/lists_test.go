package lists

import (
	"slices"
	"testing"
)

func TestLists(t *testing.T) {
	original := []int{3, 1, 2}
	for name, test := range map[string]struct{ got, want []int }{
		"AppendNew":               {AppendNew([]int{2, 1}, 1, 3, 3), []int{2, 1, 3}},
		"SortedSet":               {SortedSet([]int{2, 1, 2}), []int{1, 2}},
		"Filter":                  {Filter(original, func(n int) bool { return n < 3 }), []int{1, 2}},
		"Filter leaves its input": {original, []int{3, 1, 2}},
		"Union":                   {Union([]int{3, 1, 2}, func(n int) []int { return []int{n, n + 1} }), []int{3, 4, 1, 2}},
	} {
		if !slices.Equal(test.got, test.want) {
			t.Errorf("%s: got %v, want %v", name, test.got, test.want)
		}
	}
	if !IsOneOf("outdir", "OutputPath", "OutDir") || IsOneOf("Out", "OutDir") {
		t.Error("IsOneOf must match whole names, in any case")
	}
}

func TestSortShortestFirst(t *testing.T) {
	values := []string{"10.0", "9.0", "", "8.0"}
	SortShortestFirst(values)
	if want := []string{"", "8.0", "9.0", "10.0"}; !slices.Equal(values, want) {
		t.Errorf("got %q, want %q", values, want)
	}
}
