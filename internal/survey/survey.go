// Package survey evaluates a project in every way that it can be built, and does so for many projects at once.
package survey

import (
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/tfm"
)

// The limits of one project, which docs/safety.md states. A large one has some dozens of builds, each of which makes
// some hundreds of assignments.
const (
	maxBuilds      = 1000
	maxAssignments = 100_000 // in all builds together
)

// Key tells the builds of one project apart.
type Key struct {
	OS            msbuild.OS
	Configuration string
	// Framework is "" for the outer build of a project with a list of frameworks, and when there is no framework.
	Framework string
}

// BuildKey gives the key of whatever embeds it.
func (k Key) BuildKey() Key { return k }

// String names the build for a message.
func (k Key) String() string {
	parts := []string{k.Framework, k.Configuration}
	if k.OS != msbuild.Linux {
		parts = append(parts, string(k.OS))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// Build is one evaluation of a project.
type Build struct {
	Key
	*msbuild.Evaluation
	Outer bool // it only dispatches to one inner build for each framework
	Inner bool // its framework is a global property
}

// Builds evaluates project for each framework and configuration, and for each operating system if it asks for one.
// Linux comes first whatever the host is, so that a plan does not depend on who runs it. The first build is the one
// that a bare "dotnet build" starts with.
func Builds(evaluator *msbuild.Evaluator, project string) ([]Build, error) {
	return BuildsOf(evaluator, msbuild.Request{Project: project})
}

// BuildsOf is Builds with the global properties and tracing of a request. A global Configuration leaves only that one.
func BuildsOf(evaluator *msbuild.Evaluator, request msbuild.Request) ([]Build, error) {
	return (&surveyor{evaluator: evaluator, request: request}).survey()
}

// BuildsEverywhere is Builds for each operating system, whether or not the project asks for one.
func BuildsEverywhere(evaluator *msbuild.Evaluator, project string) ([]Build, error) {
	return (&surveyor{evaluator: evaluator, request: msbuild.Request{Project: project}, everywhere: true}).survey()
}

func (s *surveyor) survey() ([]Build, error) {
	s.global = map[string]string{}
	err := s.addSystem(msbuild.Linux)
	if err == nil && (s.everywhere || slices.ContainsFunc(s.builds, func(b Build) bool { return b.ReadsOS })) {
		if err = s.addSystem(msbuild.Windows); err == nil {
			err = s.addSystem(msbuild.MacOS)
		}
	}
	if err != nil {
		return nil, err
	}
	return s.builds, nil
}

// Release lets later evaluations reuse the memory of builds.
func Release(builds []Build) {
	for _, build := range builds {
		build.Release()
	}
}

type surveyor struct {
	evaluator   *msbuild.Evaluator
	request     msbuild.Request
	everywhere  bool
	builds      []Build
	assignments int
	// global is filled in anew for each evaluation, none of which keeps it.
	global map[string]string
}

func (s *surveyor) addSystem(os msbuild.OS) error {
	first, err := s.addConfiguration(os, "")
	if err != nil {
		return err
	}
	if first.Property("Configuration").Origin == msbuild.FromGlobal {
		return nil
	}
	done := []string{strings.ToLower(first.Configuration)}
	for name := range strings.SplitSeq(first.Property("Configurations").Text, ";") {
		name = strings.TrimSpace(name)
		if name == "" || slices.Contains(done, strings.ToLower(name)) {
			continue
		}
		done = append(done, strings.ToLower(name))
		if _, err := s.addConfiguration(os, name); err != nil {
			return err
		}
	}
	return nil
}

// addConfiguration adds the builds of one configuration, "" being the default, and returns the first of them.
func (s *surveyor) addConfiguration(os msbuild.OS, configuration string) (Build, error) {
	first, err := s.evaluate(os, configuration, "")
	if err != nil {
		return Build{}, err
	}
	frameworks := tfm.ParseList(first.Property("TargetFrameworks").Text)
	first.Outer = first.Framework == "" && len(frameworks) > 0
	s.builds = append(s.builds, first)
	if !first.Outer {
		return first, nil
	}
	for _, framework := range frameworks {
		inner, err := s.evaluate(os, configuration, framework.Name)
		if err != nil {
			return Build{}, err
		}
		inner.Configuration, inner.Framework, inner.Inner = first.Configuration, framework.Name, true
		s.builds = append(s.builds, inner)
	}
	return first, nil
}

func (s *surveyor) evaluate(os msbuild.OS, configuration, framework string) (Build, error) {
	if len(s.builds) >= maxBuilds {
		return Build{}, PastLimit(s.request.Project, maxBuilds, "builds, over its frameworks, configurations and systems")
	}
	global := s.global
	clear(global)
	// A plan takes projects as not restored, so it must not see what a restore has left in obj.
	global["ImportProjectExtensionProps"], global["ImportProjectExtensionTargets"] = "false", "false"
	maps.Copy(global, s.request.Global)
	if configuration != "" {
		global["Configuration"] = configuration
	}
	if framework != "" {
		global["TargetFramework"] = framework
	}
	evaluation, err := s.evaluator.Evaluate(msbuild.Request{Project: s.request.Project, Global: global, OS: os, Trace: s.request.Trace})
	if err != nil {
		return Build{}, err
	}
	if s.assignments += len(evaluation.UserAssignments()); s.assignments > maxAssignments {
		return Build{}, PastLimit(s.request.Project, maxAssignments, "assignments of properties, over all of its builds")
	}
	key := Key{os, evaluation.Property("Configuration").Text, strings.TrimSpace(evaluation.Property("TargetFramework").Text)}
	return Build{Key: key, Evaluation: evaluation}, nil
}

// PastLimit is the refusal of a project that has too many of something.
func PastLimit(project string, limit int, what string) error {
	return diag.Errorf(diag.Position{File: project}, "this project has more than %d %s, which is the limit", limit, what).
		WithRemedy("simplify it; docs/safety.md lists the limits")
}
