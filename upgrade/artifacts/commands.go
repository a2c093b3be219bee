package artifacts

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/xmldoc"
)

// command is a line of a script that builds, or a publish profile. It tells which of several builds fills a folder.
type command struct {
	place
	// publishes is set if it fills a publish folder.
	publishes bool
	// targets are the projects that it names. With none, it may build any.
	targets []*project
	// The values that it passes, as written.
	configuration, platform, runtime string
	// infersRuntime is set if it asks for something that needs a runtime, and names none.
	infersRuntime bool
	// outputs are the folders that it may name with -o.
	outputs []string
}

func (m command) builds(p *project) bool { return len(m.targets) == 0 || slices.Contains(m.targets, p) }

func (c *conversion) readCommands(ctx context.Context) error {
	byPath := map[string][]*project{}
	for _, p := range c.surveyed {
		for _, path := range []string{p.path, p.dir()} {
			byPath[strings.ToLower(path)] = append(byPath[strings.ToLower(path)], p)
		}
	}
	query := textfile.Query{Needles: []string{"dotnet", "msbuild", "publish"}, Skip: isNotConfiguration}
	found, err := textfile.Scan(ctx, c.scanner, query, func(f *textfile.File) ([]command, error) {
		if f.Kind == textfile.PublishProfile {
			return profileCommands(f, byPath), nil
		}
		var commands []command
		for _, line := range f.Commands() {
			if isBuildCommand(line) {
				commands = append(commands, readCommand(f, line, byPath))
			}
		}
		return commands, nil
	})
	c.commands = slices.Concat(found...)
	return err
}

func isNotConfiguration(_ string, kind textfile.Kind) bool {
	return kind == textfile.Source || kind == textfile.Prose
}

func isBuildCommand(line *textfile.Command) bool {
	program := line.Program()
	return strings.HasPrefix(program, "msbuild") || strings.HasPrefix(program, "vsbuild@") || program == "dotnet" && len(line.Words) > 1 &&
		lists.IsOneOf(line.Words[1].Text, "build", "publish", "pack", "test", "run", "restore", "msbuild")
}

func readCommand(f *textfile.File, line *textfile.Command, byPath map[string][]*project) command {
	passed := passedProperties(line)
	value := func(property string, options ...string) string {
		if word, found := line.Option(options...); found {
			return word.Text
		}
		return passed[property]
	}
	m := command{
		place: place{f.Path, line.Words[0].Start}, targets: targetsOf(line, byPath), outputs: namedOutputs(f, line),
		platform:      passed["platform"],
		configuration: value("configuration", "-c", "--configuration"),
		runtime:       value("runtimeidentifier", "-r", "--runtime", "--os", "--arch", "-a"),
	}
	for i, word := range line.Words {
		text := textfile.Fold(word.Text)
		m.publishes = m.publishes || i == 1 && text == "publish" || strings.HasSuffix(text, ":publish") || strings.HasSuffix(text, ";publish")
		isSwitchedOff := i+1 < len(line.Words) && lists.IsOneOf(line.Words[i+1].Text, "false")
		m.infersRuntime = m.infersRuntime ||
			lists.IsOneOf(strings.TrimRight(strings.TrimSuffix(text, "true"), "=:"), "--self-contained", "--sc", "--use-current-runtime", "--ucr") && !isSwitchedOff
	}
	for _, name := range []string{"selfcontained", "publishaot", "publishsinglefile", "publishtrimmed", "publishreadytorun"} {
		m.infersRuntime = m.infersRuntime || isTrue(passed[name])
	}
	return m
}

var outputOption = pattern(`(?i)(\s(-o|--output)[\s=:]+|\b(OutDir|OutputPath|PublishDir|PackageOutputPath)=)["']*$`)

// namedOutputs lists the folders that a command may send its output to, with -o or a property.
func namedOutputs(f *textfile.File, line *textfile.Command) []string {
	var folders []string
	for i, word := range line.Words[1:] {
		for _, m := range word.Paths {
			before := " " + line.Words[i].Text + " " + f.Text.String()[word.Start:m.Start]
			if !outputOption().MatchString(before) {
				continue
			}
			for _, from := range m.From {
				folders = append(folders, m.Resolve(from, len(m.Segments)))
			}
		}
	}
	return folders
}

