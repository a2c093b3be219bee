package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

// commandWords lists the words that name each command under these, such as "bases diff".
func commandWords(parent []string, commands []*cli.Command) (all [][]string) {
	for _, command := range commands {
		words := append(slices.Clone(parent), command.Name)
		all = append(append(all, words), commandWords(words, command.Subcommands)...)
	}
	return all
}

func TestEveryHelpHasExamplesThatParse(t *testing.T) {
	for _, words := range append(commandWords(nil, commands()), nil) {
		var help strings.Builder
		if code := run(t.Context(), append(words, "--help"), streams{out: &help, err: &help}); code != 0 {
			t.Fatalf("%v --help ends with %d: %s", words, code, &help)
		}
		_, examples, _ := strings.Cut(help.String(), examplesHeading)
		for example := range strings.SplitSeq(strings.TrimSpace(examples), "\n") {
			example, _, _ = strings.Cut(strings.ReplaceAll(example, " | ", " > "), " > ")
			typed := strings.Fields(example)
			if len(typed) <= len(words) || !slices.Equal(typed[1:1+len(words)], words) {
				t.Errorf("%q is no example of %v", example, words)
			} else if _, err := parseCommandLine(newApp(streams{}), typed[1:]); err != nil {
				t.Errorf("%s: %v", example, err)
			}
		}
	}
}

func TestDocsListEveryCommandAndCommonFlag(t *testing.T) {
	page, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range append(commandNames(commands()), flagSpellings(&cli.Command{Flags: migrationFlags()})...) {
		if !strings.Contains(string(page), "| `"+name) {
			t.Errorf("docs/commands.md has no row for %s", name)
		}
	}
}

func TestReflowed(t *testing.T) {
	words, list := strings.Repeat("seven77 ", 10), "A list:\n  one\n  two"
	if got, want := reflowed(words+"and\nmore\n\n"+list), strings.TrimSpace(words)+"\nand more\n\n"+list; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
