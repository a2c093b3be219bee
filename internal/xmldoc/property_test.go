package xmldoc_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// element draws markup with children in any layout, tidy or not.
func element(t *rapid.T, depth int) string {
	space := rapid.SampledFrom([]string{"\n  ", "\n", "\r\n\t", "\r", "\n\n  ", "\r\n \r\n", "\n\n\n", "", " "})
	content := space.Draw(t, "space")
	for i := range rapid.IntRange(1, 3).Draw(t, "children") {
		if kind := rapid.IntRange(0, 2).Draw(t, "kind"); kind == 0 && depth > 0 {
			content += element(t, depth-1)
		} else if kind == 1 && i > 0 {
			content += "<!-- caf\xe9 -->"
		} else {
			content += "<A x='1'>v</A>"
		}
		content += space.Draw(t, "space")
	}
	return "<G>" + content + "</G>"
}

// insertions are all the ways to add a node at e.
func insertions(e *xmldoc.Element, node xmldoc.Node) []rewrite.Edit {
	edits := []rewrite.Edit{e.Prepend(node), e.Append(node)}
	if e.Parent != nil {
		edits = append(edits, e.InsertAfter(node))
	}
	return edits
}

func TestRemoveUndoesAnInsertion(t *testing.T) {
	cases.Property(t, 300, func(t *rapid.T) {
		original := element(t, 2)
		document := parse(t, original)
		for e := range document.Root.Walk {
			for _, edit := range insertions(e, xmldoc.Node{Name: "New", Children: []xmldoc.Node{{Name: "N"}}}) {
				edited := parse(t, apply(t, document, edit))
				if got := apply(t, edited, edited.Remove(find(edited, "New").Outer)...); got != original {
					t.Fatalf("from %q\n  to %q\nback %q", original, edited.Text, got)
				}
			}
		}
	})
}

func TestTextStaysText(t *testing.T) {
	pieces := []string{"<", ">", "&", "&amp;", `"`, "'", "]]>", "-->", "-", "/>\n", "\r", "\n", "\t", " ", "\x1b", "é", "😀"}
	cases.Property(t, 500, func(t *rapid.T) {
		text := "a" + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 6).Draw(t, "text"), "")
		node := xmldoc.Node{Comment: text, Name: "A", Attrs: []xmldoc.Attr{{Name: "x", Value: text}}, Text: text}
		host := parse(t, rapid.SampledFrom([]string{"<P><A x='' /></P>", "<P><A>\xe9</A></P>"}).Draw(t, "host"))
		a := find(host, "A")
		for _, content := range []string{
			apply(t, host, host.Root.Prepend(node)),
			apply(t, host, a.SetAttr("x", text), a.SetText(text)),
			xmldoc.Render(xmldoc.Node{Name: "P", Children: []xmldoc.Node{node}}, "\r\n"),
		} {
			document := parse(t, content)
			if a := find(document, "A"); a.Value() != text || a.AttrValue("x") != text || xmldoc.Verify(document.Text) != nil {
				t.Fatalf("%q is written as %q", text, content)
			}
		}
	})
}

// FuzzParse requires a clear fault, or a document that can be read and edited anywhere.
func FuzzParse(f *testing.F) {
	for _, content := range wellFormed {
		f.Add(content)
	}
	f.Add("<P> <!-- a -->\r\n\t<G x='1'\n y=\"2\">t<?i ?><A/></G>\n\n\t<!-- b -->\n\t<B></B>\n</P>")
	f.Fuzz(func(t *testing.T, content string) {
		document, err := xmldoc.Parse("f", rewrite.NewText(content))
		if err != nil {
			if fault, ok := errors.AsType[*diag.Error](err); !ok || fault.Line == 0 || fault.Remedy == "" {
				t.Fatalf("got %#v", err)
			}
			return
		}
		verified := xmldoc.Verify(document.Text) == nil
		elements := slices.Collect(document.Root.Walk)
		for _, e := range elements[:min(len(elements), 20)] {
			e.Value()
			e.LeadingComment()
			edits := append(insertions(e, xmldoc.Node{Comment: "c", Name: "N"}), e.SetText("t"), e.SetAttr("x", `'"`))
			for i := range e.Attrs {
				edits = append(edits, e.RemoveAttr(&e.Attrs[i]))
			}
			for _, comment := range e.Comments() {
				edits = append(edits, document.Remove(comment.Outer)...)
			}
			if e.Parent != nil {
				edits = append(edits, document.Remove(e.Outer)...)
			}
			for _, edit := range edits {
				if edited := parse(t, apply(t, document, edit)); verified && xmldoc.Verify(edited.Text) != nil {
					t.Fatalf("an edit gives %q", edited.Text)
				}
			}
		}
	})
}
