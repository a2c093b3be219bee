package main

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
	"github.com/xrash/smetrics"
)

// commandLine is the words of a run, sorted into commands, flags and arguments.
//
// urfave/cli stops reading flags at the first argument, so that "upgrade 10 --whatif" would write. Hence every word
// is sorted and checked here first, and urfave/cli is handed them in the order that it needs.
type commandLine struct {
	path      []*cli.Command // the program, then each command
	flags     []givenFlag
	arguments []string

	wantsHelp, wantsVersion bool
}

// givenFlag is one flag as it was typed.
type givenFlag struct {
	spelling string // with its dashes, without its value
	value    string
	hasValue bool
}

func (f givenFlag) name() string {
	return strings.TrimPrefix(strings.TrimPrefix(f.spelling, "-"), "-")
}

func parseCommandLine(app *cli.App, words []string) (*commandLine, error) {
	line := newCommandLine(app)
	err := line.read(words)
	if err == nil {
		err = line.check()
	}
	return line, inCommand(line.name(), err)
}

func newCommandLine(app *cli.App) *commandLine {
	program := &cli.Command{Name: app.Name, Usage: app.Usage, Description: app.Description, Subcommands: app.Commands}
	return &commandLine{path: []*cli.Command{program}}
}

func (l *commandLine) command() *cli.Command { return l.path[len(l.path)-1] }

// name is the command as it is typed, such as "dotnet-base bases diff".
func (l *commandLine) name() string { return strings.Join(commandNames(l.path), " ") }

func (l *commandLine) read(words []string) error {
	flagsEnded := false
	for i := 0; i < len(words); i++ {
		word := words[i]
		switch {
		case flagsEnded || !isFlag(word):
			if err := l.addOperand(word); err != nil {
				return err
			}
		case word == "--":
			flagsEnded = true
		case word == "--help" || word == "-h" || word == "-?":
			l.wantsHelp = true
		case word == "--version":
			l.wantsVersion = true
		default:
			given := splitFlag(word)
			// A flag whose value was forgotten must not swallow --whatif.
			if !given.hasValue && l.mayTakeValue(given.name()) && i+1 < len(words) && !isFlag(words[i+1]) {
				i++
				given.value, given.hasValue = words[i], true
			}
			l.flags = append(l.flags, given)
		}
	}
	return nil
}

// isFlag takes in the dashes that word processors put for "--", lest a pasted –whatif pass for a PATH.
func isFlag(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return word != "-" && unicode.Is(unicode.Dash, first) || strings.HasPrefix(word, "/p:")
}

func splitFlag(word string) givenFlag {
	if prefix, value, ok := strings.Cut(word, ":"); ok && (prefix == "-p" || prefix == "/p") {
		return givenFlag{"-p", value, true}
	}
	spelling, value, hasValue := strings.Cut(word, "=")
	return givenFlag{spelling, value, hasValue}
}

// mayTakeValue also asks the subcommands, since a flag may stand before its command.
func (l *commandLine) mayTakeValue(name string) bool {
	return slices.ContainsFunc(descendants([]*cli.Command{l.command()}), func(command *cli.Command) bool {
		return takesValue(findFlag(command, name))
	})
}

func (l *commandLine) addOperand(word string) error {
	command := l.command()
	switch subcommand := command.Command(word); {
	case len(command.Subcommands) == 0:
		l.arguments = append(l.arguments, word)
	case subcommand != nil:
		l.path = append(l.path, subcommand)
	case word == "help":
		l.wantsHelp = true
	default:
		return usagef("unknown command %q%s", word, didYouMean(word, commandNames(command.Subcommands)))
	}
	return nil
}

func (l *commandLine) check() error {
	command := l.command()
	for i, given := range l.flags {
		flag := findFlag(command, given.name())
		if flag == nil {
			return usagef("unknown flag %s%s", given.spelling, didYouMean(given.spelling, flagSpellings(command)))
		}
		if err := checkFlag(flag, given, l.flags[:i]); err != nil {
			return err
		}
	}
	if len(command.Subcommands) == 0 || l.wantsVersion {
		return nil
	}
	if len(l.path) == 1 {
		l.wantsHelp = true
	}
	if !l.wantsHelp && command.Action == nil {
		return usagef("%s needs one of these commands: %s", command.Name, strings.Join(commandNames(command.Subcommands), ", "))
	}
	return nil
}

func checkFlag(flag cli.Flag, given givenFlag, earlier []givenFlag) error {
	if takesValue(flag) && !given.hasValue {
		return usagef("%s needs a value", given.spelling)
	}
	contradicts := func(other givenFlag) bool { return other.name() == given.name() && other.value != given.value }
	if !isRepeatable(flag) && slices.ContainsFunc(earlier, contradicts) {
		return usagef("%s is given twice, with different values", given.spelling)
	}
	if choices := flagChoices(flag); choices != nil && !slices.Contains(choices, strings.ToLower(given.value)) {
		return usagef("%s is one of %s, not %q", given.spelling, strings.Join(choices, ", "), given.value)
	}
	return nil
}

// ordered is the line as urfave/cli reads it: commands, flags, then arguments.
func (l *commandLine) ordered() []string {
	words := commandNames(l.path)
	for _, given := range l.flags {
		flag := findFlag(l.command(), given.name())
		word := "--" + flag.Names()[0]
		switch {
		case flagChoices(flag) != nil:
			word += "=" + strings.ToLower(given.value)
		case given.hasValue:
			word += "=" + given.value
		}
		words = append(words, word)
	}
	return append(append(words, "--"), l.arguments...)
}

func commandNames(commands []*cli.Command) []string {
	names := make([]string, len(commands))
	for i, command := range commands {
		names[i] = command.Name
	}
	return names
}

// didYouMean names the candidate that word is a slip for, if there is one.
func didYouMean(word string, candidates []string) string {
	bare := func(s string) string {
		return strings.ToLower(strings.TrimLeftFunc(s, func(r rune) bool { return unicode.Is(unicode.Dash, r) }))
	}
	distance := func(candidate string) int { return smetrics.WagnerFischer(bare(word), bare(candidate), 1, 1, 1) }
	if len(candidates) == 0 {
		return ""
	}
	nearest := slices.MinFunc(candidates, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	if distance(nearest) > min(2, len(bare(word))/2) {
		return ""
	}
	return "; did you mean " + nearest + "?"
}
