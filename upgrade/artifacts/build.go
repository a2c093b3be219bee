package artifacts

import (
	"maps"
	"path/filepath"
	"slices"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// folderKind is one of the folders of a build.
type folderKind int

const (
	outputFolder folderKind = iota
	intermediateFolder
	publishFolder
	packageFolder
	restoreFolder
	baseOutputFolder
	folderKinds
)

// folders are absolute. One that is unknown, or that the build does not have, is "".
type folders [folderKinds]string

func foldersOf(evaluation *msbuild.Evaluation) folders {
	set := outputs.Of(evaluation)
	return folders{
		outputFolder: set.Output.Path, intermediateFolder: set.Intermediate.Path, publishFolder: set.Publish.Path,
		packageFolder: set.Package.Path, restoreFolder: set.BaseIntermediate.Path,
		baseOutputFolder: outputs.Resolve(evaluation, "BaseOutputPath").Path,
	}
}

func (f folders) isUnder(folder string) bool { return ospath.Within(folder, f[restoreFolder]) }

// variant is one way to start a project's build.
type variant struct {
	os     msbuild.OS
	global map[string]string
}

func variantOf(b survey.Build) variant {
	v := variant{b.OS, map[string]string{}}
	for _, name := range []string{"Configuration", "TargetFramework", "ImportProjectExtensionProps", "ImportProjectExtensionTargets"} {
		if value := b.Initial(name); value.Origin == msbuild.FromGlobal {
			v.global[name] = msbuild.Escape(value.Text)
		}
	}
	return v
}

func (v variant) with(global map[string]string) variant {
	v.global = maps.Clone(v.global)
	maps.Copy(v.global, global)
	return v
}

func (v variant) evaluate(stage draft.Stage, p *project) (*msbuild.Evaluation, error) {
	return stage.Evaluate(msbuild.Request{Project: p.path, Global: v.global, OS: v.os})
}

// build is what the conversion keeps of one evaluation.
type build struct {
	variant
	survey.Key
	// setting names the global properties that bring a choice of the project into force, or is "".
	setting           string
	outer             bool
	platform, runtime string
	// runtimes is the plural RuntimeIdentifiers.
	runtimes []string
	// appendsFramework and appendsRuntime say which folders the classic layout puts under OutputPath.
	appendsFramework, appendsRuntime bool
	// overrides are the assignments to output properties that hold in this build, in order.
	overrides []*xmldoc.Element
	// derived are the values of the user's properties that are made from an output property.
	derived       map[*xmldoc.Element]string
	documentation documentation
	before, after folders
}

func newBuild(b survey.Build) build {
	runtime := b.Property("RuntimeIdentifier")
	result := build{
		variant: variantOf(b), Key: b.Key, outer: b.Outer, before: foldersOf(b.Evaluation),
		platform: b.Property("Platform").Text, runtime: runtime.Text, runtimes: splitList(b.Property("RuntimeIdentifiers").Text),
		appendsFramework: isTrue(b.Property("AppendTargetFrameworkToOutputPath").Text),
		documentation:    documentationOf(b.Evaluation),
	}
	result.appendsRuntime = runtime.Text != "" && filepath.Base(result.before[outputFolder]) == runtime.Text &&
		isTrue(b.Property("AppendRuntimeIdentifierToOutputPath").Text)
	for _, element := range b.UserAssignments() {
		if isOutputProperty(element.Name) {
			result.overrides = append(result.overrides, element)
		} else if !isDocumentationFile(element) && readsOutputProperty(element) {
			if result.derived == nil {
				result.derived = map[*xmldoc.Element]string{}
			}
			result.derived[element] = b.Property(element.Name).Text
		}
	}
	return result
}

// hasSetting reports whether this is a build that only a server would run.
func (b build) hasSetting() bool { return b.setting != "" }

// vary evaluates a build again with more global properties.
func (b build) vary(stage draft.Stage, p *project, global map[string]string) (build, error) {
	v := b.with(global)
	evaluation, err := v.evaluate(stage, p)
	if err != nil {
		return build{}, err
	}
	defer evaluation.Release()
	varied := newBuild(survey.Build{Key: b.Key, Evaluation: evaluation})
	varied.variant, varied.Configuration = v, evaluation.Property("Configuration").Text
	return varied, nil
}

// firstBuild is the first that has an output.
func (p *project) firstBuild() build {
	return p.builds[max(0, slices.IndexFunc(p.builds, func(b build) bool { return !b.outer }))]
}
