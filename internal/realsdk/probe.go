package realsdk

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
)

// Request names one evaluation.
type Request struct {
	Project string
	Global  map[string]string
}

// Answer is what MSBuild made of a Request.
type Answer struct {
	Properties map[string]string // by lower-cased name
	Error      string
}

// Value looks a property up in any letter case.
func (a Answer) Value(name string) string { return a.Properties[strings.ToLower(name)] }

// Evaluate answers the requests in one process, which costs seconds to start and then little for each.
func (s SDK) Evaluate(t testing.TB, requests []Request) []Answer {
	t.Helper()
	var input, stderr bytes.Buffer
	for _, request := range requests {
		if err := json.NewEncoder(&input).Encode(request); err != nil {
			t.Fatal(err)
		}
	}
	command := s.host(s.home, s.probe(t), s.folder())
	command.Stdin, command.Stderr = &input, &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("the probe, with SDK %s: %v\n%s", s.Version, err, &stderr)
	}
	answers := make([]Answer, len(requests))
	decoder := json.NewDecoder(bytes.NewReader(output))
	for i := range answers {
		if err := decoder.Decode(&answers[i]); err != nil {
			t.Fatalf("the probe's answer for %s: %v", requests[i].Project, err)
		}
	}
	return answers
}

// probe builds testdata/probe, once, and gives the program.
func (s SDK) probe(t testing.TB) string {
	t.Helper()
	program := filepath.Join(s.home, "probe", "Probe.dll")
	if _, err := os.Stat(program); err != nil {
		s.Run(t, cases.Copy(t, cases.Testdata("probe")), "build", "--output", filepath.Dir(program))
	}
	return program
}
