package upgrade_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge"
	"dotnet-base/internal/cases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/workspace"
	"dotnet-base/upgrade"
	"dotnet-base/upgrade/plan"
)

type files = map[string]string

var net10 = bases.Version{Major: 10, Band: 100}

// csproj is a project whose first property group holds properties, followed by more markup.
func csproj(properties string, more ...string) string {
	return "<Project Sdk=\"Microsoft.NET.Sdk\">\n  <PropertyGroup>\n    " + properties + "\n  </PropertyGroup>\n" +
		strings.Join(more, "") + "</Project>\n"
}

// app is a net8.0 program.
var app = csproj(single("net8.0") + "<OutputType>Exe</OutputType>")

func withSDK(suffix, project string) string {
	return strings.Replace(project, "Microsoft.NET.Sdk", "Microsoft.NET.Sdk."+suffix, 1)
}

func props(properties string, more ...string) string {
	return strings.Replace(csproj(properties, more...), ` Sdk="Microsoft.NET.Sdk"`, "", 1)
}

func single(framework string) string { return "<TargetFramework>" + framework + "</TargetFramework>" }
func list(frameworks string) string  { return "<TargetFrameworks>" + frameworks + "</TargetFrameworks>" }

func refers(path string) string {
	return `  <ItemGroup><ProjectReference Include="` + path + `" /></ItemGroup>` + "\n"
}

func packageIf(condition, name string) string {
	return `  <ItemGroup Condition="` + condition + `"><PackageReference Include="` + name + `" Version="1.0.0" /></ItemGroup>` + "\n"
}

// scenario is one upgrade, and what must hold after it.
type scenario struct {
	files   files
	paths   []string        // the whole repository if empty
	options upgrade.Options // To is 10 if zero

	contains  map[string][]string // by file
	lacks     map[string][]string
	unchanged []string
	// findings are "rule", or "rule path:line". No warning may appear that is not listed.
	findings []string
	// tolerated are rules whose warnings may appear or not.
	tolerated []string
	// refusal is a part of the error's message.
	refusal string
}

func runScenarios(t *testing.T, scenarios map[string]scenario) {
	for _, name := range slices.Sorted(maps.Keys(scenarios)) {
		t.Run(name, func(t *testing.T) { scenarios[name].run(t) })
	}
}

// run checks the findings, the written files, and that a second run has nothing to do.
func (s scenario) run(t *testing.T) (root string, result *plan.Plan) {
	t.Helper()
	root = lay(t, s.files)
	paths := []string{root}
	if s.paths != nil {
		paths = nil
		for _, path := range s.paths {
			paths = append(paths, filepath.Join(root, path))
		}
	}
	if s.options.To == (bases.Version{}) {
		s.options.To = net10
	}
	result = planned(t, s.options, paths...)
	if s.refusal != "" {
		if result.Outcome != plan.Refused || len(result.Files) > 0 || !strings.Contains(result.Findings[0].Message, s.refusal) {
			t.Fatalf("want a refusal that says %q, got %s: %+v", s.refusal, result.Outcome, result.Findings)
		}
		return root, result
	}
	s.checkFindings(t, result)
	must(t, result.Write(t.Context()))
	s.checkFiles(t, root)
	if again := planned(t, s.options, paths...); again.Outcome != plan.NothingToDo {
		t.Errorf("a second run gives %s: %+v %+v", again.Outcome, again.Findings, again.Projects)
	}
	return root, result
}

func (s scenario) checkFindings(t *testing.T, result *plan.Plan) {
	t.Helper()
	missing := slices.Clone(s.findings)
	for _, finding := range result.Findings {
		matches := func(want string) bool { return want == finding.Rule || want == describeFinding(finding) }
		if finding.Severity != plan.Note && !slices.ContainsFunc(slices.Concat(s.findings, s.tolerated), matches) {
			t.Errorf("unexpected %s: %s", describeFinding(finding), finding.Message)
		}
		missing = slices.DeleteFunc(missing, matches)
	}
	if len(missing) > 0 {
		t.Errorf("missing findings %q among %+v", missing, result.Findings)
	}
}

func describeFinding(finding plan.Finding) string {
	return finding.Rule + " " + finding.Location.Path + ":" + strconv.Itoa(finding.Location.Line)
}

func (s scenario) checkFiles(t *testing.T, root string) {
	t.Helper()
	for name, parts := range s.contains {
		for _, part := range parts {
			if content := read(t, root, name); !strings.Contains(content, part) {
				t.Errorf("%s lacks %q:\n%s", name, part, content)
			}
		}
	}
	for name, parts := range s.lacks {
		for _, part := range parts {
			if content := read(t, root, name); strings.Contains(content, part) {
				t.Errorf("%s contains %q:\n%s", name, part, content)
			}
		}
	}
	for _, name := range s.unchanged {
		if content := read(t, root, name); content != s.files[name] {
			t.Errorf("%s changed:\n%s", name, content)
		}
	}
}

// lay writes a repository to a new folder.
func lay(t testing.TB, content files) string {
	t.Helper()
	root := cases.Lay(t, content)
	must(t, os.Mkdir(filepath.Join(root, ".git"), 0o755))
	return root
}

func planned(t testing.TB, options upgrade.Options, paths ...string) *plan.Plan {
	t.Helper()
	result, err := upgrade.Plan(t.Context(), plan.Input{Paths: paths}, options)
	must(t, err)
	return result
}

// evaluate reads a project from the disk, apart from the planner. Globals are names and values in turn.
func evaluate(t testing.TB, root, project string, globals ...string) *msbuild.Evaluation {
	t.Helper()
	request := msbuild.Request{Project: filepath.Join(root, project), Global: map[string]string{}, OS: msbuild.Linux}
	for pair := range slices.Chunk(globals, 2) {
		request.Global[pair[0]] = pair[1]
	}
	evaluation, err := msbuild.New(msbuild.Config{Files: workspace.Disk(), Bridge: bridge.New(nil)}).Evaluate(request)
	must(t, err)
	return evaluation
}

func read(t testing.TB, root, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(root, name))
	must(t, err)
	return string(content)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
