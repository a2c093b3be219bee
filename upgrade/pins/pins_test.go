package pins_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/pins"
	"dotnet-base/upgrade/plan"
)

// These are pin groups as users have them on disk. Every later release must go on reading them.
const (
	opening  = `  <PropertyGroup Label="These properties added on upgrade from 8.0.100 to 10.0.100">` + "\n"
	language = "    <!-- Keeps 12.0 (new default: 14.0). A newer C# can give existing code a new meaning or new errors. -->\n" +
		"    <LangVersion>12.0</LangVersion>\n"
	audit = "    <!-- Keeps direct (new default: all). Security: Restore also reports vulnerable packages that arrive indirectly. -->\n" +
		"    <NuGetAuditMode>direct</NuGetAuditMode>\n"
	closing = "  </PropertyGroup>\n"
)

func optOut(property string) string {
	return fmt.Sprintf("    <!-- Keeps false (new default: true). -->\n    <BaseSets%s>false</BaseSets%[1]s>\n", property)
}

func project(content ...string) string {
	return `<Project Sdk="Microsoft.NET.Sdk">` + "\n" + strings.Join(content, "") +
		"  <PropertyGroup>\n    <TargetFramework>net10.0</TargetFramework>\n  </PropertyGroup>\n</Project>\n"
}

func run(t *testing.T, files map[string]string, options pins.Options) (*plan.Plan, map[string]string) {
	t.Helper()
	root := cases.Lay(t, files)
	result, err := pins.Plan(t.Context(), plan.Input{Paths: []string{root}}, options)
	if err == nil {
		err = result.Write(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return result, cases.Read(t, root)
}

func TestListing(t *testing.T) {
	result, _ := run(t, map[string]string{
		"Directory.Build.props": "<Project>\n" + opening + language + audit + closing + "</Project>\n",
		"A/A.csproj":            project(),
		"B/B.csproj":            project("<PropertyGroup><LangVersion>13</LangVersion></PropertyGroup>"),
	}, pins.Options{})
	var got []string
	for _, d := range result.Defaults {
		got = append(got, fmt.Sprintln(d.Property, d.Old, d.New, d.Security, d.Reason, d.PinnedIn, d.Projects, d.URL != ""))
	}
	want := []string{
		"NuGetAuditMode direct all true since the upgrade from 8.0.100 to 10.0.100 [Directory.Build.props] [A/A.csproj B/B.csproj] true\n",
		"LangVersion 12.0 14.0 false since the upgrade from 8.0.100 to 10.0.100 [Directory.Build.props] [A/A.csproj] true\n",
	}
	if !slices.Equal(got, want) || result.Outcome != plan.NothingToDo {
		t.Errorf("%s with\n%q, want nothing to do with\n%q", result.Outcome, got, want)
	}
}

func TestRelease(t *testing.T) {
	const (
		uncommented = "    <LangVersion>12.0</LangVersion>\n"
		remark      = "    <!-- until the analyzers are ready -->\n"
		banner      = "  <PropertyGroup><Banner>C# $(LangVersion)</Banner></PropertyGroup>\n"
	)
	edited := strings.Replace(language, ">12.0<", ">13.0<", 1)
	all, named := pins.Options{ReleaseAll: true}, pins.Options{Release: []string{"langversion"}}
	for name, test := range map[string]struct {
		options       pins.Options
		before, after string
		finding       string
	}{
		"one, with its comment":   {named, opening + language + audit + closing, opening + audit + closing, ""},
		"all, with their group":   {all, opening + language + audit + closing, "", ""},
		"an edited value stays":   {all, opening + edited + audit + closing, opening + edited + closing, "edited-pin"},
		"a pin with no comment":   {all, opening + uncommented + closing, "", ""},
		"the user's remark stays": {all, opening + language + remark + closing, opening + remark + closing, ""},
		"the user's own property": {all, opening + language + "    <Mine>1</Mine>\n" + closing, opening + "    <Mine>1</Mine>\n" + closing, "edited-pin"},
		"an opt-out, by property": {named, opening + optOut("LangVersion") + closing, "", ""},
		"a framework's opt-out":   {all, opening + optOut("TargetFramework") + closing, opening + optOut("TargetFramework") + closing, "structural-pin"},
		"a name that is no pin":   {named, opening + audit + closing, opening + audit + closing, "no-such-pin"},
		"a value that follows":    {all, opening + language + closing + banner, banner, "follows-released-pin"},
	} {
		t.Run(name, func(t *testing.T) {
			result, files := run(t, map[string]string{"App.csproj": project(test.before)}, test.options)
			if got, want := files["App.csproj"], project(test.after); got != want {
				t.Errorf("got:\n%s\nwant:\n%s", got, want)
			}
			var rules []string
			for _, finding := range result.Findings {
				rules = append(rules, finding.Rule)
			}
			if got := strings.Join(rules, " "); got != test.finding {
				t.Errorf("findings are %q, want %q", got, test.finding)
			}
		})
	}
}
