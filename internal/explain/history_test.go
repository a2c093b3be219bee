package explain

import (
	"fmt"
	"path"
	"strings"
	"testing"
)

// outline has a row for each assignment that ran or is the user's. Only the user's have a place.
func outline(h *History) string {
	var rows []string
	for _, a := range h.Assignments {
		switch {
		case a.Source == "user":
			rows = append(rows, fmt.Sprintf("%s %s:%d", a.Outcome, path.Base(a.Place.Path), a.Place.Line))
		case a.Outcome != Skipped:
			rows = append(rows, fmt.Sprintf("%s %s", a.Outcome, a.Source))
		}
	}
	return strings.Join(rows, ", ")
}

func TestHistory(t *testing.T) {
	const (
		net8    = "<TargetFramework>net8.0</TargetFramework>"
		unknown = `Condition="$([System.DateTime]::Now.Year) > 2000"`
	)
	for _, c := range []struct {
		name, property string
		files          files
		global         map[string]string
		want, says     string
	}{
		{"the last wins, in any letter case", "a",
			files{"Directory.Build.props": props(group("<A>1</A>")), app: sdkProject(group("<a>2</a>", `<A Condition="'$(A)' == '1'">3</A>`))}, nil,
			"overridden Directory.Build.props:2, won App.csproj:2, skipped App.csproj:3", `'$(A)' == '1', where A is "2"`},
		{"appends are not overridden", "A",
			files{app: props(group("<A>0</A>", "<A>$(A)1</A>", "<A>2</A>", "<A>$(A)3</A>", "<A>$(A)4</A>"))}, nil,
			"overridden App.csproj:2, overridden App.csproj:3, extended App.csproj:4, extended App.csproj:5, won App.csproj:6", `A is "234"`},
		{"the SDK builds on a value", "OutputPath", files{app: sdkProject(group(net8, "<OutputPath>out/</OutputPath>"))}, nil,
			"extended App.csproj:3, won sdk", "from your files, and the SDK builds on it"},
		{"the SDK's default", "OutputType", files{app: sdkProject(group(net8))}, nil, "won sdk", "It comes from the SDK."},
		{"a global property", "A", files{app: props(group("<A>1</A>"))}, map[string]string{"A": "2"},
			"won global, skipped App.csproj:2", "a global property cannot be changed"},
		{"a global property made local", "A", files{app: `<Project TreatAsLocalProperty="A">` + group("<A>1</A>") + "</Project>"}, map[string]string{"A": "2"},
			"overridden global, won App.csproj:2", "It comes from your files."},
		{"the environment", "tools", files{app: props()}, nil, "won environment", `tools is "env"`},
		{"reserved", "MSBuildProjectName", files{app: props()}, nil, "won reserved", "MSBuild itself"},
		{"unset", "A", files{app: props()}, nil, "", "Nothing that was read sets it."},
		{"a Type", "OutputType", files{app: `<Project Base="10" Type="Console" />`}, nil,
			"won type", `Type Console, declared at src/App/App.csproj:1:1, has "Exe".`},
		{"a user outranks a Base", "TargetFramework", files{app: `<Project Base="10" Type="Console">` + group(net8) + "</Project>"}, nil,
			"overridden base, won App.csproj:2", `has "net10.0"`},
		{"Choose", "A",
			files{app: props(`<Choose><When Condition="true">`, group("<A>1</A>"), "</When><Otherwise>", group("<A>2</A>"), "</Otherwise></Choose>")}, nil,
			"won App.csproj:2, skipped App.csproj:4", "an earlier When was taken"},
		{"AssignOnce and TreatAsDefault", "A",
			files{app: props(group("<A>0</A>", `<A TreatAsDefault="true">1</A>`, `<A AssignOnce="true">2</A>`, "<A>3</A>"))}, nil,
			"overridden App.csproj:2, skipped App.csproj:3, won App.csproj:4, skipped App.csproj:5", "marked AssignOnce"},
		{"an unknown condition", "A", files{app: props(group("<A>1</A>", "<A "+unknown+">2</A>"))}, nil,
			"undecided App.csproj:2, undecided App.csproj:3", "A is unknown: "},
		{"an unknown When", "A",
			files{app: props("<Choose><When "+unknown+" /><Otherwise>", group("<A>2</A>"), "</Otherwise></Choose>")}, nil,
			"undecided App.csproj:2", "DateTime"},
		{"an unknown value", "A", files{app: props(group("<A>1</A>", "<A>$([System.DateTime]::Now)</A>"))}, nil,
			"overridden App.csproj:2, won App.csproj:3", "DateTime"},
		{"a skipped import", "A",
			files{"ci.props": props(group("<A>1</A>")), app: props(`<Import Project="$(MSBuildThisFileDirectory)..\..\ci.props" Condition="'$(CI)' != ''" />`)}, nil,
			"skipped ci.props:2", `its file is not imported, because the condition is false: '$(CI)' != '', where CI is ""`},
		{"a skipped import whose path has since changed", "A",
			files{"src/App/b.props": props(group("<A>1</A>")), app: props(`<Import Project="$(Name).props" Condition="false" />`, group("<Name>b</Name>"))}, nil,
			"", "Nothing that was read sets it."},
		{"a hidden file", "A", files{"Directory.Build.props": props(group("<A>1</A>")), "src/Directory.Build.props": props(), app: sdkProject()}, nil,
			"skipped Directory.Build.props:2", "hidden by src/Directory.Build.props"},
		{"a target", "A", files{app: props(`<Target Name="Late">`, group("<A>1</A>"), "</Target>")}, nil,
			"skipped App.csproj:2", "in the target Late"},
		{"an outer build", "A", files{app: sdkProject(group("<TargetFrameworks>net8.0;net48</TargetFrameworks>"))}, nil,
			"", "outer build of net8.0, net48"},
		{"text stays on its line", "A", files{app: props(group("<A>x\n::error::y\u202e</A>"))}, nil,
			"won App.csproj:2", `A is "x\n::error::y\u202e"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			history := explainApp(t, c.files, c.global).History(c.property)
			expectText(t, outline(history), c.want)
			if text := history.Text(false); !strings.Contains(text, c.says) {
				t.Errorf("%q is not in:\n%s", c.says, text)
			}
		})
	}
}

func TestBaseDefault(t *testing.T) {
	for _, c := range []struct{ base, framework, property, want string }{
		{"10", "net10.0", "Nullable", "base supplies enable"},
		{"10", "net10.0", "SdkAnalysisLevel", "base supplies 10.0.100"},
		{"8", "net8.0", "SdkAnalysisLevel", "base holds 8.0.100"},
		{"10", "net9.0", "LangVersion", "sdk leaves 14.0"},
		{"8", "net10.0", "LangVersion", "base supplies 12.0"},
		{"8", "net10.0", "UseSystemResourceKeys", ""},
	} {
		project := fmt.Sprintf(`<Project Base=%q Type="Console">%s</Project>`, c.base, group("<TargetFramework>"+c.framework+"</TargetFramework>"))
		history, got := explainApp(t, files{app: project}, nil).History(c.property), ""
		if base := history.Base; base != nil {
			got = fmt.Sprintf("%s %s %s", history.Source, base.Role, base.Value)
		}
		if got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestEveryValueFromABaseIsDescribed(t *testing.T) {
	for _, version := range []string{"8", "9", "9.0.200", "10", "11"} {
		project := fmt.Sprintf(`<Project Base=%q Type="Web">%s</Project>`, version, group("<TargetFramework>net11.0</TargetFramework>"))
		x, described := explainApp(t, files{app: project}, nil), 0
		for _, base := range x.Bases.Bases() {
			for _, entry := range base.Defaults {
				history := x.History(entry.Name)
				if history.Source != "base" || *history.Value.Text == "" {
					continue
				}
				if described++; history.Base == nil || history.Base.Description == "" || history.Base.Value != *history.Value.Text {
					t.Errorf("Base %s, %s is %s: %+v", version, entry.Name, *history.Value.Text, history.Base)
				}
			}
		}
		if described == 0 {
			t.Errorf("Base %s gave no value", version)
		}
	}
}

func TestOnlyVerboseShowsOtherTypes(t *testing.T) {
	history := explainApp(t, files{app: `<Project Base="10" Type="Console" />`}, nil).History("OutputType")
	if text := history.Text(false); strings.Contains(text, "WinExe") || !strings.Contains(text, `"Library"`) || !strings.Contains(text, "--verbose") {
		t.Errorf("want the SDK's default that gave way, and no other Type's:\n%s", text)
	}
	if text := history.Text(true); !strings.Contains(text, "WinExe") || strings.Contains(text, "--verbose") {
		t.Errorf("want every assignment:\n%s", text)
	}
}
