//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"

	"dotnet-base/internal/cases"
)

// onTerminal runs the program in a folder that holds one project, and gives the folder and what the screen was sent.
func onTerminal(t *testing.T, setting, project string, args ...string) (dir, screen string) {
	command := exec.Command(programName, args...)
	command.Dir = cases.Lay(t, map[string]string{"App.csproj": project})
	command.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=", setting)
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Rows: 50, Cols: 100})
	if err != nil {
		t.Fatal(err)
	}
	defer terminal.Close()
	sent, _ := io.ReadAll(terminal) // ends with an error once the program has gone
	_ = command.Wait()
	return command.Dir, string(sent)
}

func TestColourIsForATerminalThatWantsIt(t *testing.T) {
	for setting, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false, "TERM=dumb": false} {
		dir, screen := onTerminal(t, setting, net8Project, "upgrade", "10", "--whatif", "--report", "text=report.txt")
		if !strings.Contains(screen, "Would change") || strings.Contains(screen, "\x1b[0m") != want {
			t.Errorf("%s:\n%q", setting, screen)
		}
		if file, err := os.ReadFile(filepath.Join(dir, "report.txt")); err != nil || strings.Contains(string(file), "\x1b") {
			t.Errorf("%s: the file is %q, %v", setting, file, err)
		}
	}
}

func TestATerminalShowsAnErrorOnce(t *testing.T) {
	if _, screen := onTerminal(t, "NO_COLOR=1", "<Project>\n<Oops", "upgrade", "10"); strings.Count(screen, "App.csproj:2:") != 1 {
		t.Error(screen)
	}
}
