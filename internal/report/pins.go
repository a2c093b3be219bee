package report

// This file words the report of the pins command. Its defaults are not about to change but held back: Old is the
// pinned value, New the Base's, and Reason says since when. An accepted one is released.

import (
	"cmp"
	"fmt"

	"dotnet-base/upgrade/plan"
)

func (r *Report) isOfPins() bool { return r.Command == "pins" }

// pins lists those of one handling, security ones first. Equal pins of several repositories become one.
func (r Repository) pins(handling plan.Handling) []plan.Default {
	rows := filtered(r.Defaults, func(row plan.Default) bool { return row.Handling == handling })
	type identity struct{ property, old, current, since string }
	alike := grouped(rows, func(row plan.Default) identity { return identity{row.Property, row.Old, row.New, row.Reason} })
	return frontloaded(mapped(alike, united), func(row plan.Default) bool { return row.Security })
}

// pinCount counts properties, however many files pin each.
func (r Repository) pinCount(handling plan.Handling) int {
	return len(changes(Repository{Defaults: r.pins(handling)}))
}

func (r *Report) pinsVerdict(all Repository) string {
	switch {
	case all.Outcome == plan.Changes:
		extent := count(all.pinCount(plan.Accepted), "pin") + ", in " + count(len(all.Files), "file") + "."
		return r.tense("Would release ", "Released ") + extent
	case r.Mode != List:
		return "Nothing to release."
	}
	return heldBack(all)
}

func heldBack(r Repository) string {
	n := r.pinCount(plan.Pinned)
	if n == 0 {
		return "Nothing is held back."
	}
	return count(n, "default") + verb(n, " is", " are") + " held back."
}

// summarisePins follows the verdict.
func (r *Report) summarisePins(all Repository) []string {
	var sentences []string
	if n := all.pinCount(plan.Pinned); n > 0 && r.Mode != List {
		sentences = append(sentences, count(n, "pin")+verb(n, " stays.", " stay."))
	} else if len(r.Repositories) > 1 && r.Mode == List {
		sentences = append(sentences, heldBack(all))
	}
	return append(sentences, summariseSecurity(changes(all))...)
}

// pinList is a part of the report, with the words that lead up to what a pin's description says.
type pinList struct {
	heading, lead string
	pins          []plan.Default
}

func (r *Report) pinLists(all Repository) []pinList {
	return []pinList{
		{r.tense("To release", "Released"), "From now on", all.pins(plan.Accepted)},
		{"Held back", "If released", all.pins(plan.Pinned)},
	}
}

func (t *textReport) pins(list pinList) {
	if len(list.pins) > 0 {
		t.heading(plain, list.heading)
	}
	for _, row := range list.pins {
		values := cmp.Or(row.Old, noValue) + ", where the Base has " + cmp.Or(row.New, noValue)
		t.line(1, span{bold, row.Property + ":"}, span{plain, values}, span{red, bracketed(change{row}.securityMark())})
		if row.Description != "" {
			t.line(3, span{plain, list.lead + ": " + row.Description})
		}
		t.line(3, span{plain, fmt.Sprintf("Pinned for %s %s, in:", count(len(row.Projects), "project"), row.Reason)})
		t.list(4, row.PinnedIn, maxMembers)
		t.line(3, span{faint, row.URL})
	}
}

func pinsSection(list pinList) *section {
	s := &section{heading: list.heading, noun: "pin"}
	s.open = tableHead("Property", "Pinned at", "The Base has", "Since", "Where", list.lead)
	for _, row := range list.pins {
		where := codeList(row.PinnedIn, maxMembers) + ", for " + count(len(row.Projects), "project")
		s.add(tableRow(joined("<br>", code(row.Property), warningSign(change{row})),
			cmp.Or(code(row.Old), noValue), cmp.Or(code(row.New), noValue), prose(row.Reason), where, meaning(row)), 1)
	}
	return s
}
