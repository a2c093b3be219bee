package report

import (
	"fmt"
	"strings"
	"testing"

	"dotnet-base/upgrade/plan"
)

func project(framework string) []byte {
	return []byte("<Project>\r\n  <PropertyGroup>\r\n    <TargetFramework>" + framework + "</TargetFramework>\r\n" +
		"    <LangVersion>latest</LangVersion>\r\n  </PropertyGroup>\r\n</Project>\r\n")
}

func at(path string, line, column int) plan.Location {
	return plan.Location{Path: path, Line: line, Column: column}
}

// upgradePlan has one of everything.
func upgradePlan(root string) *plan.Plan {
	const api, tool, props = "src/Api/Api.csproj", "src/My Tool/Tool.csproj", "Directory.Build.props"
	both := []string{api, tool}
	oldPackage := func(name string, line int) plan.Finding {
		return plan.Finding{
			Rule: "package-follows-dotnet", Severity: plan.Warning, Location: at("Directory.Packages.props", line, 5),
			Message: name + " stays at 8.0.7.", Remedy: "Update it to a version 10.",
		}
	}
	floating := func(path string) plan.Finding {
		return plan.Finding{
			Rule: "floating-value", Severity: plan.Warning, Location: at(path, 4, 5), URL: "https://example.com/language",
			Message: `LangVersion is "latest", so it moves with the SDK.`, Remedy: "To hold it back, name a version.",
		}
	}
	return &plan.Plan{
		Root: root, Outcome: plan.Changes,
		Projects: []plan.Project{
			{Path: "legacy/Old.csproj", Status: plan.Skipped, Reason: "not an SDK-style project"},
			{Path: api, Status: plan.Changed, From: "net8.0", To: "net10.0"},
			{Path: "src/Lib/Lib.csproj", Status: plan.Unchanged, From: "netstandard2.0", Reason: "netstandard stays as it is"},
			{Path: tool, Status: plan.Changed, From: "net6.0", To: "net10.0"},
		},
		Defaults: []plan.Default{
			{Property: "NuGetAuditMode", Old: "direct", New: "all", Handling: plan.Pinned, Security: true, Projects: both, PinnedIn: []string{props},
				Description: "Restore also reports vulnerable packages that arrive indirectly.", URL: "https://example.com/audit_(mode)"},
			{Property: "WarningLevel", Old: "8", New: "10", Handling: plan.Pinned, Projects: both[:1], PinnedIn: both[:1], Description: "More warnings."},
			{Property: "CETCompat", Old: "false", New: "true", Handling: plan.Accepted, Security: true, Projects: both, Description: "Stack protection is on."},
			{Property: "WarningLevel", Old: "6", New: "10", Handling: plan.NotPinned, Projects: both[1:], Reason: "no place is right for it", Description: "More warnings."},
			{Property: "ToolCommandName", Handling: plan.Advice, Projects: both, Description: "It is empty in projects that are not tools."},
			{Property: "PublishSelfContained", New: "true", Handling: plan.Advice, Projects: both[1:], Description: "Trimmed apps stay self-contained."},
		},
		Files: []plan.File{
			{Path: props, Reasons: []string{"pins"}, After: []byte("<Project>\n  <!-- pins -->\n</Project>\n")},
			{Path: "old.props", Reasons: []string{"held only pins"}, Before: []byte("<Project />")},
			{Path: api, Reasons: []string{"target framework", "pins"}, Before: project("net8.0"), After: append([]byte("<!-- pins -->\r\n"), project("net10.0")...)},
			{Path: tool, Reasons: []string{"target framework"}, Before: project("net6.0"), After: project("net10.0")},
		},
		Findings: []plan.Finding{
			oldPackage("Microsoft.AspNetCore.OpenApi", 7), oldPackage("Microsoft.EntityFrameworkCore", 9), floating(api), floating(tool),
			{Rule: "runtime-changes", Severity: plan.Note, Message: ".NET 10 also changes the runtime. Run your tests.", URL: "https://example.com/10.0"},
			{Rule: "old-version", Severity: plan.Note, Message: "This still names net8.0.", Location: at("README.md", 3, 1), Related: []plan.Location{at("README.md", 8, 1), at("README.md", 9, 4), at(api, 3, 22)}},
		},
	}
}

