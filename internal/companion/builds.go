package companion

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
)

// newBuild is what a project's new frameworks evaluate to.
type newBuild struct {
	laggards []laggard
	outputs  []string // the folders that hold the frameworks' folders
}

// readProjects evaluates the new frameworks, for where their output goes and for the packages that lag behind.
func (f *follower) readProjects(ctx context.Context) error {
	changed := slices.DeleteFunc(slices.Clone(f.projects.all), func(p *Project) bool { return !p.changed() })
	builds, err := survey.Map(ctx, changed, f.draft.Step("Reading package versions"), f.readProject)
	if err != nil {
		return err
	}
	var laggards []laggard
	for i, build := range builds {
		laggards = append(laggards, build.laggards...)
		for _, folder := range build.outputs {
			f.projects.customOutput[outputKey(folder)] = append(f.projects.customOutput[outputKey(folder)], changed[i])
		}
	}
	f.listLaggards(laggards)
	return nil
}

func (f *follower) readProject(project *Project) (newBuild, error) {
	var build newBuild
	for _, old := range slices.Sorted(maps.Keys(project.Successors)) {
		for _, system := range []msbuild.OS{msbuild.Linux, msbuild.Windows, msbuild.MacOS} {
			readsOS, err := f.readBuild(project, project.Successors[old].Name, system, &build)
			if err != nil {
				return build, err
			}
			if !readsOS {
				break
			}
		}
	}
	return build, nil
}

func (f *follower) readBuild(project *Project, framework string, system msbuild.OS, build *newBuild) (readsOS bool, err error) {
	evaluation, err := f.evaluate(project, framework, system)
	if err != nil {
		return false, err
	}
	defer evaluation.Release()
	output := strings.ReplaceAll(evaluation.Property("OutputPath").Text, `\`, "/") + "/"
	if folder, _, found := strings.Cut(output, "/"+strings.ToLower(framework)+"/"); found && filepath.IsAbs(folder) {
		build.outputs = append(build.outputs, filepath.Clean(folder))
	} else if found {
		build.outputs = append(build.outputs, filepath.Join(filepath.Dir(project.Path), folder))
	}
	laggards, err := f.laggardsOf(evaluation)
	build.laggards = append(build.laggards, laggards...)
	return evaluation.ReadsOS, err
}

// evaluate gives the build for one framework. A list has inner builds even if it holds only that one.
func (f *follower) evaluate(project *Project, framework string, system msbuild.OS) (*msbuild.Evaluation, error) {
	request := msbuild.Request{Project: project.Path, OS: system}
	if len(project.After) == 1 {
		evaluation, err := f.draft.Current.Evaluate(request)
		if err != nil || evaluation.Property("TargetFramework").Text != "" {
			return evaluation, err
		}
		evaluation.Release()
	}
	request.Global = map[string]string{"TargetFramework": framework}
	return f.draft.Current.Evaluate(request)
}
