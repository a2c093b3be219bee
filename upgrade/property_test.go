package upgrade_test

import (
	"bytes"
	"maps"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/bases"
	"dotnet-base/diff"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/tfm"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/pins"
	"dotnet-base/upgrade/plan"
)

// forGenerated checks a property on random repositories.
func forGenerated(t *testing.T, property func(testing.TB, generated)) {
	cases.Property(t, 25, func(random *rapid.T) { property(shrinking{t, random}, generate(random)) })
}

// shrinking hands failures to rapid, which then looks for the smallest repository that has them.
type shrinking struct {
	*testing.T
	random *rapid.T
}

func (s shrinking) Fatal(args ...any)                 { s.random.Fatal(args...) }
func (s shrinking) Fatalf(format string, args ...any) { s.random.Fatalf(format, args...) }
func (s shrinking) Errorf(format string, args ...any) { s.random.Errorf(format, args...) }

func TestASecondRunIsEmptyAndThePatchEqualsTheWrite(t *testing.T) {
	forGenerated(t, func(t testing.TB, r generated) { checkPreviewAndWrite(t, lay(t, r.files)) })
}

// checkPreviewAndWrite upgrades a folder, and returns the plan that it wrote.
func checkPreviewAndWrite(t testing.TB, root string) *plan.Plan {
	original, patched := cases.Read(t, root), cases.Copy(t, root)
	result := provedPlan(t, upgrade.Options{To: net10}, root)
	checkSameFiles(t, "planning alone", cases.Read(t, root), original)

	var patch []byte
	for _, file := range result.Files {
		patch = append(patch, diff.Patch(file.Path, file.Before, file.After)...)
	}
	apply := exec.Command("git", "-c", "core.autocrlf=false", "apply", "--allow-empty")
	apply.Dir, apply.Stdin = patched, bytes.NewReader(patch)
	if output, err := apply.CombinedOutput(); err != nil {
		t.Fatalf("git apply: %v\n%s", err, output)
	}
	must(t, result.Write(t.Context()))
	checkSameFiles(t, "the patch", cases.Read(t, patched), cases.Read(t, root))

	if again := planned(t, upgrade.Options{To: net10}, root); again.Outcome != plan.NothingToDo {
		t.Fatalf("a second run gives %s: %+v %+v", again.Outcome, again.Findings, again.Projects)
	}
	return result
}

func provedPlan(t testing.TB, options upgrade.Options, root string) *plan.Plan {
	result := planned(t, options, root)
	if result.Outcome == plan.Refused {
		t.Fatalf("refused: %+v\nfor %q", result.Findings, cases.Read(t, root))
	}
	return result
}

func checkSameFiles(t testing.TB, what string, got, want files) {
	t.Helper()
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want))) {
		if got[name] != want[name] {
			t.Fatalf("%s gives %s as\n%q, want\n%q", what, name, got[name], want[name])
		}
	}
}

func TestLinesOutsideEditsSurvive(t *testing.T) {
	namesVersion := regexp.MustCompile(`net\d|\$\(AppTfm\)|"version"`)
	forGenerated(t, func(t testing.TB, r generated) {
		for _, file := range provedPlan(t, upgrade.Options{To: net10}, lay(t, r.files)).Files {
			if file.Before == nil {
				continue
			}
			if !bytes.Equal(file.Before[:2], file.After[:2]) {
				t.Fatalf("%s changes its encoding", file.Path)
			}
			rest := linesOf(t, file.After)
			for _, line := range slices.DeleteFunc(linesOf(t, file.Before), namesVersion.MatchString) {
				i := slices.Index(rest, line)
				if i < 0 {
					t.Fatalf("%s loses %q:\n%s", file.Path, line, file.After)
				}
				rest = rest[i+1:]
			}
		}
	})
}

func linesOf(t testing.TB, content []byte) []string {
	text, err := rewrite.Decode(content)
	must(t, err)
	return slices.Collect(strings.Lines(text.String()))
}

