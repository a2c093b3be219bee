package xmldoc_test

import (
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

func apply(t failer, document *xmldoc.Document, edits ...rewrite.Edit) string {
	t.Helper()
	text, err := document.Text.Apply(edits...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text.Bytes())
}

// edit is something done to the element A.
type edit func(a *xmldoc.Element) []rewrite.Edit

func adding(method func(*xmldoc.Element, ...xmldoc.Node) rewrite.Edit, node xmldoc.Node) edit {
	return func(a *xmldoc.Element) []rewrite.Edit { return []rewrite.Edit{method(a, node)} }
}

func setting(name, value string) edit {
	return func(a *xmldoc.Element) []rewrite.Edit { return []rewrite.Edit{a.SetAttr(name, value)} }
}

func TestEditsFitTheirSurroundings(t *testing.T) {
	var (
		leaf     = xmldoc.Node{Name: "N"}
		group    = xmldoc.Node{Name: "G", Children: []xmldoc.Node{{Comment: "why", Name: "N", Text: "1"}}}
		after    = adding((*xmldoc.Element).InsertAfter, leaf)
		first    = adding((*xmldoc.Element).Prepend, leaf)
		last     = adding((*xmldoc.Element).Append, leaf)
		nested   = adding((*xmldoc.Element).Prepend, group)
		remove   = func(a *xmldoc.Element) []rewrite.Edit { return a.Document.Remove(a.Outer) }
		setText  = func(a *xmldoc.Element) []rewrite.Edit { return []rewrite.Edit{a.SetText("1<2")} }
		dropAttr = func(a *xmldoc.Element) []rewrite.Edit { return []rewrite.Edit{a.RemoveAttr(a.Attr("x"))} }
	)
	for name, test := range map[string]struct {
		from string
		edit edit
		want string
	}{
		"tabs":                {"<A>\n\t<B />\n</A>", nested, "<A>\n\t<G>\n\t\t<!-- why -->\n\t\t<N>1</N>\n\t</G>\n\t<B />\n</A>"},
		"blank lines, first":  {"<A>\n\n    <B />\n\n</A>\n", first, "<A>\n\n    <N />\n\n    <B />\n\n</A>\n"},
		"blank lines, last":   {"<A>\n  <B />\n\n  <B />\n</A>", last, "<A>\n  <B />\n\n  <B />\n\n  <N />\n</A>"},
		"one line":            {"<A><B /></A>\n", last, "<A><B /><N /></A>\n"},
		"closes itself":       {"<P>\n   <A x='1'/>\n</P>", last, "<P>\n   <A x='1'>\n      <N />\n   </A>\n</P>"},
		"empty":               {"<A></A>\n", first, "<A>\n  <N />\n</A>\n"},
		"comment on the tag":  {"<A> <!-- a -->\n  <B />\n</A>", first, "<A> <!-- a -->\n  <N />\n  <B />\n</A>"},
		"comment beside":      {"<P>\n  <A /> <!-- a -->\n</P>", after, "<P>\n  <A /> <!-- a -->\n  <N />\n</P>"},
		"text":                {"<A />\n", setText, "<A>1&lt;2</A>\n"},
		"attribute":           {"<A x = 'old' />", setting("x", `'a' > "b"`), `<A x = '&apos;a&apos; > "b"' />`},
		"new attribute":       {"<A x='1'\n   y='2'/>", setting("z", "3"), "<A x='1'\n   y='2'\n   z='3'/>"},
		"new condition":       {"<A x='1'/>", setting("z", "'a'"), `<A x='1' z="'a'"/>`},
		"attribute removed":   {"<A\n  x='1'\n  y='2' />", dropAttr, "<A\n  y='2' />"},
		"line removed":        {"<P>\n  <B />\n\n  <A />\n\n  <B />\n</P>", remove, "<P>\n  <B />\n\n  <B />\n</P>"},
		"last line removed":   {"<P>\n  <B />\n\n  <A />\n</P>", remove, "<P>\n  <B />\n</P>"},
		"shared line removed": {"<P>\n  <A /> <B />\n</P>", remove, "<P>\n  <B />\n</P>"},
	} {
		for form, save := range cases.Forms {
			document := parse(t, save(test.from))
			if got := apply(t, document, test.edit(find(document, "A"))...); got != save(test.want) {
				t.Errorf("%s, %s:\n got %q\nwant %q", name, form, got, save(test.want))
			}
		}
	}
}

func TestMixedLineEnds(t *testing.T) {
	document := parse(t, "<P>\n  <A>\r\n    <B />\r\n  </A>\n</P>\n")
	node := xmldoc.Node{Name: "N"}
	got := apply(t, document, find(document, "A").Append(node), document.Root.Append(node))
	if want := "<P>\n  <A>\r\n    <B />\r\n    <N />\r\n  </A>\n  <N />\n</P>\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestALegacyCodePageGetsOnlyASCII(t *testing.T) {
	for _, prolog := range []string{"<!-- \xa9 -->", `<?xml version="1.0" encoding="Windows-1252"?>`} {
		document := parse(t, prolog+"<A />")
		if got := apply(t, document, document.Root.SetText("é")); got != prolog+"<A>&#xE9;</A>" {
			t.Errorf("got %q", got)
		}
	}
}

func TestLeadingComment(t *testing.T) {
	for content, want := range map[string]string{
		"<!-- one -->\n<!-- two -->\n": "two", "<B /> <!-- of B -->\n": "", "<!-- one -->\n<B />\n": "", "<!-- one -->text": "",
	} {
		if got, _ := find(parse(t, "<P>\n"+content+"<A /></P>"), "A").LeadingComment(); got.Text != want {
			t.Errorf("%q: got %q, want %q", content, got.Text, want)
		}
	}
}

func TestRender(t *testing.T) {
	got := xmldoc.Render(xmldoc.Node{Comment: "top", Name: "P", Children: []xmldoc.Node{
		{Name: "I", Attrs: []xmldoc.Attr{{Name: "If", Value: "'a' > 'b'"}}},
		{Name: "G", Children: []xmldoc.Node{{Comment: "use --flag", Name: "N", Text: "a&b"}}},
	}}, "\r\n")
	want := "<!-- top -->\n<P>\n  <I If=\"'a' > 'b'\" />\n  <G>\n    <!-- use - -flag -->\n    <N>a&amp;b</N>\n  </G>\n</P>\n"
	if got != strings.ReplaceAll(want, "\n", "\r\n") {
		t.Errorf("got %q", got)
	}
}
