//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"dotnet-base/internal/cases"
)

// From 9 to 10, a Visual Basic library has three defaults to ask about.
const dialogueProject = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net9.0</TargetFramework>
  </PropertyGroup>
</Project>
`

// conversation is upgrade --interactive on a real pseudo-terminal.
type conversation struct {
	*testing.T
	command  *exec.Cmd
	terminal *os.File
	screen   *bufio.Reader
}

func converse(t *testing.T) conversation {
	command := exec.Command(programName, "upgrade", "10", "--interactive")
	command.Dir = cases.Lay(t, map[string]string{"Lib.vbproj": dialogueProject})
	command.Env = append(os.Environ(), "NO_COLOR=1")
	terminal, err := pty.Start(command)
	if err != nil {
		t.Fatal(err)
	}
	// A question that never comes fails the test rather than hanging it.
	watchdog := time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() })
	t.Cleanup(func() { watchdog.Stop(); terminal.Close() })
	return conversation{t, command, terminal, bufio.NewReader(terminal)}
}

// answer waits until each of the texts has been shown, then types.
func (c conversation) answer(keys string, texts ...string) {
	c.Helper()
	var shown strings.Builder
	for _, text := range texts {
		for !strings.HasSuffix(shown.String(), text) {
			b, err := c.screen.ReadByte()
			if err != nil {
				c.Fatalf("%q never comes in:\n%s", text, &shown)
			}
			shown.WriteByte(b)
		}
	}
	if _, err := c.terminal.WriteString(keys); err != nil {
		c.Fatal(err)
	}
}

// end gives the exit code and the project as it is left.
func (c conversation) end() (int, string) {
	_, _ = c.screen.WriteTo(new(strings.Builder)) // ends with an error once the program has gone
	_ = c.command.Wait()
	return c.command.ProcessState.ExitCode(), cases.Read(c.T, c.command.Dir)["Lib.vbproj"]
}

const question = "[m]ore? "

func TestInteractiveWritesWhatWasChosen(t *testing.T) {
	c := converse(t)
	c.answer("m\n", "AnalysisLevel changes from 9.0 to 10.0", question)
	c.answer("what?\n", "https://", "Lib.vbproj", question)
	c.answer("\n", question)
	c.answer("T\n", "NuGetAuditMode", "Security", question)
	c.answer("keep\n", "RestoreEnablePackagePruning", question)
	c.answer("y\n", "+    <AnalysisLevel>9.0<", "[y/N] ")
	code, project := c.end()
	if code != 0 || !strings.Contains(project, "<AnalysisLevel>") || strings.Contains(project, "NuGetAuditMode") || !strings.Contains(project, "Pruning>") {
		t.Errorf("exit code %d, with:\n%s", code, project)
	}
}

func TestInteractiveWritesNothingUnlessConfirmed(t *testing.T) {
	const controlC, controlD = "\x03", "\x04"
	for name, keys := range map[string][]string{
		"no":                   {"\n", "\n", "\n", "n\n"},
		"Enter":                {"\n", "\n", "\n", "\n"},
		"Ctrl-C at a question": {controlC},
		"Ctrl-C at the end":    {"\n", "\n", "\n", controlC},
		"Ctrl-D":               {"\n", controlD},
	} {
		t.Run(name, func(t *testing.T) {
			c := converse(t)
			for i, key := range keys {
				c.answer(key, []string{question, question, question, "[y/N] "}[i])
			}
			if code, project := c.end(); code != 1 || project != dialogueProject {
				t.Errorf("exit code %d, with:\n%s", code, project)
			}
		})
	}
}
