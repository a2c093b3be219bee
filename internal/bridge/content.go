package bridge

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
)

// content is what the templates are filled with.
type content struct {
	Types []*bases.Type
	Sdks  []sdk
	Bases []base
	// Early goes into Base.props; Kinds and Late go into Base.targets.
	Early, Kinds, Late []group
}

type sdk struct {
	Name   string
	Marker string // the property that is true once the SDK is imported
}

type base struct {
	*bases.Base
	Bands string        // a pattern for the bands that can use it
	Level bases.Version // the SdkAnalysisLevel of its own band
}

// group is the assignments that a run of consecutive Bases has in common.
type group struct {
	Condition   string
	Assignments []assignment
}

type assignment struct{ Name, Value, Condition, Comment string }

func contentOf(set *bases.Set) content {
	c := content{Types: set.Types()}
	for _, t := range c.Types {
		// Only the SDKs that ship with .NET are known to announce themselves.
		s := sdk{t.Sdk, "Using" + strings.ReplaceAll(t.Sdk, ".", "")}
		if strings.HasPrefix(t.Sdk, "Microsoft.NET.Sdk") && !slices.Contains(c.Sdks, s) {
			c.Sdks = append(c.Sdks, s)
		}
	}
	var early, kinds, late [][]assignment
	for _, b := range set.Bases() {
		v := b.Version
		pattern := fmt.Sprintf("^%d[.]%d[.][%d-9]00$", v.Major, v.Minor, v.Band/100)
		c.Bases = append(c.Bases, base{b, pattern, set.AnalysisLevel(v)})
		r := rulesOf(set, b)
		early, kinds, late = append(early, r.early), append(kinds, r.kinds), append(late, r.late)
	}
	c.Early, c.Kinds, c.Late = c.share(early), c.share(kinds), c.share(late)
	return c
}

// share takes the assignments of each Base, and writes each one once for a run of Bases that all make it.
func (c content) share(perBase [][]assignment) []group {
	var groups []group
	for first, assignments := range perBase {
		runs := make([][]assignment, len(perBase)) // by their last Base
		for _, a := range assignments {
			if first > 0 && slices.Contains(perBase[first-1], a) {
				continue
			}
			last := first
			for last+1 < len(perBase) && slices.Contains(perBase[last+1], a) {
				last++
			}
			runs[last] = append(runs[last], a)
		}
		for last, run := range runs {
			if run != nil {
				groups = append(groups, group{c.among(first, last), run})
			}
		}
	}
	return groups
}

// among is the condition that the project's Base is one of a run.
func (c content) among(first, last int) string {
	if first == last {
		return fmt.Sprintf("'$(_Base)' == '%s'", c.Bases[first].Version)
	}
	condition := "'$(_Base)' != ''"
	if first > 0 {
		condition += " and " + compare("_Base", "GreaterThanOrEquals", c.Bases[first].Version.String())
	}
	if last+1 < len(c.Bases) {
		condition += " and " + compare("_Base", "LessThan", c.Bases[last+1].Version.String())
	}
	return condition
}

func compare(property, relation, version string) string {
	return fmt.Sprintf("$([MSBuild]::Version%s('$(%s)', '%s'))", relation, property, version)
}
