package explain

import (
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

// History is how one property came by its value.
type History struct {
	Property string `json:"property"`
	Value
	// Source is unset, reserved, environment, global, user, base, type or sdk.
	Source      string       `json:"source"`
	Assignments []Assignment `json:"assignments"`
	Base        *BaseDefault `json:"base,omitempty"`
}

// Value has either its text or the reason why that is unknown.
type Value struct {
	Text    *string `json:"value,omitempty"`
	Unknown string  `json:"unknown,omitempty"`
}

// Outcome is what became of an assignment.
type Outcome string

// The outcomes.
const (
	Won        Outcome = "won"
	Overridden Outcome = "overridden"
	Skipped    Outcome = "skipped"
)

// Assignment is one attempt to set the property. Only one from a file has a Place.
type Assignment struct {
	Outcome Outcome `json:"outcome"`
	Source  string  `json:"source"`
	Place   *Place  `json:"place,omitempty"`
	Phase   string  `json:"phase,omitempty"`   // of the SDK
	Written string  `json:"written,omitempty"` // the element's content, before expansion
	Value
	Reason    string     `json:"reason,omitempty"` // why it was skipped
	Condition *Condition `json:"condition,omitempty"`
}

// Condition is the test that kept an assignment or an import from running.
type Condition struct {
	Text  string `json:"text"`
	Place *Place `json:"place"`
	// Reads are the properties that it looked at, with their values at the time.
	Reads []Read `json:"reads,omitempty"`
}

// Read is a property that a condition used.
type Read struct {
	Property string `json:"property"`
	Value
}

// BaseDefault is what the declared Base says about the property.
type BaseDefault struct {
	Version     string `json:"version"`
	Declared    *Place `json:"declared"`
	Value       string `json:"value"`
	Description string `json:"description,omitempty"`
	URL         string `json:"url,omitempty"`
}

// History lists every assignment of a property in the files that were read, in order.
func (x *Explainer) History(property string) *History {
	final := x.Evaluation.Property(property)
	history := &History{Property: property, Value: x.value(final), Source: final.Origin.String(), Assignments: []Assignment{}}
	if initial := x.Evaluation.Initial(property); initial.Origin != msbuild.Unset {
		history.Assignments = append(history.Assignments, Assignment{Outcome: Overridden, Source: initial.Origin.String(), Value: x.value(initial)})
	}
	var phases []string
	for i, event := range x.Evaluation.Trace {
		switch event.Kind {
		case msbuild.EnterFile:
			phases = append(phases, phaseOf(event, phases))
		case msbuild.LeaveFile:
			phases = phases[:len(phases)-1]
		case msbuild.Assign, msbuild.SkipAssign:
			if strings.EqualFold(event.Name, property) {
				history.Assignments = append(history.Assignments, x.assignment(i, phases[len(phases)-1]))
			}
		}
	}
	for i, assignment := range slices.Backward(history.Assignments) {
		if assignment.Outcome != Skipped {
			history.Assignments[i].Outcome = Won
			break
		}
	}
	history.Base = x.baseDefault(property, final)
	return history
}

// phaseOf names the part of the SDK that a file belongs to, given the phases of the files around it.
func phaseOf(entered msbuild.Event, outer []string) string {
	switch {
	case entered.Origin != msbuild.FromSDK:
		return ""
	case labelInModel(entered.Element) != "":
		return labelInModel(entered.Element)
	case isSdkEntry(entered.Name) || outer[len(outer)-1] == "":
		return modelFileName(entered.Name)
	}
	return outer[len(outer)-1]
}

func (x *Explainer) assignment(index int, phase string) Assignment {
	event := x.Evaluation.Trace[index]
	assignment := Assignment{
		Outcome: Overridden, Source: event.Origin.String(), Place: x.place(event.Element.Position()), Phase: phase,
		Written: event.Element.Value(),
	}
	if event.Kind == msbuild.SkipAssign {
		assignment.Outcome, assignment.Reason, assignment.Condition = Skipped, event.Reason, x.condition(index)
	} else {
		assignment.Value = x.value(event.Value)
	}
	return assignment
}

// condition describes the guard of the skipped step at an index of the trace, if it has one.
func (x *Explainer) condition(index int) *Condition {
	guard := x.Evaluation.Trace[index].Guard
	if guard == nil {
		return nil
	}
	condition := &Condition{Text: conditionText(guard), Place: x.place(guard.Position())}
	for _, event := range x.Evaluation.Trace[:index] {
		if event.Kind != msbuild.Read || event.Element != guard || !event.InCondition {
			continue
		}
		if !slices.ContainsFunc(condition.Reads, func(read Read) bool { return read.Property == event.Name }) {
			condition.Reads = append(condition.Reads, Read{event.Name, x.value(event.Value)})
		}
	}
	return condition
}

func conditionText(element *xmldoc.Element) string {
	var lines []string
	for line := range strings.FieldsFuncSeq(element.AttrValue("Condition"), func(r rune) bool { return r == '\r' || r == '\n' }) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.TrimSpace(strings.Join(lines, " "))
}

func (x *Explainer) value(value msbuild.Value) Value {
	if value.Unknown != nil {
		return Value{Unknown: x.Reason(value.Unknown)}
	}
	return Value{Text: &value.Text}
}

// baseDefault finds the entry of the declared Base that applies to the project. A name may have several.
func (x *Explainer) baseDefault(property string, final msbuild.Value) *BaseDefault {
	declared := x.Evaluation.Base
	if declared == nil {
		return nil
	}
	version, err := bases.ParseVersion(declared.Value)
	if err != nil {
		return nil
	}
	base, err := x.Bases.Base(version)
	if err != nil {
		return nil
	}
	var found *BaseDefault
	for _, entry := range base.Defaults {
		gaveTheValue := final.Origin == msbuild.FromBase && entry.Value == final.Text
		if strings.EqualFold(entry.Name, property) && (gaveTheValue || entry.AppliesTo.Includes(x.isOfKind)) {
			found = &BaseDefault{base.Version.String(), x.place(declared.Root.Position()), entry.Value, entry.Description, entry.URL}
		}
	}
	return found
}

func (x *Explainer) isOfKind(kind bases.Kind) bool {
	holds, _, _ := x.Evaluation.Test(kind.Condition(), nil)
	return holds
}
