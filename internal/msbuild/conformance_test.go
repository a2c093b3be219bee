package msbuild_test

import (
	"errors"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
)

// recording is one evaluation by real MSBuild: the values that it gave, or the place where it failed.
type recording struct {
	cases.Case
	Want  map[string]string `json:"want"`
	Error *struct {
		Code string `json:"code"`
		File string `json:"file"`
		Line int    `json:"line"`
	} `json:"error"`
}

// TestConformance replays testdata/cases. One case is, for example, -run Conformance/base/library-8.
func TestConformance(t *testing.T) {
	for _, topic := range []string{
		"conditions", "functions", "properties", "imports", "directory-files", "encodings", "sdk-defaults", "output-paths", "base",
	} {
		t.Run(topic, func(t *testing.T) {
			for _, recorded := range cases.Load[recording](t, topic) {
				name := strings.TrimPrefix(recorded.Name, topic+"/")
				t.Run(name, func(t *testing.T) {
					if strings.HasPrefix(name, "linux-") && runtime.GOOS != "linux" {
						t.Skip("the answer holds only on Linux")
					}
					recorded.check(t)
				})
			}
		})
	}
}

func (r recording) check(t *testing.T) {
	root := r.Lay(t)
	evaluation, err := r.replay(newConformanceEvaluator(), root)
	switch {
	case r.Error != nil:
		r.checkFailure(t, root, err)
	case err != nil:
		t.Fatal(err)
	default:
		for _, miss := range r.compare(evaluation, root) {
			t.Error(miss)
		}
	}
}

func (r recording) checkFailure(t *testing.T, root string, err error) {
	fault, ok := errors.AsType[*diag.Error](err)
	if !ok || fault.File != filepath.Join(root, r.Error.File) || fault.Line != r.Error.Line {
		t.Errorf("got error %v; MSBuild fails with %s at %s:%d", err, r.Error.Code, r.Error.File, r.Error.Line)
	}
}

func newConformanceEvaluator() *msbuild.Evaluator {
	return msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil)})
}

// replay evaluates as on the machine that made the recordings, which was Linux on x64.
func (r recording) replay(evaluator *msbuild.Evaluator, root string) (*msbuild.Evaluation, error) {
	global := map[string]string{"NETCoreSdkPortableRuntimeIdentifier": "linux-x64"}
	for name, value := range r.Global {
		global[name] = cases.Rooted(value, root)
	}
	return evaluator.Evaluate(msbuild.Request{Project: filepath.Join(root, r.Project), Global: global, OS: msbuild.Linux})
}

// disagreement is a property whose value is not the recorded one.
type disagreement struct {
	name, want string
	got        msbuild.Value
}

func (d disagreement) String() string {
	if d.got.Unknown != nil {
		return d.name + " is unknown (" + d.got.Unknown.Reason + `), want "` + d.want + `"`
	}
	return d.name + ` is "` + d.got.Text + `", want "` + d.want + `"`
}

func (r recording) compare(evaluation *msbuild.Evaluation, root string) []disagreement {
	var all []disagreement
	for _, name := range slices.Sorted(maps.Keys(r.Want)) {
		got, want := evaluation.Property(name), cases.Rooted(r.Want[name], root)
		if got.Unknown != nil || !cases.Same(name, got.Text, want) {
			all = append(all, disagreement{name, want, got})
		}
	}
	return all
}
