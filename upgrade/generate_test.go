package upgrade_test

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

// generated is a random repository.
type generated struct {
	files    files
	projects []string
}

type generator struct{ *rapid.T }

func (g generator) oneOf(choices ...string) string { return rapid.SampledFrom(choices).Draw(g.T, "") }

// sometimes gives text about one time in four.
func (g generator) sometimes(text string) string { return g.oneOf("", "", "", text) }

func generate(t *rapid.T) generated {
	g := generator{t}
	r := generated{files: files{}}
	var frameworks []string
	if rapid.Bool().Draw(t, "has props") {
		frameworks = []string{single("$(AppTfm)")}
		r.files["Directory.Build.props"] = props("<AppTfm>"+g.oneOf("net6.0", "net8.0")+"</AppTfm>"+g.settings(), g.packages())
		if nested := g.sometimes(`  <Import Project="../Directory.Build.props" />` + "\n"); nested != "" {
			r.files["tests/Directory.Build.props"] = props(g.settings(), nested)
		}
	}
	if version := g.oneOf("", "8.0.100", "9.0.304"); version != "" {
		r.files["global.json"] = "{\n  \"sdk\": { \"version\": \"" + version + "\", \"rollForward\": \"major\" }\n}\n"
	}
	frameworks = append(frameworks,
		single("net8.0"), single("net8.0"), single("net6.0"), single("net9.0"), single("netstandard2.0"), single("net8.0-windows"),
		list("net6.0;net8.0"), list("net8.0;netstandard2.0"), list("net48;net7.0"), list("net8.0;net8.0-windows"),
	)
	for i := range rapid.IntRange(1, 7).Draw(t, "projects") {
		name := fmt.Sprintf("%s/P%d/P%[2]d.%s", g.oneOf("src", "tests", "café au lait"), i, g.oneOf("csproj", "csproj", "csproj", "fsproj", "vbproj"))
		project := csproj(g.oneOf(frameworks...)+g.sometimes("\n    <OutputType>Exe</OutputType>")+g.settings(), g.packages(), g.reference(r.projects))
		if kind := g.sometimes("Web"); kind != "" {
			project = withSDK(kind, project)
		}
		r.files[name], r.projects = project, append(r.projects, name)
	}
	for _, name := range slices.Sorted(maps.Keys(r.files)) {
		r.files[name] = g.save(name, r.files[name])
	}
	return r
}

func (g generator) settings() string {
	return g.sometimes("\n    <langversion>9.0</langversion>") +
		g.sometimes("\n    <!-- Größe & <b> -->\n    <NuGetAuditMode>all</NuGetAuditMode>") +
		g.sometimes("\n    "+`<WarningLevel Condition="'$(Configuration)' == 'Release'">4</WarningLevel>`) +
		g.sometimes("\n    "+`<AnalysisLevel Condition=" '$(AnalysisLevel)' == '' ">5.0</AnalysisLevel>`)
}

func (g generator) packages() string {
	operator, framework := g.oneOf("==", "!="), g.oneOf("net6.0", "net8.0", "net9.0")
	return g.oneOf("", packageIf(fmt.Sprintf("'$(TargetFramework)' %s '%s'", operator, framework), g.oneOf("A", "B", "C")))
}

func (g generator) reference(earlier []string) string {
	if len(earlier) == 0 {
		return ""
	}
	return g.sometimes(refers("../../" + g.oneOf(earlier...)))
}

// save gives a file the bytes that some editor would.
func (g generator) save(name, text string) string {
	text = strings.NewReplacer("\n", g.oneOf("\n", "\r\n"), "  ", g.oneOf("  ", "    ", "\t")).Replace(text)
	text = strings.TrimRight(text, g.sometimes("\r\n"))
	switch g.oneOf("plain", "plain", "mark", "UTF-16") {
	case "mark":
		return "\uFEFF" + text
	case "UTF-16":
		if path.Ext(name) != ".json" {
			text, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		}
	}
	return text
}
