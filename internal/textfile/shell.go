package textfile

import (
	"maps"
	"slices"
	"strings"
)

// shell follows a script as far as is needed to know which folder each command runs in.
type shell struct {
	scope
	dialect *dialect
	// pushed are the folders that pushd left, and subshells those that "(" did.
	pushed, subshells []place
	depth             int // of command substitutions
}

// maxDepth bounds the nesting of command substitutions.
const maxDepth = 8

// script records the commands of a script, and returns them.
func (s scope) script(d *dialect, text run) []*Command {
	first := len(s.file.content.commands)
	s.variables = maps.Clone(s.variables)
	(&shell{scope: s, dialect: d}).read(text)
	return slices.Clip(s.file.content.commands[first:])
}

func (sh *shell) read(text run) {
	var words []token
	for _, t := range append(sh.dialect.tokens(text), token{operator: '\n'}) {
		switch {
		case t.comment:
			sh.comment(t.span())
		case t.operator == 0:
			words = append(words, t)
		case t.operator == '(' && isAssignment(words) && len(words) == 2:
			// PowerShell's $x = (Join-Path a b)
		default:
			sh.statement(words)
			sh.nest(t.operator)
			words = nil
		}
	}
}

// nest undoes a change of folder at the end of a subshell. Only sh has those.
func (sh *shell) nest(operator byte) {
	switch last := len(sh.subshells) - 1; {
	case sh.dialect.escape != '\\':
	case operator == '(':
		sh.subshells = append(sh.subshells, sh.folder)
	case operator == ')' && last >= 0:
		sh.folder, sh.subshells = sh.subshells[last], sh.subshells[:last]
	}
}

func (sh *shell) statement(words []token) {
	s := sh.scope
	for len(words) > 1 && isPrefixWord(words[0].text) {
		words = words[1:]
	}
	if len(words) > 1 && strings.HasPrefix(words[0].text, "[") && isAssignment(words[1:]) {
		words = words[1:] // a type
	}
	if isAssignment(words) {
		_, s.key, _ = strings.Cut(words[0].text, "$")
		words = words[2:]
		if len(words) > 0 && len(words[0].text) > 1 && strings.HasSuffix(words[0].text, ",") { // in a list of parameters
			defer sh.statement(words[1:])
			words = []token{{run: words[0].slice(0, len(words[0].text)-1), quoted: words[0].quoted}}
		}
		defer s.assign(s.key, s.resultOf(words))
	}
	for len(words) > 0 && assignedLength(words[0].text) > 0 {
		sh.assignment(words[0])
		words = words[1:]
	}
	if len(words) == 0 {
		return
	}
	s.command(words)
	for _, word := range words {
		sh.substitutions(word.run)
	}
	sh.changeFolder(words)
}

// command records a command whose words are already split.
func (s scope) command(words []token) *Command {
	command := &Command{From: s.inRepository(s.folder)}
	if s.stage != nil && len(s.folder.folders) == 1 {
		command.From = s.stage.Locate(s.folder.folders[0])
	}
	operands := operandsOf(words)
	joins := programName(words[0].text) == "join-path" && len(operands) > 1
	for _, t := range words {
		inner := s
		if joins && t.spans[0] == operands[1].spans[0] {
			inner = s.in(operands[0].run)
		}
		word := inner.word(t.run, t.quoted)
		word.Command = command
		command.Words = append(command.Words, word)
	}
	s.file.content.commands = append(s.file.content.commands, command)
	return command
}

// isPrefixWord reports whether a word comes before a command, or before an assignment, without being its program.
func isPrefixWord(text string) bool {
	return slices.Contains([]string{
		"if", "then", "else", "elif", "do", "while", "!", "{", "time", "exec", "sudo", "env", "/usr/bin/env", "call",
		"export", "local", "readonly", "declare", "set",
	}, Fold(strings.TrimPrefix(text, "@")))
}

// isAssignment recognises PowerShell's $name = value, which may have a [type] in front.
func isAssignment(words []token) bool {
	return len(words) > 1 && words[1].text == "=" && strings.ContainsAny(words[0].text[:1], "$[") && strings.Contains(words[0].text, "$")
}

// assignedLength is the length of NAME in NAME=value, or 0.
func assignedLength(text string) int {
	name, _, found := strings.Cut(text, "=")
	if !found || nameLength(name) != len(name) && variableLength(name) != len(name) {
		return 0
	}
	return len(name)
}

