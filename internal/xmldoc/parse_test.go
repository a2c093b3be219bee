package xmldoc_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// failer is what testing.T and rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func parse(t failer, content string) *xmldoc.Document {
	t.Helper()
	text, err := rewrite.Decode([]byte(content))
	if err != nil {
		t.Fatalf("%v", err)
	}
	document, err := xmldoc.Parse("f", text)
	if err != nil {
		t.Fatalf("%v in %q", err, content)
	}
	return document
}

// find gives the first element of a name.
func find(document *xmldoc.Document, name string) *xmldoc.Element {
	for element := range document.Root.Walk {
		if element.Name == name {
			return element
		}
	}
	return nil
}

func TestSpans(t *testing.T) {
	document := parse(t, "\uFEFF<?xml version=\"1.0\"?>\r\n<P>\r  é <A  x = 'a&amp;b' >1<!--c--> <![CDATA[2]]></A\n><B/></P>")
	a, b, slice := find(document, "A"), find(document, "B"), document.Text.Slice
	stray, _ := document.Root.StrayText()
	got := fmt.Sprintf("%s|%s|%s|%s|%s|%s|%s|%s",
		a.Position(), slice(a.Inner), slice(a.Attr("x").Outer), a.AttrValue("x"), slice(a.TextSpans()[1]), a.Comments()[0].Text, slice(b.Outer), document.Position(stray))
	if want := "f:3:5|1<!--c--> <![CDATA[2]]>|x = 'a&amp;b'|a&b|2|c|<B/>|f:3:3"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestValue(t *testing.T) {
	for content, want := range map[string]string{
		" \n ":                       "",
		" a\r\nb ":                   " a\r\nb ",
		"&lt;&#65;&#x1F600;&apos;":   "<A😀'",
		"a<!-- c -->b":               "ab",
		"<![CDATA[<&amp;>]]>":        "<&amp;>",
		"<X a='1'>&lt;</X>\n  <Y/>":  `<X a="1">&lt;</X><Y />`,
		"caf\xe9 \xe2\x82 \xff\xfe.": "caf\uFFFD \uFFFD \uFFFD\uFFFD.",
	} {
		if got := parse(t, "<A>"+content+"</A>").Root.Value(); got != want {
			t.Errorf("%q is read as %q, want %q", content, got, want)
		}
	}
}

func TestFaults(t *testing.T) {
	attributes := ""
	for i := range xmldoc.MaxAttributes + 1 {
		attributes += fmt.Sprintf(" a%d=''", i)
	}
	for _, test := range []struct{ content, place, cause string }{
		{"", "1:1", "no root element"},
		{"<P>\r\n<A>\r\n</P>", "3:1", "</P> does not match <A> of line 2"},
		{"<P>\r<A>", "2:4", "the file ends before <A> of line 2"},
		{"<P a=1 />", "1:6", "no value in quotes"},
		{"<P a='1'b='2' />", "1:9", "no space before"},
		{"<P a='1' a='2' />", "1:10", "given twice"},
		{"<P a='1 < 2' />", "1:9", `holds a "<"`},
		{"<P a='1", "1:6", "never closed"},
		{"<P>1 < 2</P>", "1:6", "not followed by a name"},
		{"<P>a && b</P>", "1:6", `"&" starts neither`},
		{"<P>&#x110000;</P>", "1:4", `"&" starts neither`},
		{"<P>]]></P>", "1:4", "not allowed in text"},
		{"<P><!-- --flag --></P>", "1:9", "inside a comment"},
		{"<P><![CDATA[</P>", "1:4", "never closed"},
		{"<P>\x1b</P>", "1:4", "U+001B"},
		{"<P /><P />", "1:6", "after the end of the root"},
		{"<P />.", "1:6", "text outside"},
		{"\n<?xml version='1.0'?><P />", "2:1", "not at the very start"},
		{"<P>\n<<<<<<< HEAD\n</P>", "2:1", "merge conflict"},
		{"<\x00P\x00/\x00>\x00", "1:1", "no byte order mark"},
		{`<!DOCTYPE P [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><P>&b;</P>`, "1:55", "five entities"},
		{`<!DOCTYPE P [<!ENTITY a SYSTEM "other.txt">]><P x="&a;" />`, "1:52", "five entities"},
		{strings.Repeat("<P>", 1<<20), "1:769", "nested more than 256 deep"},
		{"<P" + attributes + "/>", "1:1942", "more than 256 attributes"},
		{"<P>" + strings.Repeat("<A/>", xmldoc.MaxNodes) + "</P>", "1:1000000", "more than 250000 elements"},
	} {
		_, err := xmldoc.Parse("f", rewrite.NewText(test.content))
		fault, ok := errors.AsType[*diag.Error](err)
		if !ok || fault.Position.String() != "f:"+test.place || !strings.Contains(fault.Cause, test.cause) || fault.Remedy == "" {
			t.Errorf("%.60q: got %v, want %s: %s", test.content, err, test.place, test.cause)
		}
	}
}

// wellFormed has what MSBuild takes, and a second parser might not.
var wellFormed = []string{
	"<P />\n",
	"\n<!-- before -->\n<P />\r\n\r\n<!-- after --><?after ?>\n",
	"<?xml version='1.0' encoding='windows-1252'?><P a='\xe9'>caf\xe9<!-- \xa9 --></P>",
	`<?xml version="1.0" encoding="utf-16"?><P xmlns="http://schemas.microsoft.com/developer/msbuild/2003" />`,
	"<P a='&#x1B;'>&#27;[0m<![CDATA[&#0; ]]]]></P>",
	`<!DOCTYPE P [<!-- ' --><!ENTITY a "]>">]><P />`,
	`<P xmlns:x="u"><x:Größe x:a.b-c=">" /></P>`,
	xmldoc.Render(xmldoc.Node{Name: "P", Children: []xmldoc.Node{{Comment: "c", Name: "A", Text: "1"}}}, "\r\n"),
}

func TestVerify(t *testing.T) {
	for _, content := range wellFormed {
		if err := xmldoc.Verify(rewrite.NewText(content)); err != nil {
			t.Errorf("%q: %v", content, err)
		}
	}
	for _, content := range []string{"<P><A></P>\n", "<P />\n<P />\n", "<P a=\"\"\" />\n"} {
		err := xmldoc.Verify(rewrite.NewText(content))
		if _, blamesTheUser := errors.AsType[*diag.Error](err); err == nil || blamesTheUser {
			t.Errorf("%q: got %#v", content, err)
		}
	}
}
