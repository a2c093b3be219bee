package adopt_test

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade/adopt"
	"dotnet-base/upgrade/plan"
)

type files = map[string]string

const (
	dirProps = "Directory.Build.props"
	// modelledSDK names the SDK that the evaluator models, so that evaluated values are the effective ones.
	modelledSDK = `{"sdk": {"version": "10.0.401"}}`
)

// markup is a file with one group of properties, given as NAME=VALUE or as markup.
func markup(attributes string, properties ...string) string {
	text := "<Project" + attributes + ">\n  <PropertyGroup>\n"
	for _, property := range properties {
		if name, value, _ := strings.Cut(property, "="); !strings.HasPrefix(property, "<") {
			property = "<" + name + ">" + value + "</" + name + ">"
		}
		text += "    " + property + "\n"
	}
	return text + "  </PropertyGroup>\n</Project>\n"
}

func csproj(properties ...string) string { return markup(` Sdk="Microsoft.NET.Sdk"`, properties...) }
func props(properties ...string) string  { return markup("", properties...) }

// modern is a project with what every template has, and more.
func modern(framework string, more ...string) string {
	return csproj(append([]string{"TargetFramework=" + framework, "ImplicitUsings=enable", "Nullable=enable"}, more...)...)
}

// with adds markup to the end of a file.
func with(file, more string) string {
	return strings.Replace(file, "</Project>", "  "+more+"\n</Project>", 1)
}

// scenario is one command, and what must hold after it.
type scenario struct {
	files  files
	paths  []string // the whole repository if empty
	base   string   // 10 if empty
	noType bool

	// exactly has whole files, and "" for one that must not exist.
	exactly         files
	contains, lacks map[string][]string
	unchanged       []string
	// warnings are the rules of all findings above a note.
	warnings []string
	// defaults, if not nil, are all of the report's, as "property old new handling".
	defaults []string
	// refusal is a part of the error's message.
	refusal string
}

type command func(t testing.TB, paths ...string) *plan.Plan

func adopting(version string, noType bool) command {
	return func(t testing.TB, paths ...string) *plan.Plan {
		t.Helper()
		base, err := bases.ParseVersion(cmp.Or(version, "10"))
		must(t, err)
		result, err := adopt.Plan(t.Context(), plan.Input{Paths: paths}, adopt.Options{Base: base, NoType: noType})
		must(t, err)
		return result
	}
}

func ejecting(t testing.TB, paths ...string) *plan.Plan {
	t.Helper()
	result, err := adopt.PlanEject(t.Context(), plan.Input{Paths: paths})
	must(t, err)
	return result
}

// carryOut writes the plan of a command, and checks that a second run has nothing to do.
func carryOut(t testing.TB, run command, paths ...string) *plan.Plan {
	t.Helper()
	result := run(t, paths...)
	if result.Outcome == plan.Refused {
		t.Fatalf("refused: %+v", result.Findings)
	}
	must(t, result.Write(t.Context()))
	if again := run(t, paths...); again.Outcome != plan.NothingToDo {
		t.Errorf("a second run gives %s: %+v", again.Outcome, again.Findings)
		for _, file := range again.Files {
			t.Logf("%s:\n%s\n%s", file.Path, file.Before, file.After)
		}
	}
	return result
}

func lay(t testing.TB, content files) string {
	t.Helper()
	root := cases.Lay(t, content)
	must(t, os.Mkdir(filepath.Join(root, ".git"), 0o755))
	return root
}

// check runs a command in a new repository. It returns the repository, or "" after a refusal.
func (s scenario) check(t *testing.T, run command) string {
	root := lay(t, s.files)
	paths := []string{root}
	if s.paths != nil {
		paths = nil
		for _, path := range s.paths {
			paths = append(paths, filepath.Join(root, path))
		}
	}
	if s.refusal != "" {
		if result := run(t, paths...); result.Outcome != plan.Refused || !strings.Contains(result.Findings[0].Message, s.refusal) {
			t.Errorf("want a refusal that says %q, got %s: %+v", s.refusal, result.Outcome, result.Findings)
		}
		return ""
	}
	s.checkReport(t, carryOut(t, run, paths...))
	s.checkFiles(t, cases.Read(t, root))
	return root
}

