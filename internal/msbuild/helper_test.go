package msbuild_test

import (
	"cmp"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
)

// clock is the simplest expression whose value is unknown.
const clock = "$([System.DateTime]::Now)"

// scenario is a project, src/App.csproj, and the files around it.
type scenario struct {
	attributes, body string // of its Project element
	files            map[string]string
	global           map[string]string
	paths            ospath.Rules
	os               msbuild.OS
	skipUnread       bool
	trace            bool
}

func project(body string) string { return "<Project>" + body + "</Project>" }

func properties(body string) string { return "<PropertyGroup>" + body + "</PropertyGroup>" }

func items(body string) string { return "<ItemGroup>" + body + "</ItemGroup>" }

func (s scenario) evaluate() (*msbuild.Evaluation, error) {
	tree := newTree(s.paths, s.files)
	tree.add("src/App.csproj", []byte("<Project "+s.attributes+">"+s.body+"</Project>"))
	evaluator := msbuild.NewWithPaths(msbuild.Config{Files: tree, Bridge: bridge.New(nil), SkipUnread: s.skipUnread}, s.paths)
	return evaluator.Evaluate(msbuild.Request{Project: tree.path("src/App.csproj"), Global: s.global, OS: cmp.Or(s.os, msbuild.Linux), Trace: s.trace})
}

func (s scenario) mustEvaluate(t *testing.T) *msbuild.Evaluation {
	t.Helper()
	evaluation, err := s.evaluate()
	if err != nil {
		t.Fatal(err)
	}
	return evaluation
}

// expectProperties takes NAME=VALUE pairs with spaces between them. The value ? stands for unknown.
func expectProperties(t *testing.T, evaluation *msbuild.Evaluation, want string) {
	t.Helper()
	for setting := range strings.FieldsSeq(want) {
		name, want, _ := strings.Cut(setting, "=")
		got := evaluation.Property(name)
		if got.Unknown != nil {
			got.Text += "?"
		}
		if got.Text != want {
			t.Errorf("%s is %q (%v), want %q", name, got.Text, got.Unknown, want)
		}
	}
}

// expectation is a scenario and the properties that it gives.
type expectation struct {
	scenario
	want string
}

func expectAll(t *testing.T, all map[string]expectation) {
	for name, test := range all {
		t.Run(name, func(t *testing.T) { expectProperties(t, test.mustEvaluate(t), test.want) })
	}
}

// expectError wants each of parts in the message, which starts with the place.
func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %.300v, want one with %q", err, part)
		}
	}
}

func newEvaluator(tree *tree) *msbuild.Evaluator {
	return msbuild.NewWithPaths(msbuild.Config{Files: tree, Bridge: bridge.New(nil)}, tree.paths)
}
