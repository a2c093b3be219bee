package msbuild_test

import (
	"errors"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// FuzzEvaluate wants, for any project, a fault in a file of the user's or the same values with and without a trace.
func FuzzEvaluate(f *testing.F) {
	for _, topic := range []string{"properties", "imports", "directory-files"} {
		for i, recorded := range cases.Load[recording](f, topic) {
			f.Add(recorded.Files[recorded.Project], i%2 == 0)
		}
	}
	f.Add(project(items(`<A Include="a;*.b" Exclude="**/c" V="$(P)"><W Condition="Exists('a')">1</W></A><A Update="@(A)" V="2" /><A Remove="a" />`)), false)
	f.Add(`<Project Type="Web" Base="10">`+properties("<OutDir>../o</OutDir><UseArtifactsOutput>true</UseArtifactsOutput>")+"</Project>", true)
	evaluators := map[bool]*msbuild.Evaluator{false: newEvaluator(newTree(ospath.Unix, nil)), true: newEvaluator(newTree(ospath.Windows, nil))}
	f.Fuzz(func(t *testing.T, content string, onWindows bool) {
		paths := map[bool]ospath.Rules{true: ospath.Windows}[onWindows]
		tree := newTree(paths, map[string]string{"src/App.csproj": content, "src/a.props": project(properties("<A>$(A)a</A>"))})
		evaluator, request := evaluators[onWindows].WithFiles(tree), msbuild.Request{Project: tree.path("src/App.csproj")}
		evaluation, err := evaluator.Evaluate(request)
		if err == nil {
			checkAgainstTraced(t, evaluator, request, evaluation)
			_, err = evaluation.Items("A")
		}
		if fault, ok := errors.AsType[*diag.Error](err); err != nil && (!ok || fault.File != request.Project) {
			t.Errorf("the fault is not placed in the project: %v", err)
		}
	})
}
