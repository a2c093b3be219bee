// Package proof shows that edits keep the behaviour of builds, by evaluating them before and after.
package proof

import (
	"slices"
	"strings"
	"sync"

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

	prepare sync.Once
	watched *msbuild.Names
	central centralVersions

	mu       sync.Mutex
	recent   [32]recorded
	recorded int
}

// Take records a build.
func (c *Camera) Take(build survey.Build) (Snapshot, error) {
	references, err := c.references(build.Evaluation)
	return Snapshot{c.properties(build.Evaluation), references}, err
}

// WatchedProperties records only those, which is cheaper but proves nothing. Most builds agree on them, and so share
// one result.
func (c *Camera) WatchedProperties(evaluation *msbuild.Evaluation) diff.Properties {
	list := c.appendWatched(make([]diff.Property, 0, usualCount), evaluation, evaluation.UserAssignments())
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, seen := range c.recent {
		if slices.Equal(seen.list, list) {
			return seen.properties
		}
	}
	properties := diff.NewProperties(list)
	c.recent[c.recorded%len(c.recent)] = recorded{append([]diff.Property(nil), list...), properties}
	c.recorded++
	return properties
}

type recorded struct {
	list       []diff.Property
	properties diff.Properties
}

// usualCount is room for the properties of most builds, which then stay on the stack.
const usualCount = 64

func (c *Camera) properties(evaluation *msbuild.Evaluation) diff.Properties {
	assignments := evaluation.UserAssignments()
	list := c.appendWatched(make([]diff.Property, 0, usualCount), evaluation, assignments)
	if c.Watched == nil {
		for name, value := range evaluation.Properties() {
			if value.Origin == msbuild.FromUser || !strings.HasPrefix(name, "_") {
				list = appendProperty(list, name, value, assignments)
			}
		}
	}
	for _, assignment := range assignments {
		list = appendProperty(list, assignment.Name, evaluation.Property(assignment.Name), assignments)
	}
	return diff.NewProperties(list)
}

func (c *Camera) appendWatched(list []diff.Property, evaluation *msbuild.Evaluation, assignments []*xmldoc.Element) []diff.Property {
	c.prepare.Do(func() { c.watched = msbuild.NewNames(c.Watched) })
	for name, value := range evaluation.Values(c.watched) {
		list = appendProperty(list, name, value, assignments)
	}
	return list
}

// appendProperty leaves out one that is not set.
func appendProperty(list []diff.Property, name string, value msbuild.Value, assignments []*xmldoc.Element) []diff.Property {
	property := diff.Property{Name: name, Value: value.Text, Explicit: value.Origin == msbuild.FromUser}
	if value.Origin == msbuild.FromSDK && isSetByUser(name, assignments) {
		property.Explicit, property.Amended = true, true
	}
	if value.Unknown != nil {
		property.Unknown = value.Unknown.Reason
	}
	if property.Value == "" && !property.Explicit && property.Unknown == "" {
		return list
	}
	return append(list, property)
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
