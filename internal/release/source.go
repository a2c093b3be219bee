package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const mainPackage = "./cmd/" + toolName

// source is a checkout of the project.
type source struct{ root string }

func findSource(ctx context.Context) (source, error) {
	goMod, err := source{}.goCommand(ctx, platform{}, "env", "GOMOD")
	if err != nil {
		return source{}, err
	}
	if filepath.Base(goMod) != "go.mod" {
		return source{}, errors.New("run this from a checkout of " + toolName)
	}
	return source{filepath.Dir(goMod)}, nil
}

// build leaves out all that varies between machines: paths, the state of git, and the build's identity.
func (s source) build(ctx context.Context, p platform, version string) (file, error) {
	folder, err := os.MkdirTemp("", toolName+"-release-")
	if err != nil {
		return file{}, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, p.programName())
	ldflags := "-ldflags=-s -w -buildid= -X main.version=" + version
	if _, err := s.goCommand(ctx, p, "build", "-trimpath", "-buildvcs=false", ldflags, "-o", path, mainPackage); err != nil {
		return file{}, err
	}
	content, err := os.ReadFile(path)
	return file{name: p.programName(), content: content, executable: true}, err
}

// documents are what travels with the program: the project's own, and the licences of all that is compiled in.
func (s source) documents(ctx context.Context, p platform) ([]file, error) {
	documents, err := filesStartingWith(s.root, "README", "LICENSE")
	if err != nil {
		return nil, err
	}
	const format = "{{if .Standard}}Go\t{{context.GOROOT}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}{{end}}"
	list, err := s.goCommand(ctx, p, "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	var notices []byte
	for _, module := range slices.Compact(slices.Sorted(strings.SplitSeq(list, "\n"))) {
		name, folder, _ := strings.Cut(module, "\t")
		licences, err := filesStartingWith(folder, "LICENSE", "COPYING", "NOTICE")
		if err != nil {
			return nil, err
		}
		if len(licences) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s, so its notice cannot be included", name, folder)
		}
		for _, licence := range licences {
			notices = fmt.Appendf(notices, "==== %s: %s\n\n%s\n", name, licence.name, licence.content)
		}
	}
	return append(documents, file{name: "THIRD-PARTY-NOTICES.txt", content: notices}), nil
}

// filesStartingWith reads the files of a folder whose upper-cased names have one of the prefixes.
func filesStartingWith(folder string, prefixes ...string) ([]file, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var files []file
	for _, entry := range entries {
		name := strings.ToUpper(entry.Name())
		if entry.IsDir() || !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			continue
		}
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: entry.Name(), content: content})
	}
	return files, nil
}

// goCommand overrides the user's settings that change what is compiled. An empty GOFLAGS would not override go env -w.
func (s source) goCommand(ctx context.Context, p platform, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Dir = s.root
	command.Env = append(command.Environ(), "GOOS="+p.goos, "GOARCH="+p.goarch,
		"CGO_ENABLED=0", "GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly", "GOWORK=off")
	var stderr strings.Builder
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, stderr.String())
	}
	return strings.TrimSpace(string(output)), nil
}
