package companion

import (
	"path/filepath"
	"slices"

	"dotnet-base/internal/textfile"
)

// imageUse is what an image is for.
type imageUse struct {
	// built are the projects that its SDK builds, and run those that its runtime runs.
	built, run group
	pin        sdkPin
	runsInSDK  bool // projects also run in the SDK's image
}

func (p *page) useOf(word *textfile.Word) imageUse {
	if p.file.Docker() != nil {
		return p.useInDockerfile(p.file, word)
	}
	if job := jobOf(word.Node); job != nil {
		commands := p.commandsUnder(job)
		built, pin := p.workOf(commands)
		return imageUse{built: built, run: built, pin: pin, runsInSDK: runsProjects(commands)}
	}
	near := p.projects.near(p.folder())
	pin, _ := p.pinFor(p.folder())
	use := imageUse{built: near, run: near, pin: pin}
	switch {
	case word.Command != nil: // docker run IMAGE dotnet App.dll
		use.run = firstOf(p.startedBy([]*textfile.Command{word.Command}), near)
	case word.Node != nil && p.file.Kind == textfile.Compose:
		use.run = firstOf(p.startedBy(p.commandsUnder(word.Node.Parent)), near)
	}
	return use
}

// useInDockerfile is the use of the image that a word names. What an image runs is best told by its entry point.
func (p *page) useInDockerfile(file *textfile.File, word *textfile.Word) imageUse {
	commands, context := file.Commands(), file.Docker().Context
	entryPoints := entryPointsFrom(file.Docker(), word)
	started := p.startedBy(entryPoints)
	use := imageUse{
		built:     firstOf(p.builtByAll(commands), started, p.projects.near(filepath.Dir(file.Path))),
		runsInSDK: runsProjects(commands) || len(started) > 0,
	}
	// An image that starts something which is neither built nor copied in runs someone else's program.
	isOurs := len(started) > 0 || slices.ContainsFunc(commands, isBuild) || slices.ContainsFunc(instructionsOf(file), takesFromContext)
	if isOurs || len(entryPoints) == 0 {
		use.run = firstOf(started, p.builtByAll(commands, "publish"), use.built)
	}
	if pin, folder := p.pinFor(context); folder == context {
		use.pin = pin // one further up is not copied in
	}
	return use
}

// entryPointsFrom lists the ENTRYPOINT and CMD of the stages that are built on the image in a FROM.
func entryPointsFrom(docker *textfile.Docker, image *textfile.Word) []*textfile.Command {
	var commands []*textfile.Command
	for _, stage := range docker.Stages {
		base := stage
		for base.Parent != nil {
			base = base.Parent
		}
		if !slices.Contains(base.From.Args, image) {
			continue
		}
		for _, instruction := range stage.Instructions {
			if instruction.Name == "ENTRYPOINT" || instruction.Name == "CMD" {
				commands = append(commands, instruction.Commands...)
			}
		}
	}
	return commands
}

func isBuild(command *textfile.Command) bool { return verbOf(command) != "" }

func takesFromContext(instruction *textfile.Instruction) bool {
	return (instruction.Name == "COPY" || instruction.Name == "ADD") && instruction.Flag("from") == nil
}
