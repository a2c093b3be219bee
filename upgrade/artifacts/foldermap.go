package artifacts

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/outputs"
)

// folderMap leads from the folders of the classic layout to the new ones. Old folders match in any letter case, since
// scripts for Windows spell them freely. It is safe for concurrent use.
type folderMap struct {
	*conversion
	converted draft.Stage
	byFolder  map[string][]*project
}

// move is one folder of one build. That of a project which stays leads to itself.
type move struct {
	project       *project
	kind          folderKind
	from, to      string
	configuration string
}

// place is where in a file a path stands.
type place struct {
	file   string
	offset int
}

func (c *conversion) newFolderMap(converted draft.Stage) *folderMap {
	m := &folderMap{c, converted, map[string][]*project{}}
	for _, p := range c.surveyed {
		for _, b := range p.builds {
			for _, folder := range b.before {
				if key := strings.ToLower(folder); key != "" {
					m.byFolder[key] = lists.AppendNew(m.byFolder[key], p)
				}
			}
		}
	}
	return m
}

// owners lists the projects that have an old folder at or above path.
func (m *folderMap) owners(path string) []*project {
	var owners []*project
	for _, folder := range m.foldersUp(path) {
		owners = lists.AppendNew(owners, m.byFolder[strings.ToLower(folder)]...)
	}
	return owners
}

// isGivenUp reports whether a path lies in the bin or obj of a project that moves.
func (m *folderMap) isGivenUp(path string) bool {
	return slices.ContainsFunc(m.owners(path), func(p *project) bool {
		b := p.firstBuild()
		return p.moves() && slices.ContainsFunc([]folderKind{baseOutputFolder, restoreFolder}, func(kind folderKind) bool {
			return b.before[kind] != b.after[kind] && ospath.Within(strings.ToLower(b.before[kind]), strings.ToLower(path))
		})
	})
}

// movesOf lists the project's moves. Any runtime, platform or configuration may be passed on a command line, so it
// includes the builds that the names below the project's old folders suggest.
func (m *folderMap) movesOf(p *project, path string, at place) ([]move, error) {
	// Whether a runtime is passed depends on the place, so the builds for one are suggested like any other.
	builds := slices.DeleteFunc(slices.Clone(p.builds), func(b build) bool { return b.hasSetting() || b.global["RuntimeIdentifier"] != "" })
	if p.moves() {
		var err error
		if builds, err = m.withSuggestedBuilds(p, builds, path, at); err != nil {
			return nil, err
		}
	}
	var moves []move
	for _, b := range builds {
		for kind, from := range b.before {
			to := from
			if p.moves() {
				to = b.after[kind]
			}
			if from != "" && to != "" && (!b.outer || folderKind(kind) == packageFolder) {
				moves = append(moves, move{p, folderKind(kind), from, to, b.Configuration})
			}
		}
	}
	return moves, nil
}

func (m *folderMap) withSuggestedBuilds(p *project, builds []build, path string, at place) ([]build, error) {
	names := strings.Split(relative(p.dir(), path), "/")
	for i, name := range names {
		var added []build
		for _, b := range builds {
			var (
				more []build
				err  error
			)
			switch {
			case b.outer:
			case isRuntime(name) && !strings.EqualFold(name, b.runtime) && b.mayHoldRuntimeFolder(path):
				more, err = m.runtimeBuilds(p, b, name, lists.IsOneOf("publish", names[i:]...), at)
			case isPlatform(name) && !lists.IsOneOf(name, p.platforms...) && i > 0 && !p.hasFramework(names[i-1]):
				more, err = m.measured(p, b, "Platform", name)
			case i > 0 && i+1 < len(names) && p.hasFramework(names[i+1]) && !lists.IsOneOf(name, p.configurations...) && m.isPassed(name):
				more, err = m.measured(p, b, "Configuration", name)
			}
			if err != nil {
				return nil, err
			}
			added = append(added, more...)
		}
		builds = append(builds, added...)
	}
	return builds, nil
}

// mayHoldRuntimeFolder reports whether a path lies where the build would put the folder of a runtime.
func (b build) mayHoldRuntimeFolder(path string) bool {
	return slices.ContainsFunc([]string{b.before[outputFolder], b.before[intermediateFolder]}, func(folder string) bool {
		if b.appendsRuntime {
			folder = filepath.Dir(folder)
		}
		return ospath.Within(strings.ToLower(folder), strings.ToLower(path))
	})
}

func (m *folderMap) isPassed(configuration string) bool {
	return isConfiguration(configuration) ||
		slices.ContainsFunc(m.commands, func(c command) bool { return strings.EqualFold(c.configuration, configuration) })
}

// measured evaluates a build with one more global property, before the conversion and after.
func (m *folderMap) measured(p *project, b build, name, value string) ([]build, error) {
	global := map[string]string{name: msbuild.Escape(value)}
	before, err := b.vary(m.Original, p, global)
	if err != nil {
		return nil, err
	}
	after, err := b.vary(m.converted, p, global)
	before.after = after.before
	return []build{before}, err
}

// runtimeBuilds gives the builds that may fill a folder named after a runtime. The classic layout has such a folder
// whether the runtime is passed or inferred, and the new one only if it is passed.
func (m *folderMap) runtimeBuilds(p *project, b build, runtime string, publishing bool, at place) ([]build, error) {
	passed, err := m.measured(p, b, "RuntimeIdentifier", runtime)
	if err != nil {
		return nil, err
	}
	inferred := passed[0]
	inferred.after = b.after
	onBuild, buildErr := m.infersRuntime(p, b, false)
	onPublish, publishErr := m.infersRuntime(p, b, true) // a publish fills bin and obj too
	if err := errors.Join(buildErr, publishErr); err != nil {
		return nil, err
	}
	witnesses := m.witnesses(p, at.file, at.offset, func(c command) bool {
		infers := c.infersRuntime && b.runtime == "" || onBuild || c.publishes && onPublish
		fills := c.runtime == "" && infers || c.runtime != "" && (!isRuntime(c.runtime) || strings.EqualFold(c.runtime, runtime))
		return fills && (c.publishes || !publishing)
	})
	var builds []build
	if len(witnesses) == 0 || slices.ContainsFunc(witnesses, func(c command) bool { return c.runtime != "" }) {
		builds = passed
	}
	if len(witnesses) == 0 && onPublish || slices.ContainsFunc(witnesses, func(c command) bool { return c.runtime == "" }) {
		builds = append(builds, inferred)
	}
	return builds, nil
}

// infersRuntime reports whether the SDK gives the build a runtime that it does not name.
func (m *folderMap) infersRuntime(p *project, b build, publishing bool) (bool, error) {
	v := b.variant
	if publishing {
		v = v.with(map[string]string{"_IsPublishing": "true"})
	}
	evaluation, err := v.evaluate(m.Original, p)
	if err != nil {
		return false, err
	}
	defer evaluation.Release()
	output := outputs.Of(evaluation).Output
	runtime := evaluation.Property("RuntimeIdentifier")
	return runtime.Unknown != nil || b.runtime == "" && runtime.Text != "" && filepath.Base(output.Path) == runtime.Text, nil
}
