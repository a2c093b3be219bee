package adoption

import (
	"fmt"
	"hash/maphash"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/bridge"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
)

// build is the part of an evaluation that is worth keeping.
type build struct {
	survey.Key
	proof.Snapshot
	outer, inner bool
	// supplied names the properties that have their value from the Base or the Type.
	supplied []string
	// route is the imports and the branches of each Choose that were taken. They may hold items and targets, which
	// a snapshot does not record.
	route string
	// derived is a hash of what the SDK makes of the recorded properties, which is too much to keep.
	derived uint64
}

func (b *build) get(name string) setting {
	return setting{b.Properties.Get(name), lists.IsOneOf(name, b.supplied...)}
}

func isSupplied(value msbuild.Value) bool {
	return value.Origin == msbuild.FromBase || value.Origin == msbuild.FromType
}

// evaluate records the builds of a project in a stage. Ready, if not nil, is its builds without a trace.
func (m *migration) evaluate(stage draft.Stage, p *project, ready []survey.Build) (builds []*build, err error) {
	chooses := slices.ContainsFunc(p.usages, func(u *usage) bool { return u.chooses })
	if ready == nil || chooses {
		if ready, err = survey.BuildsOf(stage.Evaluator, msbuild.Request{Project: p.path, Trace: chooses}); err != nil {
			return nil, err
		}
		defer survey.Release(ready)
	}
	for _, evaluated := range ready {
		b := &build{Key: evaluated.Key, outer: evaluated.Outer, inner: evaluated.Inner, route: routeOf(evaluated), derived: m.hashDerived(evaluated)}
		if b.Snapshot, err = m.camera.Take(evaluated); err != nil {
			return nil, err
		}
		for _, name := range m.camera.Watched {
			if value := evaluated.Property(name); isSupplied(value) && value.Text != "" {
				b.supplied = append(b.supplied, name)
			}
		}
		builds = append(builds, b)
	}
	return builds, nil
}

// routeOf leaves out Directory.Build.props files, which come and go with the bridge.
func routeOf(evaluated survey.Build) string {
	var route strings.Builder
	for _, file := range evaluated.Files[1:] {
		if filepath.Base(file.Path) != directoryProps {
			route.WriteString(file.Path + "\n")
		}
	}
	for _, event := range evaluated.Trace {
		if event.Kind == msbuild.Decide && event.Element.Name == "When" {
			fmt.Fprintln(&route, event.Holds)
		}
	}
	return route.String()
}

// hashDerived does not depend on the order of the properties.
func (m *migration) hashDerived(evaluated survey.Build) (sum uint64) {
	for name, value := range evaluated.Properties() {
		if value.Origin == msbuild.FromSDK && value.Text != "" && name[0] != '_' && !m.isWatched[name] && !bridge.IsPlumbing(name) {
			sum += maphash.Comparable(m.seed, [2]string{name, value.Text})
		}
	}
	return sum
}
