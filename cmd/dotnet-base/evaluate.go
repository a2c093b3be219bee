package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/explain"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/workspace"
)

// evaluateProject evaluates the first argument as MSBuild would here: with -p, the environment and the whole disk.
func evaluateProject(c *cli.Context, trace bool) (*explain.Explainer, error) {
	global, err := globalProperties(c)
	if err != nil {
		return nil, err
	}
	project, err := findProject(c.Args().First())
	if err != nil {
		return nil, err
	}
	set, err := loadBases(c)
	if err != nil {
		return nil, err
	}
	files := workspace.Disk()
	evaluator := msbuild.New(msbuild.Config{Files: files, Bridge: bridge.New(set), Environment: environmentVariables()})
	evaluation, err := evaluator.Evaluate(msbuild.Request{Project: project, Global: global, Trace: trace})
	if err != nil {
		return nil, err
	}
	for _, warning := range evaluation.Warnings {
		printFault(c.App.ErrWriter, &diag.Error{Position: warning.Position, Cause: "warning: " + warning.Cause, Remedy: warning.Remedy})
	}
	return &explain.Explainer{Evaluation: evaluation, Files: files, Bases: set, Display: displayPath}, nil
}

func environmentVariables() map[string]string {
	variables := map[string]string{}
	for _, setting := range os.Environ() {
		name, value, _ := strings.Cut(setting, "=")
		variables[name] = value
	}
	return variables
}

// findProject takes a file or, as the dotnet command does, a folder that holds exactly one project.
func findProject(argument string) (string, error) {
	path, err := filepath.Abs(filepath.FromSlash(argument))
	if err != nil {
		return "", err
	}
	at := diag.Position{File: path}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		if strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".sln") {
			return "", diag.Errorf(at, "a solution has no properties of its own").WithRemedy("name one of its projects")
		}
		return path, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return "", err
	}
	var projects []string
	for _, entry := range entries {
		if !entry.IsDir() && strings.HasSuffix(strings.ToLower(filepath.Ext(entry.Name())), "proj") {
			projects = append(projects, entry.Name())
		}
	}
	switch len(projects) {
	case 0:
		return "", diag.Errorf(at, "this folder holds no project").WithRemedy("name a project file")
	case 1:
		return filepath.Join(path, projects[0]), nil
	}
	return "", diag.Errorf(at, "this folder holds several projects").WithRemedy("name one of %s", strings.Join(projects, ", "))
}

func checkPropertyName(name string) error {
	if expr.IsName(name) {
		return nil
	}
	hint := ""
	if strings.Contains(name, "=") {
		hint = fmt.Sprintf("; to set a property, use -p %s", name)
	}
	return usagef("%q cannot name a property%s", name, hint)
}
