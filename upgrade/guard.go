package upgrade

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
)

// dimension is a property that tells builds apart, and that already has its value at the top of a file.
type dimension struct {
	property string
	of       func(*build) string
}

var (
	byExtension     = dimension{"MSBuildProjectExtension", func(b *build) string { return filepath.Ext(b.project.path) }}
	byNETSDK        = dimension{netSDKFlag, func(b *build) string { return flag(b.usesNETSDK) }}
	byWebSDK        = dimension{webSDKFlag, func(b *build) string { return flag(b.usesWebSDK) }}
	byProjectName   = dimension{"MSBuildProjectName", func(b *build) string { return b.project.name() }}
	byConfiguration = dimension{"Configuration", func(b *build) string { return b.Configuration }}
	// Only an inner build knows its framework before the project's body is read.
	byFramework = dimension{"TargetFramework", func(b *build) string {
		if b.inner {
			return b.Framework
		}
		return ""
	}}
)

// The SDKs set these two before they read Directory.Build.props. That is not established for the Razor and Blazor SDKs.
const (
	netSDKFlag = "UsingMicrosoftNETSdk"
	webSDKFlag = "UsingMicrosoftNETSdkWeb"
)

// flag is the value of a property that is either true or not set.
func flag(isSet bool) string {
	if isSet {
		return "true"
	}
	return ""
}

// guard is the condition of a pin: all of its clauses must hold.
type guard []clause

// clause holds if the property has one of the values or, with excludes, none of them.
type clause struct {
	dimension
	values   []string
	excludes bool
}

// separate builds a guard that admits all of wanted, trying the dimensions in order. It also returns those of
// unwanted that it cannot shut out.
func separate(wanted, unwanted []*build, dimensions ...dimension) (guard, []*build) {
	var g guard
	remaining := unwanted
	for _, d := range dimensions {
		if len(remaining) == 0 {
			break
		}
		admitted := valuesOf(wanted, d)
		isAdmitted := func(b *build) bool { return hasValue(admitted, d.of(b)) }
		shutOut := slices.DeleteFunc(slices.Clone(remaining), isAdmitted)
		if len(shutOut) == 0 {
			continue
		}
		remaining = lists.Filter(remaining, isAdmitted)
		// The shorter form wins. In a tie, a name reads better than "", and what a pin is for than what it is not for.
		c := clause{d, admitted, false}
		if excluded := valuesOf(shutOut, d); len(excluded) < len(admitted) || len(excluded) == len(admitted) && admitted[0] == "" {
			c = clause{d, excluded, true}
		}
		g = append(g, c)
	}
	if len(remaining) > 0 {
		return g, remaining
	}
	return g.shortened(unwanted), nil
}

// shortened drops the clauses that later ones have made needless.
func (g guard) shortened(unwanted []*build) guard {
	for i := len(g) - 2; i >= 0; i-- {
		if without := slices.Delete(slices.Clone(g), i, i+1); !slices.ContainsFunc(unwanted, without.admits) {
			g = without
		}
	}
	return g
}

// valuesOf lists the values in order. Like a condition, it ignores case.
func valuesOf(builds []*build, d dimension) []string {
	seen := map[string]bool{}
	for _, b := range builds {
		seen[d.of(b)] = true
	}
	values := slices.SortedFunc(maps.Keys(seen), func(a, b string) int { return cmp.Or(compareFolded(a, b), cmp.Compare(a, b)) })
	return slices.CompactFunc(values, strings.EqualFold)
}

func hasValue(sorted []string, value string) bool {
	_, found := slices.BinarySearchFunc(sorted, value, compareFolded)
	return found
}

func compareFolded(a, b string) int {
	if a == b {
		return 0
	}
	return strings.Compare(strings.ToLower(a), strings.ToLower(b))
}

func (g guard) admits(b *build) bool {
	for _, c := range g {
		if hasValue(c.values, c.of(b)) == c.excludes {
			return false
		}
	}
	return true
}

// comparisons is the length of the condition.
func (g guard) comparisons() int {
	count := 0
	for _, c := range g {
		count += len(c.values)
	}
	return count
}

func (g guard) String() string {
	clauses := make([]string, len(g))
	for i, c := range g {
		clauses[i] = compareWithAll(c.property, c.values, !c.excludes, plainStyle)
		if len(g) > 1 && len(c.values) > 1 && !c.excludes {
			clauses[i] = "(" + clauses[i] + ")"
		}
	}
	return strings.Join(clauses, " and ")
}

// compareWithAll is the condition that a property equals one of the values, or that it equals none.
func compareWithAll(property string, values []string, isEqual bool, style conditionStyle) string {
	operator, connective := "==", style.or
	if !isEqual {
		operator, connective = "!=", style.and
	}
	comparisons := make([]string, len(values))
	for i, value := range values {
		comparisons[i] = fmt.Sprintf("%[1]s$(%[2]s)%[1]s %[3]s %[1]s%[4]s%[1]s", style.quote, property, operator, msbuild.Escape(value))
	}
	return strings.Join(comparisons, " "+connective+" ")
}
