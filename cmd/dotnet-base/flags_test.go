package main

import (
	"slices"
	"testing"
)

func TestSplitSettings(t *testing.T) {
	for list, want := range map[string][]string{
		"A=1":            {"A=1"},
		"A=1;B=2,C=":     {"A=1", "B=2", "C="},
		"NoWarn=1;2;B=3": {"NoWarn=1;2", "B=3"},
		"A=x%3BB=2":      {"A=x%3BB=2"},
		"A=x;not a=name": {"A=x;not a=name"},
	} {
		if got := splitSettings(list); !slices.Equal(got, want) {
			t.Errorf("splitSettings(%q) = %q, want %q", list, got, want)
		}
	}
}
