package outputs

import (
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/tfm"
)

// Target is where the dotnet commands put the files for one of a project's frameworks. Publish is that of dotnet
// publish, Package that of dotnet pack, and the rest that of dotnet build.
type Target struct {
	Project   string
	Framework string // empty if the project names none, or it is unknown
	Set
}

// Locate gives a project's targets, in the order of its frameworks, as the dotnet commands would place them under the
// request's global properties. A framework other than "" leaves out the rest.
func Locate(evaluator *msbuild.Evaluator, request msbuild.Request, framework string) ([]Target, error) {
	project := invocation{evaluator, request}
	outer, err := project.evaluate()
	if err != nil {
		return nil, err
	}
	defer outer.Release()
	// Pack runs once for all frameworks.
	packages, err := project.locate(pack, outer)
	if err != nil {
		return nil, err
	}
	names, isList := frameworks(outer)
	var targets []Target
	for _, name := range names {
		// A framework that is unknown may be the one asked for.
		if framework != "" && !strings.EqualFold(name, framework) && !frameworkIsUnknown(outer) {
			continue
		}
		inner := project
		if isList {
			inner = project.with("TargetFramework", name)
		}
		set, err := inner.buildAndPublish()
		if err != nil {
			return nil, err
		}
		set.Package = packages
		targets = append(targets, Target{request.Project, name, set})
	}
	return targets, nil
}

// frameworks lists at least one name, and says whether each is built by an inner build.
func frameworks(outer *msbuild.Evaluation) (names []string, isList bool) {
	single := outer.Property("TargetFramework")
	if single.Text == "" && single.Unknown == nil {
		for _, framework := range tfm.ParseList(outer.Property("TargetFrameworks").Text) {
			names = append(names, framework.Name)
		}
	}
	if len(names) == 0 {
		return []string{strings.TrimSpace(single.Text)}, false
	}
	return names, true
}

func frameworkIsUnknown(outer *msbuild.Evaluation) bool {
	single := outer.Property("TargetFramework")
	return single.Unknown != nil || single.Text == "" && outer.Property("TargetFrameworks").Unknown != nil
}

// command is a dotnet command that picks its own configuration, unless it is given one.
type command struct {
	marker       string // the global property by which the SDK knows that the command is running
	wantsRelease string
	folder       string
}

var (
	publish = command{"_IsPublishing", "PublishRelease", "PublishDir"}
	pack    = command{"_IsPacking", "PackRelease", "PackageOutputPath"}
)

// invocation is a project under a set of global properties.
type invocation struct {
	evaluator *msbuild.Evaluator
	request   msbuild.Request
}

func (i invocation) evaluate() (*msbuild.Evaluation, error) { return i.evaluator.Evaluate(i.request) }

// with adds a global property, unless the caller has given one of that name.
func (i invocation) with(name, value string) invocation {
	isName := func(given string) bool { return strings.EqualFold(given, name) }
	if slices.ContainsFunc(slices.Collect(maps.Keys(i.request.Global)), isName) {
		return i
	}
	global := map[string]string{name: value}
	maps.Copy(global, i.request.Global)
	i.request.Global = global
	return i
}

func (i invocation) buildAndPublish() (Set, error) {
	build, err := i.evaluate()
	if err != nil {
		return Set{}, err
	}
	defer build.Release()
	set := Of(build)
	set.Publish, err = i.locate(publish, build)
	return set, err
}

// locate gives the folder that c fills. Like dotnet, it first looks at a plain evaluation to choose the configuration.
func (i invocation) locate(c command, plain *msbuild.Evaluation) (Location, error) {
	switch release := plain.Property(c.wantsRelease); {
	case plain.Property("Configuration").Origin == msbuild.FromGlobal:
	case isTrue(plain.Property("DOTNET_CLI_DISABLE_PUBLISH_AND_PACK_RELEASE")):
	case release.Unknown != nil:
		return Location{Unknown: release.Unknown}, nil
	case isTrue(release):
		i = i.with("Configuration", "Release")
	}
	evaluation, err := i.with(c.marker, "true").evaluate()
	if err != nil {
		return Location{}, err
	}
	defer evaluation.Release()
	return Resolve(evaluation, c.folder), nil
}

// isTrue reads a switch as dotnet does, to which "yes" and "on" mean nothing.
func isTrue(value msbuild.Value) bool { return strings.EqualFold(value.Text, "true") }
