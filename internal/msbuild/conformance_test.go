package msbuild_test

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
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

// TestConformance replays testdata/cases under the path rules of Linux and of Windows. One case is, for example,
// -run Conformance/linux/base/library-8. The cases share what has been compiled and recorded, as a repository's projects do.
func TestConformance(t *testing.T) {
	for system, paths := range map[string]ospath.Rules{"linux": ospath.Unix, "windows": ospath.Windows} {
		evaluator := msbuild.NewWithPaths(msbuild.Config{Bridge: bridge.New(nil)}, paths)
		for _, topic := range []string{
			"conditions", "functions", "properties", "imports", "directory-files", "encodings", "sdk-defaults", "output-paths", "base",
		} {
			for _, recorded := range cases.Load[recording](t, topic) {
				if paths == ospath.Unix || recorded.holdsOnWindows() {
					t.Run(system+"/"+recorded.Name, func(t *testing.T) { recorded.check(t, evaluator, paths) })
				}
			}
		}
	}
}

// holdsOnWindows is false for the cases named for Linux, and for one in which only Linux makes one separator of two.
func (r recording) holdsOnWindows() bool {
	return !strings.Contains(r.Name, "/linux-") && r.Name != "output-paths/path-doubled-separator"
}

func (r recording) check(t *testing.T, evaluator *msbuild.Evaluator, paths ospath.Rules) {
	tree := newTree(paths, r.Files)
	for name, content := range r.FilesBase64 {
		tree.add(name, content)
	}
	evaluator = evaluator.WithFiles(tree)
	request := r.request(tree.root, tree.path(r.Project))
	evaluation, err := evaluator.Evaluate(request)
	switch {
	case r.Error != nil:
		r.checkFailure(t, tree, err)
	case err != nil:
		t.Fatal(err)
	default:
		for _, miss := range r.compare(evaluation, tree.root) {
			t.Error(miss)
		}
		checkAgainstTraced(t, evaluator, request, evaluation)
	}
}

// checkAgainstTraced proves the recordings of property groups, which a traced evaluation does not use.
func checkAgainstTraced(t *testing.T, evaluator *msbuild.Evaluator, request msbuild.Request, evaluation *msbuild.Evaluation) {
	t.Helper()
	request.Trace = true
	traced, err := evaluator.Evaluate(request)
	if err != nil {
		t.Fatal(err)
	}
	got, want := describeAll(evaluation), describeAll(traced)
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("got %+v, but with a trace %+v", got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("got %d properties, but with a trace %d", len(got), len(want))
	}
}

type described struct {
	name, unknown string
	value         msbuild.Value
}

func describeAll(evaluation *msbuild.Evaluation) (all []described) {
	for name, value := range evaluation.Properties() {
		one := described{name: name, value: value}
		if value.Unknown != nil {
			one.unknown, one.value.Unknown = value.Unknown.Reason, nil
		}
		all = append(all, one)
	}
	return all
}

func (r recording) checkFailure(t *testing.T, tree *tree, err error) {
	fault, ok := errors.AsType[*diag.Error](err)
	if !ok || fault.File != tree.path(r.Error.File) || fault.Line != r.Error.Line {
		t.Errorf("got error %v; MSBuild fails with %s at %s:%d", err, r.Error.Code, r.Error.File, r.Error.Line)
	}
}

// request asks as on the machine that made the recordings, which was Linux on x64.
func (r recording) request(root, project string) msbuild.Request {
	global := map[string]string{"NETCoreSdkPortableRuntimeIdentifier": "linux-x64"}
	for name, value := range r.Global {
		global[name] = cases.Rooted(value, root)
	}
	return msbuild.Request{Project: project, Global: global, OS: msbuild.Linux}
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