func (s scenario) checkReport(t *testing.T, result *plan.Plan) {
	var warnings, defaults []string
	for _, finding := range result.Findings {
		if finding.Severity != plan.Note {
			warnings = append(warnings, finding.Rule)
		}
	}
	if !slices.Equal(warnings, s.warnings) {
		t.Errorf("want the warnings %q, got %+v", s.warnings, result.Findings)
	}
	for _, d := range result.Defaults {
		defaults = append(defaults, fmt.Sprint(d.Property, " ", d.Old, " ", d.New, " ", d.Handling))
	}
	if s.defaults != nil && !slices.Equal(defaults, s.defaults) {
		t.Errorf("the defaults are %q, want %q", defaults, s.defaults)
	}
}

func (s scenario) checkFiles(t *testing.T, got files) {
	want := files{}
	maps.Copy(want, s.exactly)
	for _, name := range s.unchanged {
		want[name] = s.files[name]
	}
	for name, content := range want {
		if got[name] != content {
			t.Errorf("%s is\n%s\nwant\n%s", name, got[name], content)
		}
	}
	for isWanted, parts := range map[bool]map[string][]string{true: s.contains, false: s.lacks} {
		for name := range parts {
			for _, part := range parts[name] {
				if _, exists := got[name]; !exists || strings.Contains(got[name], part) != isWanted {
					t.Errorf("%s should contain %q: %t\n%s", name, part, isWanted, got[name])
				}
			}
		}
	}
}

// behaviour is the properties and references of every build, by "project (build) name".
type behaviour map[string]string

// stock evaluates the disk as MSBuild does, which knows nothing of Base and Type.
func stock() *msbuild.Evaluator {
	return msbuild.New(msbuild.Config{Files: workspace.Disk(), SkipUnread: true})
}

// observe records the builds that compile. It shares none of the planner's knowledge of which values are alike.
func observe(t testing.TB, evaluator *msbuild.Evaluator, root string) behaviour {
	t.Helper()
	repository, err := workspace.Open(t.Context(), []string{root})
	must(t, err)
	seen := behaviour{}
	for _, project := range repository.Projects {
		builds, _ := survey.Builds(evaluator, project) // one that fails has no values
		for _, build := range builds {
			prefix := fmt.Sprintf("%s (%s) ", repository.Rel(project), build.Key)
			seen[prefix+"exists"] = "true"
			for name, value := range build.Properties() {
				if !build.Outer && matters(name, value.Text) {
					seen[prefix+strings.ToLower(name)] = strings.ToLower(value.Text)
				}
			}
			snapshot, err := new(proof.Camera).Take(build)
			must(t, err)
			for _, reference := range snapshot.References {
				seen[prefix+reference.Include] = reference.String()
			}
		}
	}
	return seen
}

func matters(name, value string) bool {
	switch name {
	case "Nullable", "ImplicitUsings":
		return value != "" && value != "disable"
	case "RestoreEnablePackagePruning":
		return value == "true"
	case "SdkAnalysisLevel":
		return value != "" && !strings.HasPrefix(value, "1") // from 10 on, the modelled SDK does the same
	case "DetectTornState":
		return false
	}
	return value != "" && !strings.HasPrefix(name, "_") && !bridge.IsPlumbing(name)
}

func (b behaviour) mustEqual(t testing.TB, when string, now behaviour) {
	t.Helper()
	union := maps.Clone(b)
	maps.Copy(union, now)
	for _, key := range slices.Sorted(maps.Keys(union)) {
		if b[key] != now[key] {
			t.Fatalf("%s, %s goes from %q to %q", when, key, b[key], now[key])
		}
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
