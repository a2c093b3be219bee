package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

const project = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net8.0</TargetFramework>
  </PropertyGroup>
</Project>
`

type definition struct {
	Inputs  map[string]struct{ Default string }
	Outputs map[string]struct{ Value string }
	Runs    struct{ Steps []step }
}

type step struct {
	Run string
	Env map[string]string
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func readDefinition(t *testing.T) (action definition) {
	if err := yaml.Unmarshal([]byte(read(t, "../../action.yml")), &action); err != nil {
		t.Fatal(err)
	}
	return action
}

// runner plays the part of GitHub's runner for the script steps of action.yml.
type runner struct {
	action definition
	temp   string
}

type result struct {
	code         int
	log, summary string
	outputs      map[string]string
}

func (r runner) run(t *testing.T, s step, environment, with map[string]string) result {
	t.Helper()
	files, checkout := t.TempDir(), t.TempDir()
	summary, output := filepath.Join(files, "summary"), filepath.Join(files, "output")
	for path, content := range map[string]string{summary: "", output: "", filepath.Join(checkout, "App.csproj"): project} {
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	source, _ := filepath.Abs("../..")
	command := exec.Command("bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", s.Run)
	command.Dir = checkout
	command.Env = append(os.Environ(),
		"GITHUB_ACTION_PATH="+source, "RUNNER_TEMP="+r.temp, "GITHUB_STEP_SUMMARY="+summary, "GITHUB_OUTPUT="+output)
	for name, value := range environment {
		command.Env = append(command.Env, name+"="+value)
	}
	for name, value := range s.Env {
		command.Env = append(command.Env, name+"="+r.expand(t, value, with))
	}
	log, _ := command.CombinedOutput()
	outputs := map[string]string{}
	for line := range strings.Lines(read(t, output)) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), "=")
		outputs[name] = value
	}
	if entries, _ := os.ReadDir(checkout); len(entries) != 1 || read(t, filepath.Join(checkout, "App.csproj")) != project {
		t.Errorf("the checkout was changed: %v", entries)
	}
	return result{command.ProcessState.ExitCode(), string(log), read(t, summary), outputs}
}

func (r runner) expand(t *testing.T, value string, with map[string]string) string {
	name, isInput := strings.CutPrefix(strings.TrimSuffix(value, " }}"), "${{ inputs.")
	if !isInput {
		return value
	}
	input, declared := r.action.Inputs[name]
	if !declared {
		t.Fatalf("action.yml has no input %q", name)
	}
	if given, ok := with[name]; ok {
		return given
	}
	return strings.ReplaceAll(input.Default, "${{ github.token }}", workflowToken)
}

func TestScriptsHoldNoExpression(t *testing.T) {
	for _, s := range readDefinition(t).Runs.Steps {
		if strings.Contains(s.Run, "${{") {
			t.Errorf("an expression would be run as code in %q", s.Run)
		}
	}
}

func TestAction(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("bash is not installed")
	}
	r := runner{readDefinition(t), t.TempDir()}
	build, report := r.action.Runs.Steps[1], r.action.Runs.Steps[2]
	if built := r.run(t, build, nil, nil); built.code != 0 {
		t.Fatalf("building: %s", built.log)
	}
	type with = map[string]string
	tests := []struct {
		name, event          string
		with                 with
		code, comments       int
		wantLog, wantSummary string
	}{
		{"upgrade", pullRequestEvent, with{}, 0, 1, "Would change 1 file", "+    <TargetFramework>net10.0<"},
		{"fork", pullRequestEvent, with{"token": forkToken}, 0, 0, "::notice title=dotnet-base::The token may not", "Would change"},
		{"wrong token", pullRequestEvent, with{"token": "expired"}, 0, 0, "401: Bad credentials", "Would change"},
		{"push", `{"ref": "refs/heads/main"}`, with{}, 0, 0, "", "Would change"},
		{"no comment", pullRequestEvent, with{"comment": "False"}, 0, 0, "", "Would change"},
		{"fail on changes", pullRequestEvent, with{"fail-on-changes": "true"}, 3, 1, "", "Would change"},
		{"check", pullRequestEvent, with{"command": "check", "version": ""}, 0, 1, "", "no errors or warnings"},
		{"artifacts", pullRequestEvent, with{"command": "artifacts", "version": ""}, 0, 1, "", "UseArtifactsOutput"},
		{"paths", pullRequestEvent, with{"paths": "\r\n  App.csproj\r\n\r\n"}, 0, 1, "", "Would change"},
		{"inputs stay text", pullRequestEvent, with{"paths": "$(touch made); `touch made`"}, 1, 1, "touch made", "Failed"},
		{"no way to write", pullRequestEvent, with{"flags": "--whatif=false"}, 2, 1, "given twice", "made no report"},
		{"other command", pullRequestEvent, with{"command": "eject"}, 1, 0, "::error title=dotnet-base::the input command", ""},
		{"no version", pullRequestEvent, with{"version": ""}, 1, 0, "needs the input version", ""},
		{"not a boolean", pullRequestEvent, with{"comment": "maybe"}, 1, 0, "true or false", ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			github, given := newStandIn(t), with{"version": "10"}
			maps.Copy(given, test.with)
			got := r.run(t, report, github.environment(t, test.event), given)
			if got.code != test.code || len(github.comments) != test.comments ||
				!strings.Contains(got.log, test.wantLog) || !strings.Contains(got.summary, test.wantSummary) {
				t.Fatalf("exit code %d, %d comments\nlog:\n%s\nsummary:\n%s", got.code, len(github.comments), got.log, got.summary)
			}
			if test.comments > 0 && !strings.HasSuffix(github.comments[0].Body, "-->\n"+strings.TrimSpace(got.summary)) {
				t.Errorf("the comment is not the summary:\n%s", github.comments[0].Body)
			}
			if test.code == 0 {
				r.checkOutputs(t, got)
			}
		})
	}
}

func (r runner) checkOutputs(t *testing.T, got result) {
	for name, output := range r.action.Outputs {
		if output.Value != "${{ steps.report.outputs."+name+" }}" || got.outputs[name] == "" {
			t.Errorf("the output %s is not set", name)
		} else if _, err := os.Stat(got.outputs[name]); name != "exit-code" && err != nil {
			t.Error(err)
		}
	}
}
