package textfile

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dotnet-base/rewrite"
)

// Docker is a Dockerfile.
type Docker struct {
	// Context is the build context: the one that a compose file gives, or else the folder, from the Dockerfile's
	// upwards, in which most of its paths exist.
	Context string
	// Globals are the ARG instructions before the first stage.
	Globals []*Instruction
	Stages  []*Stage
}

// Instruction is one instruction of a Dockerfile.
type Instruction struct {
	rewrite.Span        // all its lines, without the last line end
	Name         string // in upper case
	Flags        map[string]string
	// Args are the words after the flags. An ARG or ENV has one for each NAME=value.
	Args []*Word
	// Commands are those of a RUN, CMD or ENTRYPOINT, which has no Args.
	Commands []*Command
	// WorkDir is the folder of the image that it runs in, or "" if that is not known.
	WorkDir string

	flags map[string]*Word
}

// Flag is the value of a flag as a word, or nil.
func (in *Instruction) Flag(name string) *Word { return in.flags[name] }

func isDockerfile(n name, _ string) bool {
	base := n.base()
	return (strings.HasPrefix(base, "dockerfile") || strings.HasPrefix(base, "containerfile") || n.hasExtension(".dockerfile")) &&
		!n.hasExtension(".dockerignore", ".json", ".yml", ".yaml")
}

func readDockerfile(f *File) bool {
	contexts := f.scanner.foldersUp(f.folder())
	if context, given := f.scanner.contexts()[f.Path]; given {
		contexts = []string{context}
	}
	var best *content
	bestScore := -1
	for _, context := range contexts {
		f.content = &content{docker: &Docker{Context: context}}
		r := dockerReader{file: f, docker: f.content.docker, scope: newScope(f, place{})}
		for _, line := range splitInstructions(r.scope) {
			r.instruction(line)
		}
		if score := existingSegments(f); score > bestScore {
			best, bestScore = f.content, score
		}
	}
	f.content = best
	return len(best.docker.Stages) > 0
}

// existingSegments counts how far the file's paths can be followed in the repository.
func existingSegments(f *File) int {
	count := 0
	for _, word := range f.content.words {
		for _, m := range word.Paths {
			for n := 1; len(m.From) > 0 && !m.InComment && n <= len(m.Segments) && f.scanner.exists(m.Resolve(m.From[0], n)); n++ {
				count++
			}
		}
	}
	return count
}

type dockerReader struct {
	file   *File
	docker *Docker
	scope  scope // of the current stage
}

func (r *dockerReader) instruction(line run) {
	in := &Instruction{Span: line.span(), Flags: map[string]string{}, flags: map[string]*Word{}}
	keyword, rest := cutWord(line)
	in.Name = strings.ToUpper(keyword)
	for strings.HasPrefix(rest.text, "--") {
		flag, after := cutWord(rest)
		name, value, _ := strings.Cut(flag[2:], "=")
		in.Flags[Fold(name)] = value
		in.flags[Fold(name)] = Word{Key: in.Name}.holding(rest.slice(len(flag)-len(value), len(flag)))
		rest = after
	}
	if in.Name == "FROM" {
		r.startStage(in, dockerWords(rest))
		return
	}
	s := r.scope
	s.key = in.Name
	if s.stage == nil {
		in.Args = s.arguments(dockerWords(rest))
		r.docker.Globals = append(r.docker.Globals, in)
		return
	}
	if len(s.folder.folders) == 1 {
		in.WorkDir = filepath.ToSlash(s.folder.folders[0])
	}
	s.stage.Instructions = append(s.stage.Instructions, in)
	r.perform(s, in, rest)
}

func (r *dockerReader) perform(s scope, in *Instruction, rest run) {
	words := dockerWords(rest)
	switch {
	case len(words) == 0:
	case in.Name == "RUN" || in.Name == "CMD" || in.Name == "ENTRYPOINT":
		s.stage.bind(in.Flags["mount"], s.folder, r.docker.Context)
		if rest.text[0] == '[' {
			in.Commands = []*Command{s.command(words)}
		} else {
			in.Commands = s.script(shDialect(), rest)
		}
	case in.Name == "COPY" || in.Name == "ADD":
		r.copy(s, in, words)
	case in.Name == "WORKDIR":
		in.Args = s.arguments(words)
		r.scope.folder = s.placeOf(words[0].run)
		s.stage.workDir = r.scope.folder
	default:
		in.Args = s.arguments(words)
		for _, word := range words {
			if length := assignedLength(word.text); length > 0 && length+1 < len(word.text) && word.text[length+1] == '/' {
				s.assign(word.text[:length], s.placeOf(word.from(length+1)))
			}
		}
	}
}

func (r *dockerReader) startStage(in *Instruction, words []token) {
	s := newScope(r.file, place{})
	s.key = in.Name
	in.Args = s.arguments(words)
	stage := &Stage{From: in, workDir: exactly(string(filepath.Separator))}
	if len(words) == 3 {
		stage.Name = words[2].text
	}
	if len(words) > 0 {
		stage.Parent = r.stageNamed(words[0].text)
	}
	if stage.Parent != nil {
		stage.workDir, stage.copies = stage.Parent.workDir, slices.Clone(stage.Parent.copies)
	}
	s.stage, s.folder = stage, stage.workDir
	r.scope, r.docker.Stages = s, append(r.docker.Stages, stage)
}

func (r *dockerReader) stageNamed(name string) *Stage {
	for i, stage := range r.docker.Stages {
		if stage.Name != "" && strings.EqualFold(stage.Name, name) || strconv.Itoa(i) == name {
			return stage
		}
	}
	return nil
}

// copy reads the sources from the context or from another stage, and notes where the repository's folders land.
func (r *dockerReader) copy(s scope, in *Instruction, words []token) {
	sources, destination := words[:len(words)-1], words[len(words)-1]
	origin := newScope(r.file, place{})
	origin.key = in.Name
	from, fromImage := in.Flags["from"]
	if !fromImage {
		origin.folder, origin.limit = exactly(r.docker.Context), r.docker.Context
	} else if origin.stage = r.stageNamed(from); origin.stage != nil {
		origin.folder = exactly(string(filepath.Separator))
	}
	in.Args = append(origin.arguments(sources), s.arguments(words[len(sources):])...)
	target := s.placeOf(destination.run)
	if fromImage || len(target.folders) != 1 {
		return
	}
	intoFolder := len(sources) > 1 || strings.ContainsAny(destination.text[len(destination.text)-1:], separators+".")
	for _, source := range sources {
		outer, inner := filepath.Join(r.docker.Context, strings.ReplaceAll(source.text, `\`, "/")), target.folders[0]
		isDir, exists := r.file.scanner.tree.Stat(outer)
		if !isDir && !intoFolder && exists {
			inner = filepath.Dir(inner)
		}
		if !isDir {
			outer = filepath.Dir(outer)
		}
		if (exists || strings.Contains(filepath.Base(source.text), "*")) && r.file.scanner.exists(outer) {
			s.stage.addCopy(inner, outer, r.docker.Context, isDir)
		}
	}
}

func (s scope) arguments(words []token) []*Word {
	var args []*Word
	for _, t := range words {
		args = append(args, s.word(t.run, t.quoted))
	}
	return args
}
