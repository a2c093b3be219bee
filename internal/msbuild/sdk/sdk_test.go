package sdk

import (
	"regexp"
	"strings"
	"testing"
)

func TestFileIgnoresCaseAndSlashes(t *testing.T) {
	want, ok := File("Sdks/Microsoft.NET.Sdk/Sdk/Sdk.props")
	if got, _ := File(`sdks\microsoft.net.sdk\SDK\..\sdk\sdk.PROPS`); !ok || got != want {
		t.Error("two spellings of one file give different texts")
	}
	for _, missing := range []string{"Sdks/Aspire.AppHost.Sdk/Sdk/Sdk.props", "Sdks", ""} {
		if _, ok := File(missing); ok {
			t.Errorf("%q is a file", missing)
		}
	}
}

// A default for an unmodelled property would hide it, and a read would take it for empty. The model may only mark one
// that a project has set as unknown.
func TestModelLeavesUnmodelledPropertiesAlone(t *testing.T) {
	if !Unmodelled("projectASSETSfile") || Unmodelled("OutDir") || Unmodelled("Properties") {
		t.Fatal("the list of unmodelled properties is misread")
	}
	mention := regexp.MustCompile(`(?:<|\$\()(\w+)`)
	for path, text := range files() {
		for line := range strings.Lines(text.String()) {
			for _, match := range mention.FindAllStringSubmatch(line, -1) {
				if Unmodelled(match[1]) && !strings.Contains(line, "<"+match[1]+" Unknown=") {
					t.Errorf("%s uses %s, which is listed as unmodelled", path, match[1])
				}
			}
		}
	}
}
