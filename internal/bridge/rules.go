package bridge

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
)

// rules is what declaring one Base assigns.
type rules struct{ early, kinds, late []assignment }

func rulesOf(set *bases.Set, base *bases.Base) rules {
	var r rules
	for _, row := range base.Defaults {
		if row.Supply != bases.Never {
			r.supply(row, strings.TrimPrefix(base.Framework, "net"))
		}
	}
	for _, change := range set.Held(base.Version) {
		isSupplied := func(row bases.Default) bool {
			return row.Supply != bases.Never && strings.EqualFold(row.Name, change.Name) && row.AppliesTo.String() == change.AppliesTo.String()
		}
		if !change.ProjectOnly && !slices.ContainsFunc(base.Defaults, isSupplied) {
			r.hold(change)
		}
	}
	return r
}

// supply assigns one of the Base's own values.
func (r *rules) supply(row bases.Default, frameworkVersion string) {
	scope, possible := r.scope(row.AppliesTo)
	switch {
	case !possible:
	case row.Supply == bases.OnNewerFramework:
		r.late = append(r.late, assign(row, row.Value, scope, compare("_FrameworkVersion", "GreaterThan", frameworkVersion)))
	case scope != "":
		r.late = append(r.late, assign(row, row.Value, scope))
	default:
		r.early = append(r.early, assign(row, row.Value))
		// An opt-out in the project's body comes after the assignment, so it has to be undone. After one that came
		// in time, an equal value is the user's.
		if !strings.ContainsAny(row.Value, "'$@%") {
			optedOut, inTime := fmt.Sprintf("'$(%s)' == 'false'", OptOut(row.Name)), "_BaseLeft"+row.Name
			r.early = append(r.early, assignment{Name: inTime, Value: "true", Condition: optedOut})
			undo := fmt.Sprintf("%s and '$(%s)' != 'true' and '$(%s)' == '%s'", optedOut, inTime, row.Name, row.Value)
			r.late = append(r.late, assignment{Name: row.Name, Condition: undo})
		}
	}
}

// hold assigns the old value of a default that a later Base changes.
func (r *rules) hold(change bases.Change) {
	row := change.Default
	row.Description = strings.TrimSpace(fmt.Sprintf("Holds back %s. %s", row.Since, row.Description))
	if row.PerSolution {
		row.AppliesTo = bases.Scope{}
	}
	scope, possible := r.scope(row.AppliesTo)
	switch {
	case !possible:
	case row.Trigger == bases.BySDK && scope == "":
		// Early, because the SDK assigns some of these before the project's body.
		r.early = append(r.early, assign(row, change.Old))
	case row.Trigger == bases.BySDK || row.PerProject:
		r.late = append(r.late, assign(row, change.Old, scope))
	default:
		since := fmt.Sprintf("%d.%d", row.Since.Major, row.Since.Minor)
		r.late = append(r.late, assign(row, change.Old, scope, compare("_FrameworkVersion", "GreaterThanOrEquals", since)))
	}
}

// assign gives a property a value if nobody else has, and the further conditions hold.
func assign(row bases.Default, value string, conditions ...string) assignment {
	all := append([]string{fmt.Sprintf("'$(%s)' == '' and '$(%s)' != 'false'", row.Name, OptOut(row.Name))}, conditions...)
	all = slices.DeleteFunc(all, func(condition string) bool { return condition == "" })
	return assignment{row.Name, value, strings.Join(all, " and "), row.Description}
}

// scope is the condition for a project to be in scope, or "" if all are. It is not possible if none can be.
//
// MSBuild cannot tell the kinds that have no condition, so every project counts as being of them: a value for projects
// with embedded resources does no harm in one without, and one for projects that lack something is never risked.
func (r *rules) scope(scope bases.Scope) (condition string, possible bool) {
	var alternatives []string
	for _, terms := range scope.Alternatives() {
		if slices.ContainsFunc(terms, func(t bases.Term) bool { return t.Not && t.Kind.Condition() == "" }) {
			continue
		}
		var tests []string
		for _, term := range terms {
			if term.Kind.Condition() != "" {
				tests = append(tests, r.test(term))
			}
		}
		if tests == nil {
			return "", true
		}
		alternatives = append(alternatives, strings.Join(tests, " and "))
	}
	if len(alternatives) > 1 {
		return "((" + strings.Join(alternatives, ") or (") + "))", true
	}
	return strings.Join(alternatives, ""), alternatives != nil || scope.Alternatives() == nil
}

// test is the condition for one term. It also asks for the property that the condition reads.
func (r *rules) test(term bases.Term) string {
	property := "_BaseIs"
	for word := range strings.SplitSeq(string(term.Kind), "-") {
		property += strings.ToUpper(word[:1]) + word[1:]
	}
	if kind := (assignment{Name: property, Value: "true", Condition: term.Kind.Condition()}); !slices.Contains(r.kinds, kind) {
		r.kinds = append(r.kinds, kind)
	}
	if term.Not {
		return fmt.Sprintf("'$(%s)' != 'true'", property)
	}
	return fmt.Sprintf("'$(%s)' == 'true'", property)
}