func (sh *shell) assignment(t token) {
	length := assignedLength(t.text)
	s, value := sh.scope, t.from(length+1)
	s.key = strings.TrimPrefix(t.text[:length], "$")
	if value.text == "" {
		s.assign(s.key, place{})
		return
	}
	s.word(value, t.quoted)
	sh.substitutions(value)
	s.assign(s.key, s.placeOf(value))
}

// substitutions reads the commands inside $(...).
func (sh *shell) substitutions(r run) {
	for i := 0; i < len(r.text) && sh.depth < maxDepth; {
		length := variableLength(r.text[i:])
		if variable := r.slice(i, i+length); strings.HasPrefix(variable.text, "$(") && strings.Contains(variable.text, " ") && variable.text[2] != '[' {
			(&shell{scope: sh.scope, dialect: sh.dialect, depth: sh.depth + 1}).read(variable.slice(2, length-1))
		}
		i += max(1, length)
	}
}

func (sh *shell) changeFolder(words []token) {
	switch programName(strings.TrimPrefix(words[0].text, "@")) {
	case "pushd", "push-location":
		sh.pushed = append(sh.pushed, sh.folder)
		sh.folder = sh.destination(words)
	case "cd", "chdir", "set-location":
		sh.folder = sh.destination(words)
	case "popd", "pop-location":
		sh.folder = place{}
		if last := len(sh.pushed) - 1; last >= 0 {
			sh.folder, sh.pushed = sh.pushed[last], sh.pushed[:last]
		}
	}
}

func (s scope) destination(words []token) place {
	if operands := operandsOf(words); len(operands) > 0 {
		return s.placeOf(operands[0].run)
	}
	return place{}
}

// operandsOf leaves out the program, its options and redirections.
func operandsOf(words []token) []token {
	return slices.DeleteFunc(slices.Clone(words[1:]), func(t token) bool {
		return t.text[0] == '-' || strings.EqualFold(t.text, "/d") || strings.ContainsAny(t.text[:min(2, len(t.text))], "<>")
	})
}

// printedBy is the path that a command substitution prints, as in $(cd "$(dirname "$0")/.." && pwd).
func (s scope) printedBy(script run) place {
	var (
		words  []token
		result place
	)
	for _, t := range append(shDialect().tokens(script), token{operator: '\n'}) {
		if t.operator == 0 {
			words = append(words, t)
			continue
		}
		if len(words) > 0 && words[0].text == "cd" {
			s.folder = s.destination(words)
		} else if len(words) > 1 || len(words) == 1 && isPrintFolder(words[0].text) {
			result = s.resultOf(words)
		}
		words = nil
	}
	return result
}

func isPrintFolder(program string) bool {
	return program == "pwd" || strings.EqualFold(program, "get-location")
}

// resultOf is the path that one command or expression gives, for the few that scripts find their way with.
func (s scope) resultOf(words []token) place {
	if len(words) == 0 {
		return place{}
	}
	operands := operandsOf(words)
	switch program := programName(words[0].text); {
	case isPrintFolder(program):
		return s.folder
	case len(words) == 1 && hasPrefixFold(program, "$myinvocation.mycommand."):
		return exactly(s.file.Path)
	case len(words) == 1:
		return s.placeOf(words[0].run)
	case program == "git" && words[len(words)-1].text == "--show-toplevel" && s.stage == nil:
		return exactly(s.file.scanner.root)
	case len(operands) == 0:
	case program == "dirname", program == "split-path" && !slices.ContainsFunc(words, isLeafOption):
		return s.resultOf(operands[:1]).join("..")
	case program == "realpath", program == "readlink", program == "resolve-path", program == "convert-path":
		return s.placeOf(operands[0].run)
	case program == "join-path":
		for _, operand := range operands {
			s = s.in(operand.run)
		}
		return s.folder
	}
	return place{}
}

func isLeafOption(t token) bool { return hasPrefixFold(t.text, "-leaf") }

// scriptScope is where a script file starts. Nothing says where it is run from: beside itself or at the root.
func scriptScope(f *File) scope { return newScope(f, probably(f.folder(), f.scanner.root)) }

// dialectOf picks the dialect by the name of a shell or of a task that runs one.
func dialectOf(shell string) *dialect {
	switch shell = Fold(shell); {
	case strings.HasPrefix(shell, "pwsh"), strings.HasPrefix(shell, "powershell"):
		return powerShellDialect()
	case strings.HasPrefix(shell, "cmd"):
		return cmdDialect()
	}
	return shDialect()
}
