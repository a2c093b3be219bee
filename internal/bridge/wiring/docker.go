package wiring

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/buildcontext"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
)

// dockerFaults finds the Dockerfiles that restore a project before they have copied the bridge that it imports.
// It declines where a variable or another stage may bring the folder.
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
		build := image{file, buildcontext.Of(s.Current.Tree, file)}
		for _, stage := range docker.Stages {
			for _, folder := range slices.Sorted(maps.Keys(importers)) {
				found = append(found, build.check(stage, folder, importers[folder])...)
			}
		}
		return found, nil
	})
	return slices.Concat(found...), err
}

// image is a Dockerfile and its build context.
type image struct {
	file *textfile.File
	*buildcontext.Context
}

// check gives the first restore of a stage that has some of the projects, but not the folder that they import.
func (m image) check(stage *textfile.Stage, folder string, projects []string) []Fault {
	history := buildcontext.History(stage)
	for i, in := range history {
		if mayBringBridge(in) {
			return nil
		}
		sofar := history[:i+1]
		if in.Name != "RUN" || !slices.ContainsFunc(in.Commands, restores) || m.Brings(sofar, filepath.Join(folder, bridge.ProjectProps)) {
			continue
		}
		if lacking := lists.Filter(projects, func(project string) bool { return m.Brings(sofar, project) }); len(lacking) > 0 {
			return []Fault{m.fault(in, folder, lacking)}
		}
	}
	return nil
}

// mayBringBridge reports whether an instruction takes files that cannot be told from here, and may hold the folder.
func mayBringBridge(in *textfile.Instruction) bool {
	if slices.ContainsFunc(buildcontext.Sources(in), func(source string) bool { return strings.Contains(source, "$") }) {
		return true
	}
	_, fromStage := in.Flags["from"]
	return fromStage && slices.ContainsFunc(in.Args, func(arg *textfile.Word) bool { return strings.Contains(arg.Text, bridge.Folder) })
}

func restores(command *textfile.Command) bool {
	return command.Program() == "dotnet" && len(command.Words) > 1 &&
		slices.Contains([]string{"restore", "build", "publish", "pack", "test", "msbuild"}, strings.ToLower(command.Words[1].Text))
}

func (m image) fault(restore *textfile.Instruction, folder string, lacking []string) Fault {
	name, inside := m.Name(folder)
	remedy := fmt.Sprintf("Copy it first, to its place among the projects: COPY %s/ %s/", name, name)
	if !inside {
		remedy = "Build from a context that holds that folder, and copy it first."
	} else if !m.Holds(filepath.Join(folder, bridge.ProjectProps)) {
		remedy = fmt.Sprintf("Add the line !%s to %s, which leaves the folder out, and copy it first.", name, filepath.Base(m.IgnoreFile))
	}
	return Fault{
		Rule: NotCopied, At: m.file.Position(restore.Start), Projects: lacking, Remedy: remedy,
		Message: fmt.Sprintf("This restores before the image has %s, which %s imports.", folder, lacking[0]),
	}
}