// behaviour is what a project's newest build evaluates to. It is read from the disk, apart from the planner's proof.
func behaviour(t testing.TB, root, project string) map[string]string {
	outer := evaluate(t, root, project)
	var globals []string
	if frameworks := tfm.ParseList(outer.Property("TargetFrameworks").Text); outer.Property("TargetFramework").Text == "" {
		frameworks = slices.DeleteFunc(frameworks, func(f tfm.Framework) bool { return f.Family != tfm.Core })
		globals = []string{"TargetFramework", slices.MaxFunc(frameworks, func(a, b tfm.Framework) int { return a.Version.Compare(b.Version) }).Name}
	}
	values := map[string]string{}
	for _, configuration := range []string{"Debug", "Release"} {
		build := evaluate(t, root, project, append(globals, "Configuration", configuration)...)
		names := map[string][]string{".csproj": {"LangVersion", "AnalysisLevel", "WarningLevel"}, ".vbproj": {"AnalysisLevel"}}[filepath.Ext(project)]
		for _, name := range names {
			values[configuration+" "+name] = build.Property(name).Text
		}
		packages, err := build.Items("PackageReference")
		must(t, err)
		for _, item := range packages {
			values[configuration+" "+item.Include] = "referenced"
		}
	}
	return values
}

func checkSameBehaviour(t testing.TB, projects []string, gotRoot, wantRoot string) {
	for _, project := range projects {
		if got, want := behaviour(t, gotRoot, project), behaviour(t, wantRoot, project); !maps.Equal(got, want) {
			t.Fatalf("%s has\n%v, want\n%v\nin %q", project, got, want, cases.Read(t, gotRoot))
		}
	}
}

// upgraded lays files out and upgrades them. It reports whether the plans left any difference to a person.
func upgraded(t testing.TB, original files, steps ...upgrade.Options) (root string, isFaithful bool) {
	root, isFaithful = lay(t, original), true
	for _, options := range steps {
		result := provedPlan(t, options, root)
		must(t, result.Write(t.Context()))
		isFaithful = isFaithful && !slices.ContainsFunc(result.Findings, func(f plan.Finding) bool { return f.Rule == "differs-by-framework" })
	}
	return root, isFaithful
}

func TestPreserveKeepsValues(t *testing.T) {
	forGenerated(t, func(t testing.TB, r generated) {
		if root, isFaithful := upgraded(t, r.files, upgrade.Options{To: net10}); isFaithful {
			checkSameBehaviour(t, r.projects, root, lay(t, r.files))
		}
	})
}

func TestTwoStepsEndAsOne(t *testing.T) {
	net9 := bases.Version{Major: 9, Band: 100}
	forGenerated(t, func(t testing.TB, r generated) {
		twoSteps, twoAreFaithful := upgraded(t, r.files, upgrade.Options{To: net9}, upgrade.Options{To: net10})
		oneStep, oneIsFaithful := upgraded(t, r.files, upgrade.Options{To: net10})
		if twoAreFaithful && oneIsFaithful {
			checkSameBehaviour(t, r.projects, twoSteps, oneStep)
		}
	})
}

func TestReleasingAllPinsEqualsNoPreserve(t *testing.T) {
	forGenerated(t, func(t testing.TB, r generated) { checkReleaseAll(t, r.files) })
}

func checkReleaseAll(t testing.TB, original files) {
	pinned, _ := upgraded(t, original, upgrade.Options{To: net10})
	release, err := pins.Plan(t.Context(), plan.Input{Paths: []string{pinned}}, pins.Options{ReleaseAll: true})
	must(t, err)
	must(t, release.Write(t.Context()))
	unpinned, _ := upgraded(t, original, upgrade.Options{To: net10, Keep: upgrade.KeepNone})
	checkSameFiles(t, "releasing all pins", cases.Read(t, pinned), cases.Read(t, unpinned))
}
