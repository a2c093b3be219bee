package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/internal/bridge/wiring"
	"dotnet-base/internal/cases"
	"dotnet-base/upgrade/plan"
)

// bridgeScenario spoils a repository whose bridge is in order.
type bridgeScenario struct {
	name string
	// otherBases generates the bridge from other Bases than check has.
	otherBases bool
	// changes replace a file's content, in which {was} stands for the old one. An empty one deletes the file.
	changes map[string]string
	want    []string
}

func bridgeScenarios() []bridgeScenario {
	const (
		copyProject = "FROM sdk\nWORKDIR /src\nCOPY App/App.csproj App/\nCOPY Directory.Build.props .\n"
		restore     = "RUN dotnet restore App/App.csproj\n"
	)
	type changes = map[string]string
	return []bridgeScenario{
		{name: "in order"},
		{name: "a file is gone", changes: changes{".base/Base.targets": ""}, want: []string{"missing-bridge .base/Base.targets App/App.csproj"}},
		{name: "the wiring is gone", changes: changes{"Directory.Build.props": `<Project Base="10" />`},
			want: []string{"missing-bridge Directory.Build.props:1 App/App.csproj", "missing-bridge Directory.Build.props:1 App/App.csproj"}},
		{name: "the Sdk child is gone", changes: changes{"App/App.csproj": `<Project Type="Console" />`}, want: []string{"missing-bridge App/App.csproj:1"}},
		{name: "switched off in the project", changes: changes{
			"App/App.csproj": `<Project Type="Console"><PropertyGroup><DisabledBaseChecks>missing-bridge</DisabledBaseChecks></PropertyGroup></Project>`}},
		{name: "other Bases", otherBases: true, want: []string{"stale-bridge .base/Base.props App/App.csproj"}},
		{name: "edited", changes: changes{".base/Base.props": "{was}<!-- mine -->"}, want: []string{"edited-bridge .base/Base.props App/App.csproj"}},
		{name: "ignored by git", changes: changes{".git/HEAD": "ref: refs/heads/main\n", ".gitignore": ".*\n"},
			want: []string{"git-ignored-bridge .base/Project.props App/App.csproj"}},
		{name: "an old SDK", changes: changes{"global.json": `{"sdk": {"version": "5.0.100"}}`}, want: []string{"sdk-too-old-for-bridge global.json:1 App/App.csproj"}},
		{name: "not copied", changes: changes{"Dockerfile": copyProject + restore + "COPY . .\n"}, want: []string{"docker-without-bridge Dockerfile:5 App/App.csproj"}},
		{name: "copied", changes: changes{"Dockerfile": copyProject + "COPY .base/ .base/\n" + restore}},
		{name: "left out of the context", changes: changes{"Dockerfile": "FROM sdk\nCOPY . .\n" + restore, ".dockerignore": "**/.*\n"},
			want: []string{"docker-without-bridge Dockerfile:3 App/App.csproj"}},
	}
}

func TestBridge(t *testing.T) {
	for _, s := range bridgeScenarios() {
		t.Run(s.name, func(t *testing.T) {
			root := s.layBridged(t)
			for name, content := range s.changes {
				change(t, filepath.Join(root, name), content)
			}
			expectSwitchable(t, root, Options{}, s.want)
		})
	}
}

func (s bridgeScenario) layBridged(t *testing.T) string {
	root := cases.Lay(t, map[string]string{"Directory.Build.props": `<Project Base="10" />`, "App/App.csproj": `<Project Type="Console" />`})
	input := plan.Input{Paths: []string{root}}
	var err error
	if s.otherBases {
		if input.Bases, err = bases.Load(cases.Testdata("proposal", "bases")); err != nil {
			t.Fatal(err)
		}
	}
	bridged, err := wiring.Plan(t.Context(), input)
	if err == nil {
		err = bridged.Write(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func change(t *testing.T, path, content string) {
	was, _ := os.ReadFile(path) // it may be new
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil && content == "" {
		err = os.Remove(path)
	} else if err == nil {
		err = os.WriteFile(path, []byte(strings.ReplaceAll(content, "{was}", string(was))), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}
