package report

import (
	"errors"
	"net/url"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
)

// oasisSchema is the SARIF 2.1.0 schema, which go-sarif holds in a constant. Its own Validate would not do: that checks
// its structs, not our bytes.
func oasisSchema(t *testing.T) *jsonschema.Schema {
	dir, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	if err != nil {
		t.Fatal(err)
	}
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "schema.go"))
	if err != nil {
		t.Fatal(err)
	}
	return compileSchema(t, sarifSchema, strings.Split(string(source), "`")[1])
}

func readSARIF(t fataler, schema *jsonschema.Schema, r *Report) *sarif.Report {
	out := render(t, r, "sarif", Options{})
	log, err := sarif.FromString(out)
	if err = errors.Join(err, schema.Validate(decoded(t, out))); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return log
}

func TestSARIFMatchesItsSchema(t *testing.T) {
	schema := oasisSchema(t)
	for name, r := range samples() {
		log := readSARIF(t, schema, r)
		for i, repository := range r.Repositories {
			if succeeded := log.Runs[i].Invocations[0].ExecutionSuccessful; *succeeded == repository.Failed() {
				t.Errorf("%s: executionSuccessful is %v for %q", name, *succeeded, repository.Name)
			}
		}
	}
	good := render(t, samples()["check"], "sarif", Options{})
	for old, wrong := range map[string]string{`"warning"`: `"serious"`, `"startLine": 3`: `"startLine": 0`, `"columnKind"`: `"columns"`} {
		if schema.Validate(decoded(t, strings.Replace(good, old, wrong, 1))) == nil {
			t.Errorf("%s passes", wrong)
		}
	}
}

func TestSARIFPathsAreRelativeURIs(t *testing.T) {
	schema := oasisSchema(t)
	cases.Property(t, 200, func(t *rapid.T) {
		file := path.Clean("a" + awkwardText().Draw(t, "path"))
		for _, result := range readSARIF(t, schema, quoting("upgrade", file)).Runs[0].Results {
			uri := *result.Locations[0].PhysicalLocation.ArtifactLocation.URI
			if parsed, err := url.Parse(uri); err != nil || parsed.IsAbs() || path.Clean(parsed.Path) != file {
				t.Fatalf("%q is written as %q", file, uri)
			}
		}
	})
}
