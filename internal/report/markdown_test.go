package report

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

const commentLimit = 65_536

// page is rendered Markdown, taken apart.
type page struct {
	tags         []string // in order, without the code elements
	text         string
	outsideCode  string // where GitHub looks for mentions and the like
	linkedPlaces []string
}

func display(t fataler, markdown string) (p page) {
	var rendered bytes.Buffer
	gfm := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote), goldmark.WithRendererOptions(goldhtml.WithUnsafe()))
	if err := gfm.Convert([]byte(markdown), &rendered); err != nil {
		t.Fatalf("%v", err)
	}
	inCode := false
	for tokens := html.NewTokenizer(&rendered); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); {
		case token.Type == html.TextToken && inCode:
			p.text += token.Data
		case token.Type == html.TextToken:
			p.text, p.outsideCode = p.text+token.Data, p.outsideCode+token.Data+" "
		case token.Data == "code":
			inCode = token.Type == html.StartTagToken
		case token.Data == "a" && token.Type == html.StartTagToken:
			p.linkedPlaces = append(p.linkedPlaces, token.Attr[0].Val)
		case token.Data != "a":
			p.tags = append(p.tags, token.Type.String()+" "+token.Data)
		}
	}
	return p
}

func TestRepositoryTextAddsNoMarkup(t *testing.T) {
	// What GitHub acts on after rendering: mentions, issues, commits, emoji, formulas, alerts and addresses.
	active := regexp.MustCompile(`@|#\d|(?i:gh-\d)|\b[0-9a-f]{7,}\b|:\w+:|\$|\[!|://|www\.`)
	cases.Property(t, 600, func(t *rapid.T) {
		r, benign := awkwardReport(t)
		markdown := render(t, r, "markdown", Options{})
		got, want := display(t, markdown), display(t, render(t, benign, "markdown", Options{}))
		if !slices.Equal(got.tags, want.tags) {
			t.Fatalf("the structure has changed:\n%s", markdown)
		}
		if found := active.FindString(got.outsideCode); found != "" {
			t.Fatalf("%q is outside code:\n%s", found, markdown)
		}
		for _, address := range got.linkedPlaces {
			if !strings.HasPrefix(address, "https://example.com/") {
				t.Fatalf("there is a link to %q:\n%s", address, markdown)
			}
		}
	})
}

func TestRepositoryTextIsShownAsItIs(t *testing.T) {
	words := func(text string) string {
		return strings.ReplaceAll(strings.Join(strings.Fields(text), " "), "→", "->")
	}
	cases.Property(t, 1000, func(t *rapid.T) {
		text := awkwardText().Draw(t, "text")
		for _, markdown := range []string{
			"- " + prose(text), "- " + code(text), tableHead(prose(text)), tableHead(code(text)), foldStart(htmlProse(text)), foldStart(htmlCode(text)),
		} {
			if got := display(t, markdown).text; words(got) != words(SafeLine(text)) {
				t.Fatalf("%q shows as %q", markdown, got)
			}
		}
	})
}

func TestTwoThousandProjectsStayReadable(t *testing.T) {
	markdown := render(t, newReport("upgrade", WhatIf, largePlan(2000)), "markdown", Options{})
	wantAll(t, markdown, "**Would change 2,005 files, for 2,002 projects.**", "for 2,002 projects |", "and 1,990 more",
		"and 1,980 more of this kind", "<code>zz/global.json</code>", "*Left out for length: 1,998 files.*")
	unfolded := regexp.MustCompile(`(?s)<details>.*?</details>\n`).ReplaceAllString(markdown, "")
	if lines := strings.Count(unfolded, "\n"); lines > 70 || len(markdown) > commentLimit {
		t.Errorf("%d lines outside the folds, and %d bytes", lines, len(markdown))
	}
}

// Every item that is not shown must be counted in a notice, whatever its size.
func TestMarkdownFitsACommentAndSaysWhatItCut(t *testing.T) {
	cases.Property(t, 40, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 15, 120, 700}).Draw(t, "items")
		padding := strings.Repeat(rapid.SampledFrom([]string{"a", "`", "𝄞", "< ", "\x1b"}).Draw(t, "unit"), rapid.SampledFrom([]int{0, 40, 900}).Draw(t, "length"))
		p := &plan.Plan{Outcome: plan.Changes}
		for i := range n {
			name := func(kind string) string { return fmt.Sprint(kind, "Item", i, " ", padding) }
			p.Defaults = append(p.Defaults, plan.Default{Property: name("default"), Handling: plan.Pinned, Description: padding})
			p.Findings = append(p.Findings, plan.Finding{Rule: fmt.Sprint(i), Severity: plan.Warning, Message: name("finding"), Remedy: padding})
			p.Projects = append(p.Projects, plan.Project{Path: name("project"), Status: plan.Skipped, Reason: fmt.Sprint(i)})
			p.Files = append(p.Files, plan.File{Path: name("file"), After: []byte(strings.Repeat(padding+"\n", 3))})
		}
		markdown := render(t, newReport("upgrade", WhatIf, p), "markdown", Options{})
		if len(markdown) > maxMarkdown || strings.Count(markdown, "<details>") != strings.Count(markdown, "</details>") {
			t.Fatalf("%d bytes, or a fold is left open", len(markdown))
		}
		for _, noun := range []string{"default", "finding", "project", "file"} {
			shown := strings.Count(markdown, noun+"Item")
			if notice := "Left out for length: " + count(n-shown, noun) + "."; shown < n && !strings.Contains(markdown, notice) {
				t.Fatalf("%d of %d are shown, without %q", shown, n, notice)
			}
		}
	})
}

func TestManyNotesAreFoldedApartFromThoseOnTheWhole(t *testing.T) {
	p := upgradePlan("/r")
	for line := range 30 {
		p.Findings = append(p.Findings, plan.Finding{Rule: "many", Severity: plan.Note, Message: "Old.", Location: at("a.md", line+1, 1)})
	}
	wantAll(t, render(t, newReport("upgrade", WhatIf, p), "markdown", Options{}),
		"Run your tests. [More](https://example.com/10.0)\n\n<details><summary>31 notes on single lines</summary>\n\n- `README.md")
}

func TestOneLongDiffLeavesRoomForTheOthers(t *testing.T) {
	p := upgradePlan("/r")
	p.Files[0].After = []byte(strings.Repeat(strings.Repeat("long ", 100)+"\n", 1000))
	wantAll(t, render(t, newReport("upgrade", WhatIf, p), "markdown", Options{}), "… and 985 more lines", "-    <TargetFramework>net6.0<")
}

func TestAFailedRepositoryIsNotCutFromAnOverview(t *testing.T) {
	merged := &Report{}
	for i := range 3000 {
		p := &plan.Plan{Outcome: plan.NothingToDo}
		if i == 2999 {
			p = refusedPlan("", FailureRule, ".")
		}
		if err := merged.Merge(fmt.Sprint("service", i), newReport("upgrade", WhatIf, p)); err != nil {
			t.Fatal(err)
		}
	}
	markdown := render(t, merged, "markdown", Options{})
	wantAll(t, markdown, "| `service2999` | failed |", " repositories.* The JSON report lists everything.")
	if len(markdown) > commentLimit {
		t.Errorf("%d bytes", len(markdown))
	}
}
