package linediff_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/linediff"
)

func TestHunksAreAShortestWay(t *testing.T) {
	lines := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "c", "d", ""}), 0, 25)
	cases.Property(t, 1000, func(t *rapid.T) {
		shared := lines.Draw(t, "shared")
		side := func(name string) []string { return slices.Concat(lines.Draw(t, name), shared, lines.Draw(t, name)) }
		before, after := side("before"), side("after")
		var got []string
		next, deleted := 0, 0
		for _, hunk := range linediff.Hunks(before, after) {
			got, next = append(got, before[next:hunk.Before.Start-1]...), hunk.Before.Start-1
			if len(got) != hunk.After.Start-1 {
				t.Fatalf("%s starts at line %d", hunk.Header(), len(got)+1)
			}
			for _, line := range hunk.Lines {
				if line.Op != linediff.Insert {
					if next++; before[next-1] != line.Text {
						t.Fatalf("%s misquotes line %d", hunk.Header(), next)
					}
				}
				if line.Op == linediff.Delete {
					deleted++
				} else {
					got = append(got, line.Text)
				}
			}
		}
		if got = append(got, before[next:]...); !slices.Equal(got, after) {
			t.Fatalf("the hunks lead to %q", got)
		}
		if fewest := len(before) - longestCommon(before, after); deleted != fewest {
			t.Fatalf("%d lines are deleted where %d would do", deleted, fewest)
		}
	})
}

func longestCommon(a, b []string) int {
	row := make([]int, len(b)+1)
	for _, line := range a {
		above := slices.Clone(row)
		for j := range b {
			if row[j+1] = max(row[j], above[j+1]); line == b[j] {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func show(hunks []linediff.Hunk) string {
	var parts []string
	for _, hunk := range hunks {
		parts = append(parts, hunk.Header())
		for _, line := range hunk.Lines {
			parts = append(parts, string(line.Op)+line.Text)
		}
	}
	return strings.Join(parts, "|")
}

func TestDisplay(t *testing.T) {
	const want = "@@ -1,4 +1,4 @@|-old|+né| 1| 2| 3|@@ -6,3 +6,4 @@| 5| 6| 7|+end"
	for form, save := range cases.Forms {
		before, after := save("old\n1\n2\n3\n4\n5\n6\n7\n"), save("né\n1\n2\n3\n4\n5\n6\n7\nend")
		if got := show(linediff.Display([]byte(before), []byte(after))); got != want {
			t.Errorf("%s: got %s", form, got)
		}
	}
	if got := show(linediff.Display(nil, []byte("caf\xe9\n"))); got != "@@ -0,0 +1 @@|+caf\uFFFD" {
		t.Errorf("a new file in a legacy code page: got %q", got)
	}
}
