package report

import (
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// awkwardText is made of all that means something to Markdown, GitHub, a terminal or a CI runner. It is never blank.
func awkwardText() *rapid.Generator[string] {
	parts := rapid.SampledFrom([]string{
		"word", "é", " ", "    ", "\t", "\n", "\n\n", "\r", "`", "``", "```", "~~~", `\`, "|", "*", "**", "_", "~~", "$", "#", "# ", "- ", "+", "1.", "2)",
		">", "===", "---", "[", "]", "(", ")", "!", "[x] ", "[^1]", "[!NOTE]", "[a](https://example.org)", "<", "<b>", "</code>", "</details>", "<!--", "&",
		"&#64;", `"`, "'", ":", ".", ", ", "@someone", "#12", "GH-12", "deadbeef12", ":tada:", "https://example.org", "www.example.org", "a@example.org",
		"{0}", "%", "::", "::error::", "##[", "##vso[", "\x1b[2J", "\x00", "\x7f", "\xff", "\u0085", "\u009b", "\u2028", "\u202e", "\u00a0", "->",
	})
	joined := rapid.Map(rapid.SliceOfN(parts, 1, 6), func(parts []string) string { return strings.Join(parts, "") })
	return joined.Filter(func(text string) bool { return strings.TrimSpace(text) != "" })
}

// quoting makes a report that has text wherever a repository, or a Base in one, has a say.
func quoting(command, text string) *Report {
	paths := []string{text}
	finding := func(severity plan.Severity, message string, line int) plan.Finding {
		return plan.Finding{
			Rule: "rule", Severity: severity, Message: message, Remedy: text, URL: "https://example.com/" + strings.ReplaceAll(text, "%", ""),
			Location: at(text, line, 1), Related: []plan.Location{at(text, 9, 1)},
		}
	}
	row := func(handling plan.Handling, property string) plan.Default {
		return plan.Default{Property: property, Old: text, New: text + "2", Handling: handling, Reason: text, Description: text, Projects: paths, PinnedIn: paths}
	}
	p := &plan.Plan{
		Root: "/r", Outcome: plan.Changes,
		Projects: []plan.Project{{Path: text, Status: plan.Changed, From: text, To: "b"}, {Path: text, Status: plan.Skipped, Reason: text}},
		Defaults: []plan.Default{row(plan.Pinned, text), row(plan.Advice, text+"2")},
		Files:    []plan.File{{Path: text, Reasons: paths, Before: []byte(text + "\nold\n"), After: []byte(text + "\n" + text)}},
		Findings: []plan.Finding{
			finding(plan.Error, text, 1), finding(plan.Warning, text, 1), finding(plan.Warning, text, 2), finding(plan.Warning, text+"2", 3),
			{Rule: "whole", Severity: plan.Note, Message: text, URL: "javascript:" + text},
		},
	}
	return newReport(command, WhatIf, p)
}

// awkwardReport is of one repository, or merged from two whose names are awkward too.
func awkwardReport(t *rapid.T) (r, benign *Report) {
	text, command := awkwardText().Draw(t, "text"), rapid.SampledFrom([]string{"upgrade", "pins"}).Draw(t, "command")
	isMerged := rapid.Bool().Draw(t, "merged")
	build := func(text string) *Report {
		r := quoting(command, text)
		if r.Title = text; isMerged {
			r.Repositories = append(r.Repositories, Repository{Outcome: plan.NothingToDo, Name: text})
			r.Repositories[0].Name = text + "2"
		}
		return r
	}
	return build(text), build("word")
}

func TestNoEscapeOrCommandGetsIntoALog(t *testing.T) {
	forbidden := regexp.MustCompile(`(?m)[\x00-\x08\x0b-\x1f\x7f-\x{9f}\x{2028}\x{202e}]|^[\s\x{a0}]*::|##(vso)?\[`)
	cases.Property(t, 300, func(t *rapid.T) {
		r, _ := awkwardReport(t)
		for _, format := range Formats() {
			out := render(t, r, format, Options{Terminal: true, Width: rapid.SampledFrom([]int{0, 20}).Draw(t, "width")})
			if found := forbidden.FindString(out); found != "" || !utf8.ValidString(out) {
				t.Fatalf("%s has %q:\n%s", format, found, out)
			}
		}
	})
}

func TestSafeLine(t *testing.T) {
	for text, want := range map[string]string{
		"plain é\ttext": "plain é\ttext", "a\nb\r": `a\nb\r`, "\x1b[31m": `\x1b[31m`, "caf\xe9": `caf\xe9`, "a\u202eb": `a\u202eb`,
		"  ::error::x": `  \x3a:error::x`, "[System.IO.Path]::Combine": "[System.IO.Path]::Combine", "a ##[group]": `a ##\x5bgroup]`,
	} {
		if got := SafeLine(text); got != want {
			t.Errorf("SafeLine(%q) = %q, want %q", text, got, want)
		}
	}
}
