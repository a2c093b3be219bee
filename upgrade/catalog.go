package upgrade

import (
	"slices"
	"sync"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/proof"
)

// catalog answers, once for all projects, what changes on the way to the target.
type catalog struct {
	set    *bases.Set
	to     bases.Version
	camera proof.Camera
	// perProject names the defaults that have one value for all frameworks of a project.
	perProject map[string]bool
	// inert are the target's defaults that do nothing outside the projects that they apply to.
	inert   []bases.Default
	changes sync.Map // bases.Version → []bases.Change
	// conditions lists each file's conditions on the framework.
	conditions sync.Map // *xmldoc.Document → []*xmldoc.Element
}

func newCatalog(set *bases.Set, target *bases.Base, to bases.Version) *catalog {
	c := &catalog{set: set, to: to, perProject: map[string]bool{}}
	c.inert = lists.Filter(target.Defaults, func(row bases.Default) bool { return row.Inert })
	c.camera.Watched = []string{"TargetFramework"}
	for _, base := range set.Bases() {
		for _, row := range base.Defaults {
			c.perProject[row.Name] = c.perProject[row.Name] || row.PerProject
			if !row.Advice && !slices.Contains(c.camera.Watched, row.Name) {
				c.camera.Watched = append(c.camera.Watched, row.Name)
			}
		}
	}
	return c
}

// since lists the changes from a version to the target. The slice is shared, so pointers into it identify a change.
func (c *catalog) since(from bases.Version) []bases.Change {
	known, ok := c.changes.Load(from)
	if !ok {
		known, _ = c.changes.LoadOrStore(from, c.set.Changes(from, c.to))
	}
	return known.([]bases.Change)
}
