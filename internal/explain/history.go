package explain

import (
	"slices"
	"strings"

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
	Type        *TypeDefault `json:"type,omitempty"`
	// Frameworks are set if this is the outer build of a project that lists them.
	Frameworks []string `json:"frameworks,omitempty"`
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
	Extended   Outcome = "extended" // the next assignment builds on its value
	Skipped    Outcome = "skipped"
	Undecided  Outcome = "undecided" // it depends on a condition whose outcome is unknown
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

	extends bool // its value uses the one before
}

// History lists every assignment of a property in evaluation order, and then those that evaluation does not come to.
func (x *Explainer) History(property string) *History {
	final := x.Evaluation.Property(property)
	assignments := []Assignment{}
	if initial := x.Evaluation.Initial(property); initial.Origin != msbuild.Unset {
		assignments = append(assignments, Assignment{Source: initial.Origin.String(), Value: x.value(initial)})
	}
	assignments = append(assignments, x.traced(property)...)
	settle(assignments)
	return &History{
		Property: property, Value: x.value(final), Source: final.Origin.String(),
		Assignments: append(assignments, x.outsideEvaluation(property)...),
		Base:        x.baseDefault(property, final), Type: x.typeDefault(property), Frameworks: x.outerFrameworks(),
	}
}

// traced leaves open the outcome of each assignment that is known to have run.
func (x *Explainer) traced(property string) (assignments []Assignment) {
	var (
		phases     []string
		lastReader *xmldoc.Element
	)
	for i, event := range x.Evaluation.Trace {
		switch {
		case event.Kind == msbuild.EnterFile:
			phases = append(phases, phaseOf(event, phases))
		case event.Kind == msbuild.LeaveFile:
			phases = phases[:len(phases)-1]
		case event.Kind == msbuild.SkipImport:
			assignments = append(assignments, x.inSkippedImport(i, property)...)
		case !strings.EqualFold(event.Name, property):
		case event.Kind == msbuild.Read && !event.InCondition:
			lastReader = event.Element
		case event.Kind == msbuild.Assign || event.Kind == msbuild.SkipAssign:
			assignment := x.assignment(i, phases[len(phases)-1])
			assignment.extends = lastReader == event.Element
			assignments = append(assignments, assignment)
		}
	}
	return assignments
}

// settle gives each open assignment the outcome that the later ones leave it with.
func settle(assignments []Assignment) {
	fate := Won
	for i, assignment := range slices.Backward(assignments) {
		switch {
		case assignment.Outcome == "":
			assignments[i].Outcome = fate
			if !assignment.extends || fate == Overridden {
				fate = Overridden
			} else {
				fate = Extended
			}
		case assignment.Outcome != Undecided || fate == Overridden:
		case assignment.extends:
			fate = Extended
		default:
			fate = Undecided
		}
	}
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
		Source: event.Origin.String(), Place: x.place(event.Element.Position()), Phase: phase,
		Written: event.Element.Value(),
	}
	if event.Kind == msbuild.SkipAssign {
		assignment.Outcome, assignment.Reason, assignment.Condition = Skipped, event.Reason, x.condition(index)
		return assignment
	}
	assignment.Value = x.value(event.Value)
	if event.Origin == msbuild.FromUser && event.Value.Unknown != nil && x.isUndecided(event.Element) {
		assignment.Outcome = Undecided
	}
	return assignment
}

func (x *Explainer) value(value msbuild.Value) Value {
	if value.Unknown != nil {
		return Value{Unknown: x.Reason(value.Unknown)}
	}
	return Value{Text: &value.Text}
}
