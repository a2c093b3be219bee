package companion

import (
	"path"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
)

// verbOf is the verb of a command that builds projects, such as "publish", and "" for any other command.
func verbOf(command *textfile.Command) string {
	program := command.Program()
	if program == "msbuild" {
		return program
	}
	isDotnet := program == "dotnet" || strings.ContainsAny(program[:1], "$%") && strings.Contains(program, "dotnet")
	if !isDotnet || len(command.Words) < 2 {
		return ""
	}
	verb := strings.ToLower(command.Words[1].Text)
	if !slices.Contains([]string{"build", "clean", "ef", "msbuild", "pack", "publish", "restore", "run", "test", "watch"}, verb) {
		return ""
	}
	return verb
}

// ownWords leaves out what a command passes on to the program that it runs.
func ownWords(command *textfile.Command) *textfile.Command {
	end := slices.IndexFunc(command.Words, func(word *textfile.Word) bool { return word.Text == "--" })
	if end < 1 {
		return command
	}
	return &textfile.Command{Words: command.Words[:end], From: command.From}
}

// builtBy is the projects that a command builds. Where that cannot be told, it is all of them. It is none if the
// command names a project, or runs in a folder, that is not among the repository's.
func (p *page) builtBy(command *textfile.Command) group {
	var (
		named           group
		unsure, foreign bool
		words           = ownWords(command).Words
	)
	for i := 1; i < len(words); i++ {
		text := strings.ToLower(words[i].Text)
		if isOptionValue(words[i-1].Text, text) {
			continue
		}
		projects := p.namedBy(words[i])
		named = append(named, projects...)
		unsure = unsure || len(projects) == 0 && mayNameProjects(text)
		foreign = foreign || strings.HasSuffix(text, "proj") && !strings.ContainsAny(path.Base(strings.ReplaceAll(text, `\`, "/")), "$%*{")
	}
	switch {
	case len(named) > 0 || foreign:
		return named
	case unsure || len(command.From) == 0:
		return p.projects.all
	}
	for _, folder := range command.From {
		if projects := p.projects.builtBy(folder); len(projects) > 0 {
			return projects
		}
	}
	return nil
}

// isOptionValue reports whether a word is an option, or the value of one that does not take a project.
func isOptionValue(previous, word string) bool {
	previous, word = strings.ToLower(previous), strings.ToLower(word)
	if strings.HasPrefix(word, "-") || strings.HasPrefix(word, "/p:") {
		return !strings.HasPrefix(word, "--project")
	}
	isFlag := strings.HasPrefix(previous, "--no") || strings.ContainsAny(previous, ":=")
	return strings.HasPrefix(previous, "-") && !isFlag && previous != "--project" && previous != "-p" && !isProjectFile(word)
}

func isProjectFile(name string) bool { return strings.HasSuffix(name, "proj") || isSolution(name) }

func mayNameProjects(word string) bool {
	return strings.ContainsAny(word, `$%*/\`) || isProjectFile(strings.ToLower(word))
}

// namedBy is the projects that a word names, as a project, a solution or a folder.
func (p *page) namedBy(word *textfile.Word) group {
	for _, m := range word.Paths {
		for _, from := range m.From {
			if projects := p.projects.builtBy(m.Resolve(from, len(m.Segments))); len(projects) > 0 {
				return projects
			}
		}
	}
	if name := strings.ToLower(strings.ReplaceAll(word.Text, `\`, "/")); strings.HasSuffix(name, "proj") {
		return p.projects.named[stem(name)]
	}
	return nil
}

// builtByAll is the projects that the commands with one of these verbs build, or with any verb if none is given.
// A project from elsewhere, such as a build.proj, may build any of the repository's.
func (p *page) builtByAll(commands []*textfile.Command, verbs ...string) group {
	var built group
	for _, command := range commands {
		if verb := verbOf(command); verb != "" && (len(verbs) == 0 || slices.Contains(verbs, verb)) {
			built = append(built, firstOf(p.builtBy(command), p.projects.near(p.folder()))...)
		}
	}
	return built
}

// startedBy is the projects whose assemblies the commands start, going by name.
func (p *page) startedBy(commands []*textfile.Command) group {
	var started group
	for _, command := range commands {
		for i, word := range command.Words {
			name, isAssembly := strings.CutSuffix(strings.ToLower(path.Base(strings.ReplaceAll(word.Text, `\`, "/"))), ".dll")
			if isAssembly || i == 0 {
				started = append(started, p.projects.named[strings.TrimSuffix(name, ".exe")]...)
			}
		}
	}
	return started
}

// runsScript reports whether a command hands over to a script or a build tool, which may build anything.
func runsScript(command *textfile.Command) bool {
	program := command.Program()
	return hasAnySuffix(program, ".sh", ".ps1", ".cmd", ".bat") || slices.Contains([]string{"bash", "sh", "pwsh", "make", "nuke"}, program) ||
		program == "dotnet" && len(command.Words) > 1 && slices.Contains([]string{"cake", "nuke", "fake"}, command.Words[1].Text)
}

// runsProjects reports whether the commands may need the runtime of a project's framework.
func runsProjects(commands []*textfile.Command) bool {
	return slices.ContainsFunc(commands, func(command *textfile.Command) bool {
		verb := verbOf(command)
		return verb == "test" || verb == "run" || runsScript(command)
	})
}
