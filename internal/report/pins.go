package report

// This file words the report of the pins command. Its defaults are not about to change but held back: Old is the
// pinned value, New the Base's, and Reason says since when. An accepted one is released.

import (
	"cmp"

	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

func (r *Report) isOfPins() bool { return r.Command == "pins" }

// pins lists those of one handling, security ones first. Equal pins of several repositories become one.
func (r Repository) pins(handling plan.Handling) []plan.Default {
	rows := lists.Filter(r.Defaults, func(row plan.Default) bool { return row.Handling == handling })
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

func pinValues(row plan.Default, quote func(string) string) string {
	return cmp.Or(quote(row.Old), noValue) + ", where the Base has " + cmp.Or(quote(row.New), noValue)
}

// pinOrigin leads up to the files that hold the pin.
func pinOrigin(row plan.Default) string {
	return joined(" ", "Pinned for", count(len(row.Projects), "project"), row.Reason) + ", in:"
}

func (t *textReport) pins(list pinList) {
	if len(list.pins) > 0 {
		t.heading(plain, list.heading)
	}
	for _, row := range list.pins {
		t.line(1, span{bold, row.Property + ":"}, span{plain, pinValues(row, verbatim)}, span{red, bracketed(change{row}.securityMark())})
		if row.Description != "" {
			t.line(3, span{plain, list.lead + ": " + row.Description})
		}
		t.line(3, span{plain, pinOrigin(row)})
		t.list(4, row.PinnedIn, maxMembers)
		t.line(3, span{faint, row.URL})
	}
}

func pinsSection(list pinList) *section {
	s := &section{heading: list.heading, noun: "pin"}
	s.open = tableHead("Pin", list.lead, "Where")
	for _, row := range list.pins {
		s.add(tableRow(
			joined("<br>", code(row.Property), pinValues(row, code), warningSign(change{row})),
			meaning(row),
			prose(pinOrigin(row))+" "+codeList(row.PinnedIn, maxMembers),
		), 1)
	}
	return s
}
