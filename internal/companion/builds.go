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

// readPackages lists the packages that lag behind the new frameworks.
func (f *follower) readPackages(ctx context.Context) error {
	concerned := slices.DeleteFunc(slices.Clone(f.projects.all), func(p *Project) bool {
		return !p.changed() || !p.PinsIndirect && !slices.ContainsFunc(p.Packages, f.followsDotnet)
	})
	laggards, err := survey.Map(ctx, concerned, f.draft.Step("Reading package versions"), func(p *Project) ([]laggard, error) {
		var found []laggard
		err := f.eachNewBuild(p, func(_ string, evaluation *msbuild.Evaluation) error {
			more, err := f.laggardsOf(evaluation)
			found = append(found, more...)
			return err
		})
		return found, err
	})
	f.listLaggards(slices.Concat(laggards...))
	return err
}

// readOutputs finds, by outputKey, which changed projects put their frameworks' folders into each folder.
// It evaluates them all, so it waits for a path that nothing else explains.
func (f *follower) readOutputs() map[string]group {
	writers := map[string]group{}
	for _, p := range f.projects.all {
		// The caller has evaluated these builds, so none fails; and if one did, its paths would be listed.
		_ = f.eachNewBuild(p, func(framework string, evaluation *msbuild.Evaluation) error {
			output := strings.ReplaceAll(evaluation.Property("OutputPath").Text, `\`, "/") + "/"
			if folder, _, found := strings.Cut(output, "/"+strings.ToLower(framework)+"/"); found {
				if !filepath.IsAbs(folder) {
					folder = filepath.Join(filepath.Dir(p.Path), folder)
				}
				key := outputKey(filepath.Clean(folder))
				writers[key] = append(writers[key], p)
			}
			return nil
		})
	}
	return writers
}

// eachNewBuild evaluates the new frameworks of a project, for each system if it asks for one.
func (f *follower) eachNewBuild(project *Project, visit func(framework string, evaluation *msbuild.Evaluation) error) error {
	for _, old := range slices.Sorted(maps.Keys(project.Successors)) {
		framework := project.Successors[old].Name
		for _, system := range []msbuild.OS{msbuild.Linux, msbuild.Windows, msbuild.MacOS} {
			evaluation, err := f.evaluate(project, framework, system)
			if err != nil {
				return err
			}
			err = visit(framework, evaluation)
			readsOS := evaluation.ReadsOS
			evaluation.Release()
			if err != nil {
				return err
			}
			if !readsOS {
				break
			}
		}
	}
	return nil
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
