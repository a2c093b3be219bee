package rewrite_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
	"dotnet-base/rewrite"
)

func Example() {
	text, _ := rewrite.Decode([]byte("\uFEFF<A>net8.0</A>\r\n"))
	edited, _ := text.Apply(
		rewrite.Replace(rewrite.Span{Start: 3, End: 9}, "net10.0"),
		rewrite.Insert(0, "<B />"+text.LineEnd(0)),
	)
	fmt.Printf("%q\n", edited.Bytes())
	// Output: "\ufeff<B />\r\n<A>net10.0</A>\r\n"
}

func TestBytesOutsideEditsSurvive(t *testing.T) {
	piece := rapid.StringOfN(rapid.RuneFrom([]rune("a<\t\r\né日😀")), 1, 5, -1)
	cases.Property(t, 500, func(t *rapid.T) {
		// A legacy code page stands for every file whose bytes are not Unicode.
		forms := maps.Clone(cases.Forms)
		forms["Windows-1252"] = strings.NewReplacer("é", "\xe9", "日", "\x80", "😀", "\x9c").Replace
		save := forms[rapid.SampledFrom(slices.Sorted(maps.Keys(forms))).Draw(t, "form")]
		decoded := func(text string) *rewrite.Text {
			result, err := rewrite.Decode([]byte(save(text)))
			if err != nil {
				t.Fatal(err)
			}
			return result
		}
		var edits []rewrite.Edit
		before, after := "start", "start"
		for _, old := range rapid.SliceOfN(piece, 0, 8).Draw(t, "pieces") {
			span := rewrite.Span{Start: len(decoded(before).String()), End: len(decoded(before + old).String())}
			fresh := piece.Draw(t, "new")
			switch before += old; rapid.IntRange(0, 3).Draw(t, "edit") {
			case 0:
				after += old
			case 1:
				edits, after = append(edits, rewrite.Replace(span, decoded(fresh).String())), after+fresh
			case 2:
				edits, after = append(edits, rewrite.Insert(span.Start, decoded(fresh).String())), after+fresh+old
			case 3:
				edits = append(edits, rewrite.Delete(span))
			}
		}
		got, err := decoded(before).Apply(rapid.Permutation(edits).Draw(t, "order")...)
		if err != nil || string(got.Bytes()) != save(after) {
			t.Fatalf("got %q (%v), want %q", got, err, save(after))
		}
	})
}

func TestApply(t *testing.T) {
	replace := func(start, end int, text string) rewrite.Edit {
		return rewrite.Replace(rewrite.Span{Start: start, End: end}, text)
	}
	for name, test := range map[string]struct {
		edits []rewrite.Edit
		want  string
	}{
		"equal edits count once":      {[]rewrite.Edit{replace(0, 1, "x"), replace(2, 2, "y"), replace(0, 1, "x"), replace(2, 2, "y")}, "xby\ncd"},
		"insertions keep their order": {[]rewrite.Edit{replace(1, 1, "z"), replace(1, 1, "y")}, "azyb\ncd"},
		"insertions at both ends":     {[]rewrite.Edit{replace(2, 2, ")"), replace(0, 2, "x"), replace(0, 0, "(")}, "(x)\ncd"},
		"overlap":                     {[]rewrite.Edit{replace(3, 5, ""), replace(1, 4, "")}, "the edits at 1:2 and 2:1 overlap"},
		"two texts for one span":      {[]rewrite.Edit{replace(0, 1, "x"), replace(0, 1, "y")}, "the edits at 1:1 and 1:1 overlap"},
		"insertion inside a deletion": {[]rewrite.Edit{replace(0, 2, ""), replace(1, 1, "x")}, "the edits at 1:1 and 1:2 overlap"},
		"past the end":                {[]rewrite.Edit{replace(5, 6, "")}, "the edit of bytes 5 to 6 lies outside the text"},
		"backwards":                   {[]rewrite.Edit{replace(2, 1, "")}, "the edit of bytes 2 to 1 lies outside the text"},
	} {
		var got string
		if text, err := rewrite.NewText("ab\ncd").Apply(test.edits...); err != nil {
			got = err.Error()
		} else {
			got = text.String()
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestLines(t *testing.T) {
	text := rewrite.NewText("é1\r\n2\r3\n\n4")
	for offset, want := range map[int]string{
		0: `1:1 "é1" "\r\n"`, 2: `1:2 "é1" "\r\n"`, 3: `1:3 "é1" "\r\n"`, 5: `2:1 "2" "\r"`, 8: `3:2 "3" "\n"`, 9: `4:1 "" "\n"`, 11: `5:2 "4" "\n"`,
	} {
		line, column := text.Position(offset)
		if got := fmt.Sprintf("%d:%d %q %q", line, column, text.Slice(text.Line(offset)), text.LineEnd(offset)); got != want {
			t.Errorf("at %d: got %s, want %s", offset, got, want)
		}
	}
	for content, want := range map[string]string{"": "\n", "one line": "\n", "a\r\nlast": "\r\n", "a\rlast": "\r", "a\r\n": "\r\n"} {
		if got := rewrite.NewText(content).LineEnd(len(content)); got != want {
			t.Errorf("at the end of %q: got %q, want %q", content, got, want)
		}
	}
}

func TestDecodeRefusesWhatItCouldNotWriteBack(t *testing.T) {
	for name, data := range map[string]string{
		"half a unit": "\xff\xfea\x00b", "a lone surrogate": "\xfe\xff\xd8\x00", "past the last character": "\xff\xfe\x00\x00\x00\x00\x11\x00",
	} {
		if _, err := rewrite.Decode([]byte(data)); err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, save := range cases.Forms {
		f.Add([]byte(save("a\né😀")))
	}
	f.Add([]byte("\xef\xbb\xbf\xef\xbb\xbf\xe9"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := rewrite.Decode(data); err == nil && !bytes.Equal(text.Bytes(), data) {
			t.Errorf("%q comes back as %q", data, text.Bytes())
		}
	})
}
