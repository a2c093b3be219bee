package wiring

import (
	"context"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/textfile"
)

// dockerFaults finds the Dockerfiles that restore a project before they have copied the bridge that it imports.
// It declines where a mount, a variable or another stage may bring the folder.
func (s *site) dockerFaults(ctx context.Context) ([]Fault, error) {
	importers := map[string][]string{}
	for _, folder := range s.folders() {
		importers[folder] = s.importersOf(folder)
	}
	if len(importers) == 0 {
		return nil, nil
	}
	scanner := textfile.NewScanner(s.Repository.Root, s.Repository.Files(), s.Current.Tree)
	query := textfile.Query{Skip: func(_ string, kind textfile.Kind) bool { return kind != textfile.Dockerfile }}
	found, err := textfile.Scan(ctx, scanner, query, func(file *textfile.File) (found []Fault, _ error) {
		docker := file.Docker()
		if docker == nil {
			return nil, nil
		}
		ignore := s.dockerIgnore(file.Path, docker.Context)
		for _, stage := range docker.Stages {
			for _, folder := range slices.Sorted(maps.Keys(importers)) {
				build := image{file: file, context: docker.Context, ignore: ignore}
				found = append(found, build.check(stage, folder, importers[folder])...)
			}
		}
		return found, nil
	})
	return slices.Concat(found...), err
}

// image is what a stage has copied from its build context so far.
type image struct {
	file    *textfile.File
	context string
	ignore  []string // the lines of its .dockerignore
	sources []string // patterns, from the context
}

// check gives the first restore of a stage that has some of the projects, but not the folder that they import.
func (m *image) check(stage *textfile.Stage, folder string, projects []string) []Fault {
	for _, in := range instructionsOf(stage) {
		if !m.follow(in) {
			return nil
		}
		if in.Name != "RUN" || !slices.ContainsFunc(in.Commands, restores) {
			continue
		}
		lacking := slices.DeleteFunc(slices.Clone(projects), func(project string) bool { return !m.has(project) })
		if len(lacking) > 0 && !m.has(filepath.Join(folder, bridge.ProjectProps)) {
			return []Fault{m.fault(in, folder, lacking)}
		}
	}
	return nil
}

func instructionsOf(stage *textfile.Stage) []*textfile.Instruction {
	if stage == nil {
		return nil
	}
	return slices.Concat(instructionsOf(stage.Parent), stage.Instructions)
}

// follow notes what an instruction copies, and reports whether the image's files are still known.
func (m *image) follow(in *textfile.Instruction) bool {
	if mount, ok := in.Flags["mount"]; ok {
		return strings.Contains(mount, "type=") && !strings.Contains(mount, "type=bind")
	}
	if in.Name != "COPY" && in.Name != "ADD" || len(in.Args) < 2 {
		return true
	}
	_, fromStage := in.Flags["from"]
	for _, source := range in.Args[:len(in.Args)-1] {
		if strings.Contains(source.Text, "$") || fromStage && m.sources == nil {
			return false
		}
		if !fromStage {
			m.sources = append(m.sources, strings.ReplaceAll(source.Text, `\`, "/"))
		} else if strings.Contains(source.Text, bridge.Folder) {
			return false
		}
	}
	return true
}

func restores(command *textfile.Command) bool {
	return command.Program() == "dotnet" && len(command.Words) > 1 &&
		slices.Contains([]string{"restore", "build", "publish", "pack", "test", "msbuild"}, strings.ToLower(command.Words[1].Text))
}

// has reports whether a file of the repository has been copied.
func (m *image) has(file string) bool {
	name := m.nameOf(file)
	return slices.ContainsFunc(m.sources, func(source string) bool { return covers(source, name) }) && !m.ignores(name)
}

func (m *image) nameOf(file string) string {
	name, _ := filepath.Rel(m.context, file)
	return filepath.ToSlash(name)
}

// ignores goes by the last line that matches.
func (m *image) ignores(name string) (ignored bool) {
	for _, line := range m.ignore {
		if pattern, isException := strings.CutPrefix(line, "!"); covers(pattern, name) {
			ignored = !isException
		}
	}
	return ignored
}

// covers reports whether a pattern matches a file in the context or a folder above it.
func covers(pattern, name string) bool {
	pattern = path.Clean("/" + pattern)[1:]
	return filepath.IsLocal(name) && (pattern == "" || doublestar.MatchUnvalidated(pattern, name) || doublestar.MatchUnvalidated(pattern+"/*/**", name))
}

// dockerIgnore prefers, as Docker does, the ignore file that is named after the Dockerfile.
func (s *site) dockerIgnore(dockerfile, context string) (patterns []string) {
	text, err := s.Current.ReadText(dockerfile + ".dockerignore")
	if err != nil {
		if text, err = s.Current.ReadText(filepath.Join(context, ".dockerignore")); err != nil {
			return nil
		}
	}
	for line := range strings.Lines(text.String()) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			patterns = append(patterns, line)
		}
	}
	return patterns
}

func (m *image) fault(restore *textfile.Instruction, bridgeFolder string, lacking []string) Fault {
	folder := m.nameOf(bridgeFolder)
	remedy := fmt.Sprintf("Copy it first, to its place among the projects: COPY %s/ %s/", folder, folder)
	if !filepath.IsLocal(folder) {
		remedy = "Build from a context that holds that folder, and copy it first."
	} else if m.ignores(path.Join(folder, bridge.ProjectProps)) {
		remedy = fmt.Sprintf("Add the line !%s to .dockerignore, which leaves the folder out, and copy it first.", folder)
	}
	return Fault{
		Rule: NotCopied, At: m.file.Position(restore.Start), Projects: lacking, Remedy: remedy,
		Message: fmt.Sprintf("This restores before the image has %s, which %s imports.", bridgeFolder, lacking[0]),
	}
}
