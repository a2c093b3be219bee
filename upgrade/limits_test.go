package upgrade_test

import (
	"fmt"
	"strings"
	"testing"
)

func numbered(format string, count int) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintf(&all, format, i)
	}
	return all.String()
}

func TestLimits(t *testing.T) {
	configurations := "<Configurations>" + numbered("C%d;", 40) + "</Configurations>"
	for refusal, project := range map[string]string{
		"more than 1000 builds":        csproj(list(numbered("net8.0-windows%d.0;", 40)) + configurations),
		"more than 100000 assignments": csproj(single("net8.0") + configurations + numbered("<P%d/>", 3000)),
		"more than 2000 conditions":    csproj(single("net8.0") + numbered(`<P Condition="'$(TargetFramework)' == 'net%d'"/>`, 2001)),
		"201 of its properties":        csproj(single("net8.0") + numbered("<P%d>$(TargetFramework)</P%[1]d>", 201)),
	} {
		t.Run(refusal, func(t *testing.T) { scenario{files: files{"App.csproj": project}, refusal: refusal}.run(t) })
	}
}