func pinsPlan(root string, release bool) *plan.Plan {
	const since = "since the upgrade from 8.0.100 to 10.0.100"
	projects := []string{"Api/Api.csproj", "Tool/Tool.csproj"}
	p := &plan.Plan{Root: root, Outcome: plan.NothingToDo, Defaults: []plan.Default{
		{Property: "LangVersion", Old: "12.0", New: "14.0", Handling: plan.Pinned, Reason: since, Projects: projects, PinnedIn: projects,
			Description: "A newer C# can give existing code a new meaning."},
		{Property: "NuGetAuditMode", Old: "direct", New: "all", Handling: plan.Pinned, Reason: since, Security: true, Projects: projects,
			PinnedIn: []string{"Directory.Build.props"}, Description: "Restore reports more.", URL: "https://example.com/audit"},
	}}
	if release {
		p.Outcome, p.Defaults[1].Handling = plan.Changes, plan.Accepted
		p.Files = []plan.File{{Path: "Directory.Build.props", Reasons: []string{"held only pins"}, Before: []byte("<Project />\n")}}
	}
	return p
}

func refusedPlan(root, rule, path string) *plan.Plan {
	return &plan.Plan{Root: root, Outcome: plan.Refused, Findings: []plan.Finding{
		{Rule: rule, Severity: plan.Error, Message: "this cannot be read", Remedy: "mend it", Location: plan.Location{Path: path}},
	}}
}

func checkPlan(root string) *plan.Plan {
	return &plan.Plan{
		Root: root, Outcome: plan.NothingToDo, Projects: []plan.Project{{Path: "App.csproj", Status: plan.Unchanged}},
		Findings: []plan.Finding{{
			Rule: "torn-state", Severity: plan.Warning, Message: "$(Version) is read here, and changes later.", Remedy: "Move this below the change.",
			Location: at("Directory.Build.props", 3, 5), Related: []plan.Location{at("App.csproj", 4, 5)},
		}},
	}
}

// largePlan gives each of n projects an edit, a finding of its own and one that they share.
func largePlan(n int) *plan.Plan {
	p := upgradePlan("/src/large")
	for i := range n {
		path := fmt.Sprintf("src/Area%d/Company.Product.Service%d/Company.Product.Service%d.csproj", i%40, i, i)
		p.Projects = append(p.Projects, plan.Project{Path: path, Status: plan.Changed, From: "net8.0", To: "net10.0"})
		p.Files = append(p.Files, plan.File{Path: path, Reasons: []string{"target framework"}, Before: project("net8.0"), After: project("net10.0")})
		p.Defaults[0].Projects = append(p.Defaults[0].Projects, path)
		p.Findings = append(p.Findings,
			plan.Finding{Rule: "own", Severity: plan.Warning, Location: at(path, 9, 5), Message: fmt.Sprintf("Package%d stays.", i)},
			plan.Finding{Rule: "shared", Severity: plan.Warning, Location: at(path, 4, 5), Message: "It floats."})
	}
	p.Files = append(p.Files, plan.File{Path: "zz/global.json", Reasons: []string{"SDK version"}, Before: []byte("8\n"), After: []byte("10\n")})
	return p
}

func newReport(command string, mode Mode, plans ...*plan.Plan) *Report {
	r := &Report{ToolVersion: "1.2.3", Command: command, Title: capitalised(command), Mode: mode}
	for _, p := range plans {
		r.Add(p)
	}
	return r
}

func samples() map[string]*Report {
	return map[string]*Report{
		"upgrade": newReport("upgrade", WhatIf, upgradePlan("/src/shop")),
		"refused": newReport("upgrade", Write, refusedPlan("/src/shop", "bad-input", "App.csproj")),
		"pins":    newReport("pins", List, pinsPlan("/src/shop", false)),
		"release": newReport("pins", Write, pinsPlan("/src/shop", true)),
		"check":   newReport("check", Check, checkPlan("/src/shop")),
		"several": newReport("upgrade", Write, upgradePlan("/src/shop"), &plan.Plan{Root: "/src/tools/cli", Outcome: plan.NothingToDo},
			refusedPlan("/src/gone", FailureRule, ".")),
	}
}

// fataler is what tests and properties have in common.
type fataler interface{ Fatalf(string, ...any) }

func render(t fataler, r *Report, format string, options Options) string {
	var out strings.Builder
	if err := r.Write(&out, format, options); err != nil {
		t.Fatalf("%s: %v", format, err)
	}
	return out.String()
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}
