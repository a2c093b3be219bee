package proof

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/diff"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
)

// Difference is a property that an edit has changed in one build. Both evaluations are still open to questions.
type Difference struct {
	diff.Difference
	Project            string
	OldBuild, NewBuild survey.Build
}

// Unchanged proves that every build of the projects has the same properties, packages and project references in
// d.Current as in an earlier stage, apart from the differences that expected accepts. Expected is called
// concurrently. The error joins one *diag.Error for each project that fails, so returning it refuses the plan.
func Unchanged(ctx context.Context, d *draft.Draft, earlier draft.Stage, projects []string, expected func(Difference) bool) error {
	var camera Camera
	failures, err := survey.Map(ctx, projects, d.Step("Proving"), func(project string) (error, error) {
		before, after, err := surveyBoth(survey.Builds, earlier, d.Current, project)
		if err == nil && before[len(before)-1].OS != after[len(after)-1].OS {
			// Only one side asks for the system, and some of the SDK's own properties differ by it.
			before, after, err = surveyBoth(survey.BuildsEverywhere, earlier, d.Current, project)
		}
		if err != nil {
			return nil, err
		}
		defer survey.Release(before)
		defer survey.Release(after)
		return camera.compareBuilds(project, before, after, expected), nil
	})
	return errors.Join(append(failures, err)...)
}

func surveyBoth(
	builds func(*msbuild.Evaluator, string) ([]survey.Build, error), earlier, later draft.Stage, project string,
) (before, after []survey.Build, err error) {
	if before, err = builds(earlier.Evaluator, project); err == nil {
		after, err = builds(later.Evaluator, project)
	}
	return before, after, err
}

func (c *Camera) compareBuilds(project string, before, after []survey.Build, expected func(Difference) bool) error {
	for _, old := range before {
		if _, found := Counterpart(after, old.Key); !found {
			return Failure(project, old.Key, "this build would no longer exist")
		}
	}
	for _, current := range after {
		old, found := Counterpart(before, current.Key)
		if !found {
			return Failure(project, current.Key, "this build does not exist today")
		}
		oldState, oldErr := c.Take(old)
		newState, newErr := c.Take(current)
		if err := errors.Join(oldErr, newErr); err != nil {
			return err
		}
		for difference := range diff.Compare(oldState.Properties, newState.Properties) {
			if !expected(Difference{difference, project, old, current}) {
				return Failure(project, current.Key, Describe(difference))
			}
		}
		if differences := CompareReferences(oldState.References, newState.References); len(differences) > 0 {
			return Failure(project, current.Key, differences[0].String())
		}
	}
	return nil
}

// Keyed is a build, or something that stands for one.
type Keyed interface{ BuildKey() survey.Key }

// Counterpart finds the build with a key. A project that never asks for the operating system is evaluated for one
// only, and that build stands for all.
func Counterpart[Build Keyed](builds []Build, key survey.Key) (Build, bool) {
	if len(builds) > 0 && !slices.ContainsFunc(builds, func(b Build) bool { return b.BuildKey().OS == key.OS }) {
		key.OS = builds[0].BuildKey().OS
	}
	for _, build := range builds {
		if build.BuildKey() == key {
			return build, true
		}
	}
	var none Build
	return none, false
}

// Failure is the refusal for a build that does not keep its behaviour.
func Failure(project string, build survey.Key, what string) error {
	return &diag.Error{
		Position: diag.Position{File: project}, Kind: draft.ErrUnproved,
		Cause:  fmt.Sprintf("cannot prove that the build (%s) keeps its behaviour: %s", build, what),
		Remedy: "make the project state the value that it needs, or change it by hand, then run again",
	}
}

// Describe names a property and both of its values.
func Describe(difference diff.Difference) string {
	if entries := describeEntries(difference.Before.Value, difference.After.Value); entries != "" {
		return difference.Before.Name + " " + entries
	}
	show := func(property diff.Property) string {
		if property.Unknown != "" {
			return "an unknown value"
		}
		return fmt.Sprintf("%q", property.Value)
	}
	return fmt.Sprintf("%s goes from %s to %s", difference.Before.Name, show(difference.Before), show(difference.After))
}

// describeEntries says what a long list, such as DefineConstants, loses and gains. For other values it gives "".
func describeEntries(before, after string) string {
	const long = 5
	old, current := strings.Split(before, ";"), strings.Split(after, ";")
	if min(len(old), len(current)) < long {
		return ""
	}
	var changes []string
	note := func(verb string, list, other []string) {
		if only := slices.DeleteFunc(slices.Clone(list), func(entry string) bool { return slices.Contains(other, entry) }); len(only) > 0 {
			changes = append(changes, fmt.Sprintf("%s %q", verb, strings.Join(only, ";")))
		}
	}
	note("loses", old, current)
	note("gains", current, old)
	return strings.Join(changes, " and ")
}

// String names the reference and what becomes of it.
func (d ReferenceDifference) String() string {
	subject := d.Either().Type + " " + d.Either().Include
	switch {
	case d.After == nil:
		return subject + " drops out"
	case d.Before == nil:
		return subject + " is added"
	}
	return fmt.Sprintf("%s goes from %q to %q", subject, d.Before, d.After)
}
