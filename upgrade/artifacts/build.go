package artifacts

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/outputs"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// teamBuildProperty is how Team Build offers its drop folder to projects.
const teamBuildProperty = "TeamBuildOutDir"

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

func (f folders) isUnder(folder string) bool { return within(folder, f[restoreFolder]) }

// variant is one way to start a project's build.
type variant struct {
	os     msbuild.OS
	global map[string]string
}

func variantOf(b survey.Build) variant {
	v := variant{b.OS, map[string]string{}}
	if b.Property("Configuration").Origin == msbuild.FromGlobal {
		v.global["Configuration"] = b.Configuration
	}
	if b.Inner {
		v.global["TargetFramework"] = b.Framework
	}
	return v
}

func (v variant) with(name, value string) variant {
	v.global = maps.Clone(v.global)
	v.global[name] = value
	return v
}

func (v variant) evaluate(stage draft.Stage, p *project) (*msbuild.Evaluation, error) {
	return stage.Evaluate(msbuild.Request{Project: p.path, Global: v.global, OS: v.os})
}

// build is what the conversion keeps of one evaluation.
type build struct {
	variant
	survey.Key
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

// onServer reports whether this is the build that Team Build would run.
func (b build) onServer() bool { return b.global[teamBuildProperty] != "" }

// vary evaluates a build again with one more global property.
func (b build) vary(stage draft.Stage, p *project, name, value string) (build, error) {
	v := b.with(name, value)
	evaluation, err := v.evaluate(stage, p)
	if err != nil {
		return build{}, err
	}
	defer evaluation.Release()
	varied := newBuild(survey.Build{Key: b.Key, Evaluation: evaluation})
	varied.variant, varied.Configuration = v, evaluation.Property("Configuration").Text
	return varied, nil
}

// addVariants adds the builds that the survey does not make but whose folders matter: for each platform, for each
// runtime where the project chooses its own folder, and on a Team Build server.
func (c *conversion) addVariants(ctx context.Context) error {
	_, err := survey.Map(ctx, c.movers(), nil, func(p *project) (struct{}, error) {
		platforms, runtimes := c.passedTo(p)
		p.platforms = appendNew(p.platforms, platforms...)
		variations := []struct {
			name   string
			values []string
		}{{"Platform", p.platforms}, {"RuntimeIdentifier", nil}, {teamBuildProperty, nil}}
		if slices.ContainsFunc(p.overrides, func(o override) bool { return !o.goes() }) {
			variations[1].values = appendNew(runtimes, p.firstBuild().runtimes...)
		}
		if slices.ContainsFunc(p.overrides, func(o override) bool { return mentionsTeamBuild(o.Element) }) {
			variations[2].values = []string{filepath.Join(c.Repository.Root, "team-build-drop") + "/"}
		}
		for _, variation := range variations {
			if err := c.addVariation(p, variation.name, variation.values); err != nil {
				return struct{}{}, err
			}
		}
		return struct{}{}, nil
	})
	return err
}

func (c *conversion) addVariation(p *project, name string, values []string) error {
	for _, b := range p.builds {
		for _, value := range values {
			if b.outer || name == "Platform" && strings.EqualFold(value, b.platform) {
				continue
			}
			varied, err := b.vary(c.Original, p, name, msbuild.Escape(value))
			if err != nil {
				return err
			}
			p.builds = append(p.builds, varied)
		}
	}
	return nil
}

// firstBuild is the first that has an output.
func (p *project) firstBuild() build {
	return p.builds[max(0, slices.IndexFunc(p.builds, func(b build) bool { return !b.outer }))]
}
