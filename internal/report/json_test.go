package report

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/santhosh-tekuri/jsonschema/v6"
)

// closedSchema is the documented schema with every field that it does not describe forbidden, so that none is left
// undocumented. The published one allows them, since a later version may add some.
func closedSchema(t *testing.T) *jsonschema.Schema {
	published, err := os.ReadFile("../../docs/report.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	closed := strings.ReplaceAll(string(published), `"type": "object",`, `"type": "object", "additionalProperties": false,`)
	return compileSchema(t, "report.schema.json", closed)
}

func compileSchema(t *testing.T, address, text string) *jsonschema.Schema {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	if err := compiler.AddResource(address, decoded(t, text)); err != nil {
		t.Fatal(err)
	}
	return compiler.MustCompile(address)
}

func decoded(t fataler, text string) (value any) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v", err)
	}
	return value
}

func TestJSONMatchesItsSchema(t *testing.T) {
	schema := closedSchema(t)
	for name, r := range samples() {
		out := render(t, r, "json", Options{})
		if err := schema.Validate(decoded(t, out)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if schema.Validate(decoded(t, strings.Replace(out, `"outcome"`, `"extra": 1, "outcome"`, 1))) == nil {
			t.Errorf("%s: an undocumented field passes", name)
		}
	}
}

func TestJSONLosesNothing(t *testing.T) {
	const text = "##[group] \x1b\u0085\u202e \\[ <é>"
	parsed, err := Parse("r.json", []byte(render(t, quoting("upgrade", text), "json", Options{})))
	if err != nil || parsed.Repositories[0].Findings[0].Message != text {
		t.Errorf("got %+v, %v", parsed, err)
	}
}

func TestAReportReadBackSaysTheSame(t *testing.T) {
	for name, r := range samples() {
		out := render(t, r, "json", Options{})
		powerShell := []byte("\xff\xfe")
		for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(out, "\n", "\r\n"))) {
			powerShell = append(powerShell, byte(unit), byte(unit>>8))
		}
		for _, saved := range [][]byte{[]byte(out), []byte("\ufeff" + out), powerShell} {
			parsed, err := Parse("r.json", saved)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if render(t, parsed, "json", Options{}) != out || render(t, parsed, "text", Options{}) != render(t, r, "text", Options{}) {
				t.Errorf("%s differs", name)
			}
		}
	}
}

func TestParseRejectsWhatIsNotAReport(t *testing.T) {
	good := render(t, samples()["upgrade"], "json", Options{})
	with := func(old, other string) string { return strings.Replace(good, old, other, 1) }
	for input, want := range map[string]string{
		"":                                   "r.json:1:1: this is not JSON",
		"{\n  \"mode\": oops}":               "r.json:2:11: this is not JSON",
		good[:len(good)/2]:                   "this is not JSON",
		`{"sdk": {"version": "8.0.100"}}`:    "r.json: this is not a report",
		"[]":                                 "this is not a report",
		with(`"title"`, `"name"`):            "this is not a report",
		"null":                               "this is not a report",
		with(`Version": 1`, `Version": 2`):   "schema version 2",
		with(`"warning"`, `"serious"`):       "this is not a report",
		with(`"findings"`, `"observations"`): "this is not a report",
	} {
		if _, err := Parse("r.json", []byte(input)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", input, err, want)
		}
	}
}
