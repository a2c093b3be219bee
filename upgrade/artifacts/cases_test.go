package artifacts_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/artifacts"
	"dotnet-base/upgrade/plan"
)

type conversionCase struct {
	cases.Case
	Outcome        string
	Contains       map[string][]string
	Unchanged      []string
	Mentions       []string
	UnderArtifacts []string `json:"under_artifacts"`
	Distinct       bool
}

var outcomes = map[string]plan.Outcome{"converted": plan.Changes, "refused": plan.Refused, "nothing-to-do": plan.NothingToDo}

// fixes assert the fix itself, for the cases that ask only for a mention.
var fixes = map[string]func(t *testing.T, root string){
	"conversions/documentation-file-under-bin": func(t *testing.T, root string) {
		project := cases.Read(t, root)["src/Lib/Lib.csproj"]
		if !strings.Contains(project, "    <GenerateDocumentationFile>true</GenerateDocumentationFile>\n") || strings.Contains(project, "bin") {
			t.Errorf("the SDK does not place the documentation:\n%s", project)
		}
	},
	"conversions/multi-targeted-outputpath-elsewhere": func(t *testing.T, root string) {
		for build, set := range locations(t, root, "src/Lib/Lib.csproj") {
			if want := filepath.Join(root, "dist", build.Framework); set.Output.Path != want {
				t.Errorf("%s builds to %s, want %s", build, set.Output.Path, want)
			}
		}
	},
	"conversions/flag-false-in-project-body": func(t *testing.T, root string) {
		if project := cases.Read(t, root)["src/Plugin/Plugin.csproj"]; strings.Contains(project, "UseArtifactsOutput") {
			t.Errorf("the flag is still in the project:\n%s", project)
		}
		for build, set := range locations(t, root, "src/Plugin/Plugin.csproj") {
			under := func(top string) string {
				return filepath.Join(root, "src", "Plugin", top, build.Configuration, "net8.0")
			}
			if set.Output.Path != under("bin") || set.Intermediate.Path != under("obj") {
				t.Errorf("%s builds to %s and %s", build, set.Output.Path, set.Intermediate.Path)
			}
		}
	},
}

func TestCases(t *testing.T) {
	all := cases.Load[conversionCase](t, "conversions")
	for name := range fixes {
		if !slices.ContainsFunc(all, func(c conversionCase) bool { return c.Name == name }) {
			t.Errorf("there is no case %s", name)
		}
	}
	for _, c := range all {
		t.Run(filepath.Base(c.Name), func(t *testing.T) {
			t.Parallel()
			root := c.Lay(t)
			result := convert(t, root, artifacts.Options{})
			if result.Outcome != outcomes[c.Outcome] {
				t.Fatalf("want %s, got %s", c.Outcome, describe(result))
			}
			c.checkFiles(t, cases.Read(t, root))
			c.checkMentions(t, *result)
			for _, project := range c.UnderArtifacts {
				checkUnderArtifacts(t, root, project)
			}
			if c.Distinct {
				checkDistinct(t, root, result)
			}
			if fix := fixes[c.Name]; fix != nil {
				fix(t, root)
			}
		})
	}
}

func (c conversionCase) checkFiles(t *testing.T, files map[string]string) {
	for name, parts := range c.Contains {
		for _, part := range parts {
			if !strings.Contains(files[name], part) {
				t.Errorf("%s lacks %q:\n%s", name, part, files[name])
			}
		}
	}
	for _, name := range c.Unchanged {
		if files[name] != c.Files[name] {
			t.Errorf("%s changed:\n%s", name, files[name])
		}
	}
}

// checkMentions leaves out the projects that simply move: naming all of them must not count as naming one.
func (c conversionCase) checkMentions(t *testing.T, result plan.Plan) {
	result.Projects = slices.DeleteFunc(slices.Clone(result.Projects), func(p plan.Project) bool { return p.Status == plan.Changed })
	report, err := json.Marshal(result)
	must(t, err)
	for _, mention := range c.Mentions {
		if !strings.Contains(string(report), mention) {
			t.Errorf("the report lacks %q:\n%s", mention, report)
		}
	}
}

func checkUnderArtifacts(t *testing.T, root, project string) {
	t.Helper()
	for build, set := range locations(t, root, project) {
		for _, folder := range []string{set.Output.Path, set.BaseIntermediate.Path} {
			if !strings.HasPrefix(folder, filepath.Join(root, "artifacts")+string(os.PathSeparator)) {
				t.Errorf("%s (%s) uses %s", project, build, folder)
			}
		}
	}
}

func checkDistinct(t *testing.T, root string, result *plan.Plan) {
	t.Helper()
	users := map[string]string{}
	for _, project := range result.Projects {
		for _, set := range locations(t, root, project.Path) {
			for _, folder := range []string{set.Output.Path, set.BaseIntermediate.Path} {
				key := strings.ToLower(folder)
				if other := users[key]; key != "" && other != "" && other != project.Path {
					t.Errorf("%s and %s share %s", other, project.Path, folder)
				}
				users[key] = project.Path
			}
		}
	}
}
