package report

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// followed is where a finding in the file "f" is reported.
func followed(t fataler, mode Mode, before, after []byte, place plan.Location) plan.Location {
	p := &plan.Plan{
		Files:    []plan.File{{Path: "f", Before: before, After: after}},
		Findings: []plan.Finding{{Location: place, Related: []plan.Location{place}}},
	}
	got := newReport("upgrade", mode, p).Repositories[0].Findings[0]
	if got.Related[0] != got.Location || p.Findings[0].Location != place || p.Findings[0].Related[0] != place {
		t.Fatalf("the report has %v, and the plan %v", got, p.Findings[0])
	}
	return got.Location
}

func TestFindingsFollowAWrite(t *testing.T) {
	for _, test := range []struct {
		name, before, after string
		at, want            plan.Location
	}{
		{"below an insertion", "a\nb\n", "a\nx\ny\nb\n", at("f", 2, 1), at("f", 4, 1)},
		{"above it", "a\nb\n", "a\nx\nb\n", at("f", 1, 1), at("f", 1, 1)},
		{"edited after the column", "<T>8\n", "<Pin>\n<T>10\n<Z>\n", at("f", 1, 4), at("f", 2, 4)},
		{"edited before the column", "8 x\n", "10 x\n", at("f", 1, 3), at("f", 1, 0)},
		{"second of two edited lines", "<A>8\n<B>8\n", "<A>10\n<B>10\n", at("f", 2, 1), at("f", 2, 1)},
		{"removed", "a\nb\nc\n", "a\nc\n", at("f", 2, 1), at("f", 2, 0)},
		{"CR line ends", "a\rb\r", "x\ra\rb\r", at("f", 2, 1), at("f", 3, 1)},
		{"UTF-16", "\xff\xfea\x00\n\x00", "\xff\xfex\x00\n\x00a\x00\n\x00", at("f", 1, 1), at("f", 2, 1)},
		{"the whole file", "a\n", "x\na\n", at("f", 0, 0), at("f", 0, 0)},
		{"another file", "a\n", "x\na\n", at("g", 1, 1), at("g", 1, 1)},
	} {
		if got := followed(t, Write, []byte(test.before), []byte(test.after), test.at); got != test.want {
			t.Errorf("%s: got %v, want %v", test.name, got, test.want)
		}
		if got := followed(t, WhatIf, []byte(test.before), []byte(test.after), test.at); got != test.at {
			t.Errorf("%s: a dry run moved the finding to %v", test.name, got)
		}
	}
	if got := followed(t, Write, []byte("a\n"), nil, at("f", 1, 1)); got != at("f", 0, 0) {
		t.Errorf("in a deleted file: %v", got)
	}
}

func TestALineThatStaysIsFoundAgain(t *testing.T) {
	cases.Property(t, 200, func(t *rapid.T) {
		var before, after []string
		moves := map[int]int{}
		for i, fate := range rapid.SliceOfN(rapid.IntRange(0, 9), 1, 60).Draw(t, "fates") {
			line := fmt.Sprint("line ", i)
			if fate != 8 {
				before = append(before, line)
			}
			if fate != 9 {
				after = append(after, line)
			}
			if fate < 8 {
				moves[len(before)] = len(after)
			}
		}
		for from, to := range moves {
			got := followed(t, Write, []byte(strings.Join(before, "\n")), []byte(strings.Join(after, "\n")), at("f", from, 2))
			if got != at("f", to, 2) {
				t.Fatalf("line %d went to %v, want %d", from, got, to)
			}
		}
	})
}
