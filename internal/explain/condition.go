package explain

import (
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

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
		if !slices.ContainsFunc(condition.Reads, func(read Read) bool { return strings.EqualFold(read.Property, event.Name) }) {
			condition.Reads = append(condition.Reads, Read{spelledAs(condition.Text, event.Name), x.value(event.Value)})
		}
	}
	return condition
}

// spelledAs gives a property's name in the letter case in which a condition has it.
func spelledAs(condition, name string) string {
	for _, rest := range strings.Split(condition, "$(") {
		if len(rest) > len(name) && strings.EqualFold(rest[:len(name)], name) {
			return rest[:len(name)]
		}
	}
	return name
}

func conditionText(element *xmldoc.Element) string {
	var lines []string
	for line := range strings.FieldsFuncSeq(element.AttrValue("Condition"), func(r rune) bool { return r == '\r' || r == '\n' }) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return strings.TrimSpace(strings.Join(lines, " "))
}

// isUndecided reports whether a condition that governs an element of the user's has no known outcome.
func (x *Explainer) isUndecided(element *xmldoc.Element) bool {
	lacksOutcome := func(guard *xmldoc.Element) bool {
		return guard.AttrValue("Condition") != "" && !slices.ContainsFunc(x.Evaluation.Trace, func(event msbuild.Event) bool {
			return event.Kind == msbuild.Decide && event.Element == guard
		})
	}
	for ; element.Parent != nil; element = element.Parent {
		guards := []*xmldoc.Element{element}
		if branches := element.Parent.Children; element.Parent.Name == "Choose" {
			guards = branches[:slices.Index(branches, element)+1]
		}
		if slices.ContainsFunc(guards, lacksOutcome) {
			return true
		}
	}
	return false
}