// passedProperties reads the -p options, by lower-cased name.
func passedProperties(line *textfile.Command) map[string]string {
	passed := map[string]string{}
	for i, word := range line.Words {
		option, settings, _ := strings.Cut(word.Text, ":")
		if !lists.IsOneOf(strings.TrimLeft(option, "-/"), "p", "property") {
			continue
		}
		if settings == "" && i+1 < len(line.Words) {
			settings = line.Words[i+1].Text
		}
		for setting := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ';' || r == ',' }) {
			if name, value, found := strings.Cut(setting, "="); found {
				passed[textfile.Fold(name)] = value
			}
		}
	}
	return passed
}

// targetsOf lists the projects that a command names or, if it names no solution either, the one in its folder.
func targetsOf(line *textfile.Command, byPath map[string][]*project) []*project {
	for _, word := range line.Words[1:] {
		if strings.HasPrefix(filepath.Ext(word.Text), ".sln") {
			return nil
		}
		for _, m := range word.Paths {
			for _, from := range m.From {
				if projects := byPath[strings.ToLower(m.Resolve(from, len(m.Segments)))]; projects != nil {
					return projects
				}
			}
		}
	}
	if len(line.From) > 0 {
		return byPath[strings.ToLower(line.From[0])]
	}
	return nil
}

// profileCommands reads a publish profile as the command that it stands for.
func profileCommands(f *textfile.File, byPath map[string][]*project) []command {
	document, err := xmldoc.Parse(f.Path, f.Text)
	if err != nil {
		return nil // its paths are reported rather than rewritten
	}
	m := command{place: place{file: f.Path}, publishes: true, targets: byPath[strings.ToLower(filepath.Join(f.Path, "..", "..", ".."))]}
	for _, element := range properties(document) {
		switch value := strings.TrimSpace(element.Value()); textfile.Fold(element.Name) {
		case "configuration":
			m.configuration = value
		case "runtimeidentifier":
			m.runtime = value
		}
	}
	return []command{m}
}

// passedTo lists the literal platforms of the commands that name the project, and the runtimes of all that may build it.
// A solution has platforms of its own, so one passed to it says nothing about a project.
func (c *conversion) passedTo(p *project) (platforms, runtimes []string) {
	for _, m := range c.commands {
		if slices.Contains(m.targets, p) && isPlatform(m.platform) && !strings.Contains(m.platform, " ") && !lists.IsOneOf(m.platform, p.platforms...) {
			platforms = lists.AppendNew(platforms, m.platform)
		}
		if m.builds(p) && isRuntime(m.runtime) {
			runtimes = lists.AppendNew(runtimes, m.runtime)
		}
	}
	return platforms, runtimes
}

// witnesses are the commands that best tell what fills a project's folder which is named at a place in a file: the
// last one before it, or else all in the file, or else all in the repository.
func (c *conversion) witnesses(p *project, file string, offset int, counts func(command) bool) []command {
	all := lists.Filter(c.commands, func(m command) bool { return m.builds(p) && counts(m) })
	inFile := lists.Filter(all, func(m command) bool { return m.file == file })
	for _, m := range slices.Backward(inFile) {
		if m.offset <= offset {
			return []command{m}
		}
	}
	if len(inFile) > 0 {
		return inFile
	}
	return all
}

func isConfiguration(name string) bool { return lists.IsOneOf(name, "Debug", "Release") }

func isPlatform(name string) bool { return lists.IsOneOf(name, knowledge().Platforms...) }

// isRuntime recognises a runtime identifier such as linux-musl-x64 or win10-x86.
func isRuntime(name string) bool {
	parts := strings.Split(name, "-")
	return len(parts) > 1 && lists.IsOneOf(strings.TrimRight(parts[0], "0123456789."), knowledge().RuntimeSystems...) &&
		lists.IsOneOf(parts[len(parts)-1], knowledge().RuntimeArchitectures...)
}
