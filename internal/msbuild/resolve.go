package msbuild

import (
	"errors"
	"io/fs"
	"strings"

	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/msbuild/sdk"
)

// resolution is the files that the expanded Project attribute of an Import stands for.
type resolution struct {
	effort
	targets []target
	err     error
}

type target struct {
	path string
	loaded
	inOtherCase, isRestoreOutput bool
}

func (e *Evaluator) resolve(list pathFrom) *resolution {
	return e.imports.get(list, func() *resolution {
		result := &resolution{}
		for entry := range expr.List(list.path) {
			if result.err = e.addTargets(result, list.dir, entry); result.err != nil {
				break
			}
		}
		return result
	})
}

func (e *Evaluator) addTargets(result *resolution, dir, entry string) error {
	path := e.absolute(pathFrom{dir, function.Unescape(entry)})
	if err := result.lookUps.Add(path); err != nil {
		return err
	}
	_, inModel := ModelPath(path)
	switch {
	case !inModel && strings.Contains(entry, modelFolderName):
		return &Unknown{Reason: dependsOnInstallFolder}
	case inModel || !hasWildcard(entry):
		result.targets = append(result.targets, e.namedTarget(path))
		return nil
	}
	matches, err := e.glob(dir, entry, &result.effort)
	for _, match := range matches {
		result.targets = append(result.targets, e.target(match))
	}
	return err
}

// namedTarget falls back on a path that differs only in letter case, which Windows and macOS would find.
func (e *Evaluator) namedTarget(path string) target {
	named := e.target(path)
	if errors.Is(named.err, fs.ErrNotExist) {
		if actual, ok := e.inAnyCase(path); ok && actual != path {
			named = e.target(actual)
			named.inOtherCase = true
		}
	}
	return named
}

func (e *Evaluator) target(path string) target {
	file, err := e.load(path)
	return target{path: path, loaded: loaded{file, err}, isRestoreOutput: err == nil && e.isRestoreOutput(file)}
}

// isRestoreOutput recognises the files that NuGet writes to obj, by their name and the switch that guards their content.
func (l *library) isRestoreOutput(f *file) bool {
	return strings.HasSuffix(l.paths.Stem(f.document.Path), ".nuget.g") && strings.Contains(f.document.Text.String(), "$(ExcludeRestorePackageImports)")
}

// inAnyCase finds the only path that equals path when letter case is ignored.
func (e *Evaluator) inAnyCase(path string) (string, bool) {
	if _, exists := e.files.Stat(path); exists {
		return path, true
	}
	parent, name := e.paths.Dir(path), e.paths.Base(path)
	if parent == "" {
		return "", false
	}
	parent, ok := e.inAnyCase(parent)
	if !ok {
		return "", false
	}
	entries, _ := e.files.ReadDir(parent)
	var matches []string
	for _, entry := range entries {
		if strings.EqualFold(entry.Name(), name) {
			matches = append(matches, e.paths.Combine(parent, entry.Name()))
		}
	}
	if len(matches) != 1 {
		return "", false
	}
	return matches[0], true
}

// existence is the answer to Exists.
type existence struct {
	exists  bool
	unknown *Unknown
}

// Exists implements expr.Scope. To the model and the bridge, what cannot be seen from here does not exist.
func (r *run) Exists(path string) (bool, error) {
	r.functions.ReadPlace = true
	if err := r.functions.LookUps.Add(path); err != nil {
		return false, err
	}
	if name, ok := strings.CutPrefix(path, r.project.dir); ok && name != "" && isSlash(name[0]) && r.functions.ProjectLacks(name[1:]) {
		return false, nil
	}
	key := pathFrom{r.existsFrom, path}
	answer := r.existence.get(key, func() existence { return r.findExistence(key) })
	if answer.unknown != nil && r.file.origin == FromUser {
		return false, answer.unknown
	}
	return answer.exists, nil
}

func (e *Evaluator) findExistence(given pathFrom) existence {
	path := e.absolute(given)
	if text, _ := e.bridgeFile(path); text != nil {
		return existence{exists: true}
	}
	if relative, ok := ModelPath(path); ok {
		if _, ok := sdk.File(relative); ok || relative == "" {
			return existence{exists: true}
		}
		return existence{unknown: &Unknown{Reason: "it depends on whether " + relative + " is installed with the SDK"}}
	}
	if strings.Contains(given.path, modelFolderName) {
		return existence{unknown: &Unknown{Reason: dependsOnInstallFolder}}
	}
	if isDir, exists := e.files.Stat(path); exists {
		return existence{exists: isDir || strings.TrimRight(given.path, `/\`) == given.path}
	}
	if _, err := e.files.ReadText(path); errors.Is(err, ErrOffLimits) {
		return existence{unknown: &Unknown{Reason: "it depends on whether " + given.path + " exists, and " + ErrOffLimits.Error()}}
	}
	return existence{}
}
