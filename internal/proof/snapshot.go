// Package proof shows that edits keep the behaviour of builds, by evaluating them before and after.
package proof

import (
	"slices"
	"strings"

	"dotnet-base/diff"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// Snapshot is what the proof compares of one build. It is small enough to keep for every build of a large repository.
type Snapshot struct {
	Properties diff.Properties
	References []Reference
}

// Camera takes snapshots. It is safe for concurrent use.
type Camera struct {
	// Watched are the properties to record besides those that the user sets; the rest derive from these two sets.
	// If it is nil, every property is recorded that is not private.
	Watched []string

	central centralVersions
}

// Take records a build.
func (c *Camera) Take(build survey.Build) (Snapshot, error) {
	references, err := c.references(build.Evaluation)
	return Snapshot{c.properties(build.Evaluation), references}, err
}

func (c *Camera) properties(evaluation *msbuild.Evaluation) diff.Properties {
	assignments := evaluation.UserAssignments()
	list := make([]diff.Property, 0, 64) // stays on the stack
	add := func(name string, value msbuild.Value) {
		property := diff.Property{Name: name, Value: value.Text, Explicit: value.Origin == msbuild.FromUser}
		if value.Origin == msbuild.FromSDK && isSetByUser(name, assignments) {
			property.Explicit, property.Amended = true, true
		}
		if value.Unknown != nil {
			property.Unknown = value.Unknown.Reason
		}
		if property.Value != "" || property.Explicit || property.Unknown != "" {
			list = append(list, property)
		}
	}
	if c.Watched == nil {
		for name, value := range evaluation.Properties() {
			if value.Origin == msbuild.FromUser || !strings.HasPrefix(name, "_") {
				add(name, value)
			}
		}
	}
	for _, name := range c.Watched {
		add(name, evaluation.Property(name))
	}
	for _, assignment := range assignments {
		add(assignment.Name, evaluation.Property(assignment.Name))
	}
	return diff.NewProperties(list)
}

// isSetByUser goes by the last assignment. An empty one only asks for the default.
func isSetByUser(name string, assignments []*xmldoc.Element) bool {
	for _, assignment := range slices.Backward(assignments) {
		if len(assignment.Name) == len(name) && strings.EqualFold(assignment.Name, name) {
			return assignment.Value() != ""
		}
	}
	return false
}
