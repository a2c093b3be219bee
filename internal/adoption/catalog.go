package adoption

import (
	"slices"
	"strings"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
)

const frameworkProperty = "TargetFramework"

// catalog is what one Base, and any Type, can supply.
type catalog struct {
	set *bases.Set
	// entries are in the order of a template: the Types' properties, the framework, then the Base's defaults.
	entries []*entry
	// levels are the bands from which SdkAnalysisLevel changes something.
	levels  []bases.Version
	changes sync.Map // bases.Version → []bases.Change, from there to the newest Base
}

// entry is a property that may be supplied.
type entry struct {
	bases.Change
	role role
	// values are those that it may be supplied with.
	values []string
}

type role int

const (
	ofType    role = iota
	framework      // the Base's TargetFramework
	ofBase         // a value of the Base's own
	heldBack       // the old value of what a later framework or SDK changes
)

// newCatalog takes the zero Version for a project that has only a Type.
func newCatalog(set *bases.Set, version bases.Version) (*catalog, error) {
	c := &catalog{set: set}
	for _, t := range set.Types() {
		for _, property := range t.Properties {
			c.add(bases.Change{Default: bases.Default{Name: property.Name}}, ofType, property.Value)
		}
	}
	if version == (bases.Version{}) {
		return c, nil
	}
	base, err := set.Base(version)
	if err != nil {
		return nil, err
	}
	c.addFramework(base)
	c.addDefaults(base)
	c.addLevel(version)
	return c, nil
}

func (c *catalog) addFramework(base *bases.Base) {
	change := bases.Change{Default: bases.Default{Name: frameworkProperty, Value: base.Framework}}
	c.add(change, framework, base.Framework)
	for _, t := range c.set.Types() {
		c.add(change, framework, base.Framework+t.Platform)
	}
}

func (c *catalog) addDefaults(base *bases.Base) {
	history := c.set.Changes(bases.Version{}, base.Version)
	for _, row := range base.Defaults {
		if row.Supply != bases.Never && row.Trigger != bases.ByAnalysisLevel {
			change := bases.Change{Default: row}
			if i := indexOfChange(history, row.Name); i >= 0 {
				change.Old = history[i].Old
			}
			c.add(change, ofBase, row.Value)
		}
	}
	for _, change := range c.set.Held(base.Version) {
		c.add(change, heldBack, change.Old)
	}
}

// addLevel adds SdkAnalysisLevel, which is the Base's band whether or not its file lists it.
func (c *catalog) addLevel(version bases.Version) {
	level := bases.Default{Name: "SdkAnalysisLevel", Trigger: bases.ByAnalysisLevel, ProjectOnly: true, PerProject: true}
	level.Description = "Some of the SDK's own checks go by this level."
	for _, base := range c.set.Bases() {
		for _, row := range base.Defaults {
			if row.Trigger == bases.ByAnalysisLevel && !row.Advice {
				c.levels = lists.AppendNew(c.levels, row.Since)
			}
		}
	}
	c.add(bases.Change{Default: level}, heldBack, c.set.AnalysisLevel(version).String())
}

func (c *catalog) add(change bases.Change, r role, value string) {
	e := c.find(change.Name)
	if e == nil {
		e = &entry{Change: change, role: r}
		c.entries = append(c.entries, e)
	}
	if e.role == r {
		e.values = lists.AppendNew(e.values, value)
	}
}

// find gives nil for a property that is never supplied.
func (c *catalog) find(name string) *entry {
	for _, e := range c.entries {
		if len(e.Name) == len(name) && strings.EqualFold(e.Name, name) {
			return e
		}
	}
	return nil
}

// isEarly reports whether the user's files see the value. Other defaults may arrive after the project's body.
func (e *entry) isEarly() bool {
	return e.role == ofType || e.role == framework || e.role == ofBase && e.AppliesTo.String() == ""
}

// impliedBy is the value that the SDK gives a property for the framework of a release, or "" if no Base says.
func (c *catalog) impliedBy(release bases.Version, name string) string {
	all := c.set.Bases()
	newest := all[len(all)-1]
	known, ok := c.changes.Load(release)
	if !ok {
		known, _ = c.changes.LoadOrStore(release, c.set.Changes(release, newest.Version))
	}
	if changes := known.([]bases.Change); indexOfChange(changes, name) >= 0 {
		return changes[indexOfChange(changes, name)].Old
	}
	for _, row := range newest.Defaults {
		if strings.EqualFold(row.Name, name) {
			return row.Value
		}
	}
	return ""
}

func indexOfChange(changes []bases.Change, name string) int {
	return slices.IndexFunc(changes, func(change bases.Change) bool { return strings.EqualFold(change.Name, name) })
}

// levelInForce is the last band, up to both a level and an SDK, that changes something.
func (c *catalog) levelInForce(level, sdk bases.Version) (inForce bases.Version) {
	for _, band := range c.levels {
		if band.Compare(level) <= 0 && band.Compare(sdk) <= 0 {
			inForce = later(inForce, band)
		}
	}
	return inForce
}

// suppliableNames lists every property that some Base or Type may assign.
func suppliableNames(set *bases.Set) []string {
	var names []string
	for _, base := range set.Bases() {
		c, _ := newCatalog(set, base.Version) // the Base exists
		for _, e := range c.entries {
			names = lists.AppendNew(names, e.Name)
		}
	}
	return names
}
