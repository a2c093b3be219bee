package jsondoc_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/jsondoc"
	"dotnet-base/rewrite"
)

func parse(content string) (*jsondoc.Document, error) {
	text, err := rewrite.Decode([]byte(content))
	if err != nil {
		return nil, err
	}
	return jsondoc.Parse("f.json", text)
}

const globalJSON = `// "version": "café"
{
  "url": "https://example.com/*", /* " */
  "sdk": { "vers\u0069on": "8.0.100", "version": "second", },
  "list": ["\"\\", 1.5e3, true, null,],
} // no line end`

func TestEditAsSaved(t *testing.T) {
	forms := map[string]func(string) string{"Windows-1252": strings.NewReplacer("é", "\xe9").Replace}
	for form, save := range cases.Forms {
		forms[form] = save
	}
	for form, save := range forms {
		document, err := parse(save(globalJSON))
		if err != nil {
			t.Fatalf("%s: %v", form, err)
		}
		version := document.Root.Find("sdk", "version")
		if got := version.Position().String() + " " + document.Text.Slice(version.Inner); got != "f.json:4:28 8.0.100" {
			t.Errorf("%s: got %s", form, got)
		}
		edited, err := document.Text.Apply(version.SetString(`<"10">`))
		if err != nil || string(edited.Bytes()) != save(strings.Replace(globalJSON, "8.0.100", `<\"10\">`, 1)) {
			t.Errorf("%s: got %q (%v)", form, edited, err)
		}
	}
}

func TestValues(t *testing.T) {
	document, err := parse(globalJSON)
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for value := range document.Root.Walk {
		if value.Is(jsondoc.String) {
			texts = append(texts, value.Text)
		}
	}
	if want := []string{"https://example.com/*", "8.0.100", "second", `"\`}; !slices.Equal(texts, want) {
		t.Errorf("the strings are %q", texts)
	}
	for i, kind := range []jsondoc.Kind{jsondoc.String, jsondoc.Number, jsondoc.Bool, jsondoc.Null} {
		if value := document.Root.Find("list").Children[i]; !value.Is(kind) {
			t.Errorf("%s is of kind %d", value.Text, value.Kind)
		}
	}
	if document.Root.Find("SDK") != nil || document.Root.Find("url", "deeper").Is(jsondoc.Null) {
		t.Error("a missing value is found")
	}
}

func TestFaults(t *testing.T) {
	for content, want := range map[string]string{
		"":                         "f.json:1:1: not valid JSON: the file ends too early",
		"{\r\"é\": 1\r\"b\": 2}":   "f.json:3:1: not valid JSON",
		"{ /* a\nb */\n  secret }": "f.json:3:3: not valid JSON",
		`{"a": "secret\q"}`:        "f.json:1:7: not valid JSON",
		"{} /* never":              "f.json:1:4: not valid JSON: the comment is never closed",
		"{}\n{}":                   "f.json:2:1: not valid JSON",
		"{\n<<<<<<< HEAD\n}":       "f.json:2:1: the file holds the markers of a merge conflict",
		"{\x00}\x00":               "no byte order mark",
		strings.Repeat("[", 1<<20): "f.json:1:257: the file passes the limit",
		"[" + strings.Repeat("0,", jsondoc.MaxValues) + "]": "passes the limit",
	} {
		_, err := parse(content)
		fault, ok := errors.AsType[*diag.Error](err)
		if !ok || !strings.Contains(fault.Error(), want) || fault.Remedy == "" || strings.Contains(fault.Cause, "secret") {
			t.Errorf("%.40q: got %v, want %s", content, err, want)
		}
	}
}

// FuzzParse compares with encoding/json, which must agree wherever there is no comment and no trailing comma.
func FuzzParse(f *testing.F) {
	f.Add(globalJSON)
	f.Add(`{"a": [1, {"b": "\ud83d\ude00"}], "": -0.0}`)
	f.Fuzz(func(t *testing.T, content string) {
		document, err := jsondoc.Parse("f.json", rewrite.NewText(content))
		if err != nil {
			fault, ok := errors.AsType[*diag.Error](err)
			if !ok || fault.Line == 0 || json.Valid([]byte(content)) && !strings.Contains(fault.Cause, "limit") {
				t.Fatalf("got %v", err)
			}
			return
		}
		var edits []rewrite.Edit
		for value := range document.Root.Walk {
			if !value.Is(jsondoc.String) {
				continue
			}
			var want string
			if err := json.Unmarshal([]byte(document.Text.Slice(value.Outer)), &want); err != nil || value.Text != want {
				t.Fatalf("%q is read as %q (%v)", want, value.Text, err)
			}
			edits = append(edits, value.SetString(value.Text+`"//`))
		}
		edited, err := document.Text.Apply(edits...)
		if err == nil {
			_, err = jsondoc.Parse("f.json", edited)
		}
		if err != nil {
			t.Fatalf("after editing every string: %v", err)
		}
	})
}
