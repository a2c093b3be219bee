package msbuild_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// describeItems writes each item of the type A as its name, then ",key=value" for its metadata, then ? if it is unknown.
func describeItems(t *testing.T, evaluation *msbuild.Evaluation) string {
	t.Helper()
	items, err := evaluation.Items("a")
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, item := range items {
		text := item.Include
		for _, name := range slices.Sorted(maps.Keys(item.Metadata)) {
			text += "," + name + "=" + item.Metadata[name]
		}
		if item.Unknown != nil {
			text += "?"
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func TestItems(t *testing.T) {
	const inDoubt = `Condition="'` + clock + `' == 'x'"`
	for body, want := range map[string]string{
		items(`<A Include=" a ;;b%3Bc" /><B Include="d" />`):                                                                                          "a b;c",
		items(`<A Include="$(P)" V="$(P)" />`) + properties("<P>late</P>"):                                                                            "late,v=late",
		items(`<A Include="a" V="1"><V>2</V><W Condition="false">3</W></A>`):                                                                          "a,v=2",
		items(`<A Include="a;b" V="1" /><A Update="B" V="2" /><A Include="b" />`):                                                                     "a,v=1 b,v=2 b",
		items(`<A Include="a;b" /><A Update="@(A)" V="1" />`):                                                                                         "a,v=1 b,v=1",
		items(`<A Include="a;x/b;c;d" /><A Remove="./A;x\b" /><A Remove="d" />`):                                                                      "c",
		items(`<A Include="a.cs;x/y/b.cs;c.vb" Exclude="**/*.CS" />`):                                                                                 "c.vb",
		items(`<A Include="*.cs" /><A Remove="a.cs" />`):                                                                                              "*.cs?",
		items(`<A Include="@(B)" /><A Include="a" V="%(Identity)" />`):                                                                                "? a,v=?",
		items(`<A Include="a" ` + inDoubt + ` /><A Include="b" />`):                                                                                   "a? b",
		items(`<A Include="a;b" /><A Remove="a" ` + inDoubt + ` />`):                                                                                  "a? b",
		items(`<A Include="a" V="1" /><A Include="b" /><A Update="*" V="1" ` + inDoubt + ` />`):                                                       "a,v=1 b,v=1?",
		items(`<A Include="a;b" /><A Remove="` + clock + `" />`):                                                                                      "a? b?",
		items(`<A Include="a" /><A Remove="@(B)" MatchOnMetadata="V" />`):                                                                             "a?",
		items(`<A Include="a" /><A Include="b" V="2" />`) + "<ItemDefinitionGroup><A><V>1</V></A></ItemDefinitionGroup>":                              "a,v=1 b,v=2",
		"<Choose><When Condition='false'>" + items(`<A Include="a" />`) + "</When><Otherwise>" + items(`<A Include="b" />`) + "</Otherwise></Choose>": "b",
	} {
		// The constant items of an imported file take another way.
		imported := scenario{body: `<Import Project="a.props" />`, files: map[string]string{"src/a.props": project(body)}}
		onWindows := scenario{body: body, paths: ospath.Windows}
		for _, test := range []scenario{{body: body}, imported, onWindows} {
			if got := describeItems(t, test.mustEvaluate(t)); got != want {
				t.Errorf("%s: got %q, want %q", body, got, want)
			}
		}
	}
}

func TestOneProjectCannotChangeTheItemsOfAnother(t *testing.T) {
	const shared = `<Import Project="shared.props" />`
	tree := newTree(ospath.Unix, map[string]string{
		"shared.props": project(items(`<A Include="a;b;c" V="1" />`)),
		"update":       project(shared + items(`<A Update="b" V="2" />`)),
		"remove":       project(shared + items(`<A Remove="a" />`)),
		"doubt":        project(shared + items(`<A Remove="`+clock+`" />`)),
		"plain":        project(shared),
	})
	evaluator := newEvaluator(tree)
	for _, test := range [][2]string{
		{"update", "a,v=1 b,v=2 c,v=1"}, {"remove", "b,v=1 c,v=1"}, {"doubt", "a,v=1? b,v=1? c,v=1?"}, {"plain", "a,v=1 b,v=1 c,v=1"},
	} {
		evaluation, err := evaluator.Evaluate(msbuild.Request{Project: tree.path(test[0])})
		if err != nil {
			t.Fatal(err)
		}
		if got := describeItems(t, evaluation); got != test[1] {
			t.Errorf("%s: got %q, want %q", test[0], got, test[1])
		}
	}
}
