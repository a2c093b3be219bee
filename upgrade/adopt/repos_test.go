package adopt_test

import (
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
)

// recording is one evaluation by real MSBuild.
type recording struct {
	cases.Case
	Want map[string]string `json:"want"`
}

// check returns how many values it has compared.
func (r recording) check(t *testing.T, evaluator *msbuild.Evaluator, root string) (compared int) {
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: filepath.Join(root, r.Project), Global: r.Global, OS: msbuild.Linux})
	must(t, err)
	defer evaluation.Release()
	for name, want := range r.Want {
		got := evaluation.Property(name)
		if got.Unknown != nil {
			continue
		}
		compared++
		isOff := want == "" && got.Text == "disable" && (name == "Nullable" || name == "ImplicitUsings")
		if !isOff && !cases.Same(name, got.Text, cases.Rooted(want, root)) {
			t.Errorf("%s %v: %s is %q, want %q", r.Project, r.Global, name, got.Text, want)
		}
	}
	return compared
}

// TestRepositories checks real MSBuild's answers after adopt, and again after eject. With -v it prints the figures
// of docs/adopt.md.
func TestRepositories(t *testing.T) {
	for name, own := range map[string]string{
		"App-vNext+Polly": "8", "DapperLib+Dapper": "9", "dotnet+eShop": "8", "fixie+fixie": "8", "jellyfin+jellyfin": "9", "serilog+serilog": "9",
	} {
		for _, base := range []string{own, "10"} {
			t.Run(name+"/"+base, func(t *testing.T) {
				root := cases.Copy(t, cases.Repository(t, name))
				recordings := cases.Load[recording](t, "repos/"+name)[1:]
				before := countLines(t, root)
				for i, run := range []command{adopting(base, false), ejecting} {
					carryOut(t, run, root)
					evaluator, compared := stock(), 0
					for _, recorded := range recordings {
						compared += recorded.check(t, evaluator, root)
					}
					if i == 0 {
						t.Logf("%d recorded values; lines of projects and of Directory.Build.props go from %v to %v", compared, before, countLines(t, root))
					}
				}
			})
		}
	}
}

// countLines counts the lines that are not blank, in project files and in Directory.Build.props files.
func countLines(t *testing.T, root string) (lines [2]int) {
	for path, content := range cases.Read(t, root) {
		for line := range strings.Lines(content) {
			switch {
			case strings.TrimSpace(line) == "":
			case strings.HasSuffix(path, "proj"):
				lines[0]++
			case filepath.Base(path) == dirProps:
				lines[1]++
			}
		}
	}
	return lines
}
