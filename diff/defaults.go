package diff

import (
	"cmp"
	"strings"

	"dotnet-base/bases"
)

// Shift is how the effective value of a default moves in one build.
type Shift struct{ Old, New string }

// Effective says how a changed default moves between two builds of a project that declares no Base, and reports
// whether it moves at all. A value that the user set never does.
//
// The effective value is what MSBuild evaluates or, where that is empty because the default lives in the runtime or
// in a task, what the Base says. Both builds are evaluated with one model of the SDK, so for a change that the SDK
// brings only the Base can tell.
func Effective(change bases.Change, before, after Properties) (Shift, bool) {
	old, current := before.Get(change.Name), after.Get(change.Name)
	if old.Explicit {
		return Shift{}, false
	}
	if change.Trigger != bases.ByFramework || change.Advice {
		return Shift{change.Old, change.Value}, true
	}
	return shift(cmp.Or(old.Value, change.Old), cmp.Or(current.Value, change.Value))
}

// EffectiveUnderBase is Effective for a project that declares a Base. The Base sets every default that the project
// can take, so one that is empty afterwards has not moved.
func EffectiveUnderBase(change bases.Change, before, after Properties) (Shift, bool) {
	old, current := before.Get(change.Name), after.Get(change.Name)
	switch {
	case old.Explicit:
		return Shift{}, false
	case change.Advice:
		return Shift{change.Old, change.Value}, true
	case old.Value == "" && current.Value == "":
		return Shift{}, false
	}
	return shift(cmp.Or(old.Value, change.Old), cmp.Or(current.Value, change.Value))
}

func shift(old, current string) (Shift, bool) {
	return Shift{old, current}, !strings.EqualFold(old, current)
}
