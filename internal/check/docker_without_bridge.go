package check

import (
	"context"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
)

// dockerWithoutBridge finds a Dockerfile that restores a project before it has copied the bridge that the project
// imports. It declines where a mount, a variable or another stage may bring the folder.
func dockerWithoutBridge(ctx context.Context, r *repository) ([]finding, error) {
	wired := slices.DeleteFunc(slices.Clone(r.projects), func(p *project) bool { return p.bridgeFolder == "" })
	if len(wired) == 0 {
		return nil, nil
	}
	scanner := textfile.NewScanner(r.Repository.Root, r.Repository.Files(), r.Original.Tree)
	query := textfile.Query{Skip: func(_ string, kind textfile.Kind) bool { return kind != textfile.Dockerfile }}
	found, err := textfile.Scan(ctx, scanner, query, func(file *textfile.File) (found []finding, _ error) {
		if docker := file.Docker(); docker != nil {
			for _, stage := range docker.Stages {
				build := image{file: file, context: docker.Context, ignore: r.dockerIgnore(file.Path, docker.Context)}
				found = append(found, build.check(stage, wired)...)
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

// check gives the first restore of a stage that lacks a bridge.
func (m *image) check(stage *textfile.Stage, projects []*project) []finding {
	for _, in := range instructionsOf(stage) {
		if !m.follow(in) {
			return nil
		}
		if in.Name != "RUN" || !slices.ContainsFunc(in.Commands, restores) {
			continue
		}
		lacking := slices.DeleteFunc(slices.Clone(projects), func(p *project) bool {
			return !m.has(p.path) || m.has(filepath.Join(p.bridgeFolder, bridge.ProjectProps))
		})
		if len(lacking) > 0 {
			return []finding{m.finding(in, lacking)}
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
		isOneOf(command.Words[1].Text, "restore", "build", "publish", "pack", "test", "msbuild")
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
func (r *repository) dockerIgnore(dockerfile, context string) (patterns []string) {
	text, err := r.Original.ReadText(dockerfile + ".dockerignore")
	if err != nil {
		if text, err = r.Original.ReadText(filepath.Join(context, ".dockerignore")); err != nil {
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

func (m *image) finding(restore *textfile.Instruction, lacking []*project) finding {
	folder := m.nameOf(lacking[0].bridgeFolder)
	remedy := fmt.Sprintf("Copy it first, to its place among the projects: COPY %s/ %s/", folder, folder)
	if !filepath.IsLocal(folder) {
		remedy = "Build from a context that holds that folder, and copy it first."
	} else if m.ignores(path.Join(folder, bridge.ProjectProps)) {
		remedy = fmt.Sprintf("Add the line !%s to .dockerignore, which leaves the folder out, and copy it first.", folder)
	}
	return finding{
		at: m.file.Position(restore.Start), related: []diag.Position{{File: lacking[0].path}}, concerns: lacking,
		message: fmt.Sprintf("This restores before the image has %s, which %s imports.", lacking[0].bridgeFolder, lacking[0].path),
		remedy:  remedy,
	}
}
