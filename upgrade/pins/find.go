package pins

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/draft"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// held is a pin, and the projects whose value it decides.
type held struct {
	pin.Placed
	group    pin.Group
	projects []string
	// importers are all the projects that read its file.
	importers []string
	// row is the Base's own word on the property, or nil if it has none.
	row      *bases.Change
	edited   bool
	released bool
}

// reading is what one project reads.
type reading struct {
	files   []*xmldoc.Document
	winners []*xmldoc.Element
}

func find(ctx context.Context, d *draft.Draft) ([]*held, error) {
	projects := d.Repository.Projects
	readings, err := survey.Map(ctx, projects, d.Step("Evaluating"), func(project string) (reading, error) { return read(d, project) })
	if err != nil {
		return nil, err
	}
	var found []*held
	byFile := map[*xmldoc.Document][]*held{}
	for i, project := range projects {
		for _, file := range readings[i].files {
			if _, seen := byFile[file]; !seen && d.Selects(project) {
				byFile[file] = pinsIn(d.Bases, file)
				found = append(found, byFile[file]...)
			}
		}
	}
	for i, project := range projects {
		for _, file := range readings[i].files {
			for _, h := range byFile[file] {
				h.importers = append(h.importers, project)
				if slices.Contains(readings[i].winners, h.Element) {
					h.projects = append(h.projects, d.Repository.Rel(project))
				}
			}
		}
	}
	return found, nil
}

func read(d *draft.Draft, project string) (reading, error) {
	var r reading
	builds, err := survey.Builds(d.Original.Evaluator, project)
	defer survey.Release(builds)
	// No upgrade has pinned anything for a project whose imports are missing.
	if err != nil && (!d.Selects(project) || errors.Is(err, msbuild.ErrMissingImport)) {
		return r, nil
	}
	for _, build := range builds {
		r.files = lists.AppendNew(r.files, build.Files...)
		for _, assignment := range build.UserAssignments() {
			if pin.IsPin(assignment) && build.Property(assignment.Name).Definition == assignment {
				r.winners = append(r.winners, assignment)
			}
		}
	}
	return r, err
}

func pinsIn(set *bases.Set, file *xmldoc.Document) []*held {
	var pins []*held
	for _, group := range pin.Groups(file) {
		changes := set.Changes(group.From, group.To)
		for _, placed := range group.Pins {
			h := &held{Placed: placed, group: group, edited: placed.IsEdited()}
			for _, change := range changes {
				if strings.EqualFold(change.Name, placed.Name) && !change.Advice && (h.row == nil || change.Description == placed.Description) {
					h.row = &change
				}
			}
			// Without its comment, only the Base can say whether the value is still the one that was pinned.
			if h.Comment == nil && h.row != nil {
				h.edited = !strings.EqualFold(h.Value, h.row.Old)
				h.New, h.Description, h.Security = h.row.Value, h.row.Description, h.row.Security
			}
			pins = append(pins, h)
		}
	}
	return pins
}

// list gives equal pins in several files one entry.
func list(d *draft.Draft, found []*held) {
	var entries []plan.Default
	for _, h := range found {
		entry := h.entry()
		i := slices.IndexFunc(entries, func(other plan.Default) bool { return compareEntries(entry, other) == 0 })
		if i < 0 {
			i, entries = len(entries), append(entries, entry)
		}
		entries[i].Projects = append(entries[i].Projects, h.projects...)
		entries[i].PinnedIn = append(entries[i].PinnedIn, d.Repository.Rel(h.Element.Document.Path))
		if expired := d.Bases.Expired(h.Name, h.Value, newestTarget(found)); expired != "" && !h.released {
			d.Report(h.Element.Position(), pin.Expired(h.Name, expired))
		}
	}
	slices.SortFunc(entries, compareEntries)
	for _, entry := range entries {
		entry.Projects, entry.PinnedIn = lists.SortedSet(entry.Projects), lists.SortedSet(entry.PinnedIn)
		d.AddDefault(entry)
	}
}

func (h *held) entry() plan.Default {
	entry := plan.Default{
		Property: h.Name, Old: h.Value, New: h.New, Handling: plan.Pinned, Security: h.Security, Description: h.Description,
		Reason: fmt.Sprintf("since the upgrade from %s to %s", h.group.From, h.group.To),
	}
	if h.group.From == (bases.Version{}) {
		entry.Reason = fmt.Sprintf("since adopting %s", h.group.To)
	}
	if h.row != nil {
		entry.URL = h.row.URL
	}
	if h.edited {
		entry.Reason += "; edited by hand, so it stays"
	}
	if h.released {
		entry.Handling = plan.Accepted
	}
	return entry
}

func compareEntries(a, b plan.Default) int {
	if a.Security != b.Security {
		if a.Security {
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(a.Property, b.Property), cmp.Compare(a.Old, b.Old), cmp.Compare(a.New, b.New), cmp.Compare(a.Reason, b.Reason))
}

// newestTarget is how far the repository is known to have come.
func newestTarget(found []*held) bases.Version {
	return slices.MaxFunc(found, func(a, b *held) int { return a.group.To.Compare(b.group.To) }).group.To
}
