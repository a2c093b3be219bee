package report

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"dotnet-base/internal/linediff"
	"dotnet-base/upgrade/plan"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func TestGoldenFiles(t *testing.T) {
	formats := map[string]string{".txt": "text", ".md": "markdown", ".json": "json", ".sarif": "sarif", ".patch": "diff"}
	for name, r := range samples() {
		for extension, format := range formats {
			if isForPeople := format == "text" || format == "markdown"; !isForPeople && name != "upgrade" {
				continue
			}
			path, got := "testdata/"+name+extension, render(t, r, format, Options{})
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, hunk := range linediff.Hunks(strings.Split(string(want), "\n"), strings.Split(got, "\n")) {
				t.Errorf("%s differs at %s; run with -update and read the diff", path, hunk.Header())
			}
		}
	}
}

func TestWhereTheCheckoutLiesDoesNotShow(t *testing.T) {
	in := func(folder string) *Report {
		return newReport("upgrade", Write, upgradePlan(folder+"/shop"), upgradePlan(folder+"/billing"))
	}
	for _, format := range Formats() {
		if render(t, in("/home/a"), format, Options{}) != render(t, in("/build/7/s"), format, Options{}) {
			t.Errorf("%s differs between two checkouts", format)
		}
	}
}

func TestVerdicts(t *testing.T) {
	empty := &plan.Plan{Root: "/a", Outcome: plan.NothingToDo}
	for want, r := range map[string]*Report{
		"Nothing to do.":                               newReport("artifacts", WhatIf, empty),
		"Nothing is held back.":                        newReport("pins", List, empty),
		"Nothing to release.":                          newReport("pins", Write, pinsPlan("/a", false)),
		"Would release 1 pin, in 1 file.":              newReport("pins", WhatIf, pinsPlan("/a", true)),
		"Changed 4 files, for 2 projects.":             newReport("adopt", Write, upgradePlan("/a")),
		"Found no errors or warnings.":                 newReport("check", Check, empty),
		"Failed.":                                      newReport("check", Check, refusedPlan("/a", FailureRule, ".")),
		"2 repositories: 1 with findings, 1 clean.":    newReport("check", Check, checkPlan("/b"), empty),
		"2 repositories: 1 with pins, 1 with no pins.": newReport("pins", List, pinsPlan("/b", false), empty),
	} {
		if got := r.verdict(r.combined()); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEachDefaultIsShownOnceForSeveralRepositories(t *testing.T) {
	upgrades := newReport("upgrade", WhatIf, upgradePlan("/a"), upgradePlan("/b"))
	pins := newReport("pins", List, pinsPlan("/a", false), pinsPlan("/b", false))
	for _, r := range []*Report{upgrades, pins} {
		for _, format := range []string{"text", "markdown"} {
			out := render(t, r, format, Options{})
			if n := strings.Count(out, "NuGetAuditMode"); n != 1 || !strings.Contains(out, "for 4 projects") {
				t.Errorf("%s as %s names the default %d times:\n%s", r.Command, format, n, out)
			}
		}
	}
}

func TestColourAddsNothingButEscapes(t *testing.T) {
	r := samples()["upgrade"]
	for _, format := range []string{"text", "diff"} {
		coloured := render(t, r, format, Options{Terminal: true, Colour: true})
		stripped := regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(coloured, "")
		if stripped == coloured || stripped != render(t, r, format, Options{Terminal: true}) {
			t.Errorf("%s:\n%q", format, coloured)
		}
	}
}

func TestTextWrapsBetweenWords(t *testing.T) {
	r := samples()["upgrade"]
	wrapped := render(t, r, "text", Options{Width: 60})
	for line := range strings.Lines(wrapped) {
		if utf8.RuneCountInString(line) > 60 {
			t.Errorf("too long: %q", line)
		}
	}
	if !slices.Equal(strings.Fields(wrapped), strings.Fields(render(t, r, "text", Options{}))) {
		t.Errorf("wrapping changed the words:\n%s", wrapped)
	}
}

func TestTextIsAbridgedUnlessVerbose(t *testing.T) {
	r := newReport("upgrade", WhatIf, largePlan(2000))
	short, full := render(t, r, "text", Options{}), render(t, r, "text", Options{Verbose: true})
	wantAll(t, short, "2,001 projects: net8.0 -> net10.0", "2,000 places: It floats.", "and 1,980 more of this kind (own)",
		"zz/global.json: SDK version", "--verbose shows everything")
	if n := strings.Count(short, "\n"); n > 120 {
		t.Errorf("%d lines", n)
	}
	wantAll(t, full, "Package1999 stays.", "Service1999.csproj:4:5", "Service1999.csproj: target framework")
	if strings.Contains(full, "... and") {
		t.Error("a verbose report is cut short")
	}
}

func TestShortNames(t *testing.T) {
	for paths, want := range map[string]string{
		"/w/a /w/b": "a b", "/w/a /w/a/nested": "a a/nested", "/w/ab /w/a": "ab a", "/x/api /y/api": "x/api y/api", "/w/a.json": "a.json",
	} {
		if got := strings.Join(ShortNames(strings.Fields(paths)), " "); got != want {
			t.Errorf("ShortNames(%s) = %s, want %s", paths, got, want)
		}
	}
}
