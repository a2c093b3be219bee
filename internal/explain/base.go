package explain

import (
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/msbuild"
)

// BaseDefault is what the declared Base says about the property.
type BaseDefault struct {
	Version  string `json:"version"`
	Declared *Place `json:"declared"`
	Value    string `json:"value"`
	Role     Role   `json:"role"`
	// Description and URL are those of the change that brought the value or, if it is held, of the one held back.
	Description string `json:"description,omitempty"`
	URL         string `json:"url,omitempty"`
}

// Role is what a Base does about a value.
type Role string

// The roles.
const (
	Supplies Role = "supplies" // it assigns the value, unless the user has one
	Leaves   Role = "leaves"   // the SDK or the runtime arrives at the value where the framework can take it
	Holds    Role = "holds"    // it assigns the value to hold back a later release's change
)

// TypeDefault is the declared Type, where it has a value for the property.
type TypeDefault struct {
	Name     string `json:"name"`
	Declared *Place `json:"declared"`
	Value    string `json:"value"`
}

// baseDefault finds the entry of the declared Base that applies to the project.
func (x *Explainer) baseDefault(property string, final msbuild.Value) *BaseDefault {
	declared := x.Evaluation.Base
	if declared == nil {
		return nil
	}
	// The evaluation has accepted the declaration.
	version, _ := bases.ParseVersion(declared.Value)
	base, err := x.Bases.Base(version)
	if err != nil {
		return nil
	}
	found := &BaseDefault{Version: base.Version.String(), Declared: x.place(declared.Root.Position()), Role: Supplies}
	if strings.EqualFold(property, "TargetFramework") {
		found.Value = base.Framework
		return found
	}
	isFromBase := final.Origin == msbuild.FromBase && final.Unknown == nil
	entry, hasEntry := x.entryFor(property, base.Defaults, final)
	if isFromBase && entry.Value != final.Text {
		if held, ok := x.heldBack(property, final.Text, version); ok {
			entry, hasEntry, found.Role = held, true, Holds
		}
	}
	if !hasEntry {
		return nil
	}
	found.Value, found.Description, found.URL = entry.Value, entry.Description, entry.URL
	if isFromBase {
		found.Value = final.Text
	} else if entry.Supply != bases.Always {
		found.Role = Leaves
	}
	return found
}

// entryFor picks among a name's entries the one that gave the value, or else the newest for this kind of project.
func (x *Explainer) entryFor(property string, defaults []bases.Default, final msbuild.Value) (bases.Default, bool) {
	gaveTheValue := func(entry bases.Default) bool { return final.Origin == msbuild.FromBase && entry.Value == final.Text }
	entries := slices.DeleteFunc(slices.Clone(defaults), func(entry bases.Default) bool {
		return !strings.EqualFold(entry.Name, property) || !gaveTheValue(entry) && !entry.AppliesTo.Includes(x.isOfKind)
	})
	if i := slices.IndexFunc(entries, gaveTheValue); i >= 0 {
		return entries[i], true
	}
	if len(entries) == 0 {
		return bases.Default{}, false
	}
	return slices.MaxFunc(entries, func(a, b bases.Default) int { return a.Since.Compare(b.Since) }), true
}

// heldBack finds the first change after a Base that moves a property away from a value.
func (x *Explainer) heldBack(property, value string, base bases.Version) (bases.Default, bool) {
	for _, later := range x.Bases.Bases() {
		for _, change := range x.Bases.Changes(base, later.Version) {
			if strings.EqualFold(change.Name, property) && change.Old == value {
				return change.Default, true
			}
		}
	}
	return bases.Default{}, false
}

func (x *Explainer) isOfKind(kind bases.Kind) bool {
	holds, _, _ := x.Evaluation.Test(kind.Condition(), nil)
	return holds
}

func (x *Explainer) typeDefault(property string) *TypeDefault {
	declared := x.Evaluation.Type
	if declared == nil {
		return nil
	}
	kind, err := x.Bases.Type(strings.TrimSpace(declared.Value))
	if err != nil {
		return nil
	}
	for _, entry := range kind.Properties {
		if strings.EqualFold(entry.Name, property) {
			return &TypeDefault{kind.Name, x.place(declared.Root.Position()), entry.Value}
		}
	}
	return nil
}
