package diff_test

import (
	"fmt"
	"testing"

	"dotnet-base/bases"
	"dotnet-base/diff"
)

func properties(list ...diff.Property) diff.Properties { return diff.NewProperties(list) }

func ExampleCompare() {
	before := properties(
		diff.Property{Name: "LangVersion", Value: "12.0"},
		diff.Property{Name: "Nullable", Value: "enable"},
		diff.Property{Name: "Dropped", Value: "yes"},
		diff.Property{Name: "Stamp", Unknown: "it reads the clock"},
	)
	after := properties(
		diff.Property{Name: "langversion", Value: "14.0"},
		diff.Property{Name: "NULLABLE", Value: "enable", Explicit: true},
		diff.Property{Name: "NuGetAuditMode", Value: "all"},
		diff.Property{Name: "Stamp", Unknown: "it reads another clock"},
	)
	for d := range diff.Compare(before, after) {
		fmt.Printf("%s: %q to %q\n", d.Before.Name, d.Before.Value, d.After.Value)
	}
	// Output:
	// Dropped: "yes" to ""
	// LangVersion: "12.0" to "14.0"
	// NuGetAuditMode: "" to "all"
}

func TestBecomingUnknownIsADifference(t *testing.T) {
	for range diff.Compare(properties(), properties(diff.Property{Name: "A", Unknown: "it reads the clock"})) {
		return
	}
	t.Error("an empty value and an unknown one count as equal")
}

func TestEffective(t *testing.T) {
	change := func(trigger bases.Trigger) bases.Change {
		row := bases.Change{Old: "old"}
		row.Name, row.Value, row.Trigger = "P", "new", trigger
		return row
	}
	value := func(text string) diff.Properties { return properties(diff.Property{Name: "P", Value: text}) }
	users := properties(diff.Property{Name: "P", Value: "mine", Explicit: true})
	for name, test := range map[string]struct {
		change           bases.Change
		before, after    diff.Properties
		plain, underBase string
	}{
		"evaluated":           {change(bases.ByFramework), value("1"), value("2"), "1 to 2", "1 to 2"},
		"evaluated and equal": {change(bases.ByFramework), value("True"), value("true"), "", ""},
		"left to the runtime": {change(bases.ByFramework), value(""), value(""), "old to new", ""},
		"newly set":           {change(bases.ByFramework), value(""), value("2"), "old to 2", "old to 2"},
		"brought by the SDK":  {change(bases.BySDK), value("new"), value("new"), "old to new", ""},
		"the user's":          {change(bases.BySDK), users, users, "", ""},
	} {
		describe := func(shift diff.Shift, moves bool) string {
			if !moves {
				return ""
			}
			return shift.Old + " to " + shift.New
		}
		if got := describe(diff.Effective(test.change, test.before, test.after)); got != test.plain {
			t.Errorf("%s: Effective gives %q, want %q", name, got, test.plain)
		}
		if got := describe(diff.EffectiveUnderBase(test.change, test.before, test.after)); got != test.underBase {
			t.Errorf("%s: EffectiveUnderBase gives %q, want %q", name, got, test.underBase)
		}
	}
}
