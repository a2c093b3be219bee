package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/upgrade/plan"
)

const noValue = "(not set)"

// change is the rows of a plan that concern one property, which a report for people shows once. There are several if
// projects start from different versions, or if only some can be pinned. The weightiest handling comes first.
type change []plan.Default

func changes(r Repository) []change {
	order := []plan.Handling{plan.Pinned, plan.Accepted, plan.NotPinned, plan.Advice}
	rows := slices.SortedStableFunc(slices.Values(r.Defaults), func(a, b plan.Default) int {
		return slices.Index(order, a.Handling) - slices.Index(order, b.Handling)
	})
	byProperty := grouped(rows, func(row plan.Default) string { return row.Property })
	return mapped(byProperty, func(rows []plan.Default) change { return rows })
}

func (c change) property() string { return c[0].Property }

func (c change) isPinned() bool { return c[0].Handling == plan.Pinned }

func (c change) handling() string {
	isLetGo := func(row plan.Default) bool { return row.Handling == plan.Accepted || row.Handling == plan.NotPinned }
	if c.isPinned() && slices.ContainsFunc(c, isLetGo) {
		return "partly pinned"
	}
	return handling(c[0])
}

func handling(row plan.Default) string { return strings.ReplaceAll(string(row.Handling), "-", " ") }

func (c change) holdsBackSecurity() bool {
	return slices.ContainsFunc(c, func(row plan.Default) bool { return row.Security && row.Handling == plan.Pinned })
}

// securityMark is "" for a default that has no bearing on security.
func (c change) securityMark() string {
	switch {
	case c.holdsBackSecurity():
		return "holds back a security default"
	case slices.ContainsFunc(c, func(row plan.Default) bool { return row.Security }):
		return "security default"
	}
	return ""
}

// values are both "" for a change that is not one of value, such as a property that the SDK no longer reads.
func (c change) values(quote func(string) string) (old, current string) {
	var olds, news []string
	for _, row := range c {
		if row.Old != row.New {
			olds, news = append(olds, strings.Split(row.Old, ", ")...), append(news, row.New)
		}
	}
	list := func(values []string) string {
		return strings.Join(mapped(distinct(values), func(value string) string { return cmp.Or(quote(value), noValue) }), ", ")
	}
	return list(olds), list(news)
}

// arrow gives the values as "old -> new".
func (c change) arrow() string {
	old, current := c.values(verbatim)
	return joined(" -> ", old, current)
}

// meanings has one row for each description.
func (c change) meanings() []plan.Default {
	return mapped(grouped(c, func(row plan.Default) string { return row.Description }), first)
}

// outcomes has one row for each way in which the change is handled, with all the projects that it applies to.
func (c change) outcomes() []plan.Default {
	alike := grouped(c, func(row plan.Default) [2]string { return [2]string{string(row.Handling), row.Reason} })
	return mapped(alike, united)
}

// united is the first row, with the projects and files of all.
func united(rows []plan.Default) plan.Default {
	var projects, files []string
	for _, row := range rows {
		projects, files = append(projects, row.Projects...), append(files, row.PinnedIn...)
	}
	union := rows[0]
	union.Projects, union.PinnedIn = distinct(projects), distinct(files)
	return union
}

// reach says which projects a row concerns, and where it is pinned. It names up to limit, and counts more.
func reach(row plan.Default, limit int, quote func(string) string) string {
	few := func(preposition string, paths []string, noun string) string {
		switch {
		case len(paths) == 0:
			return ""
		case len(paths) > limit:
			return preposition + count(len(paths), noun)
		}
		return preposition + strings.Join(mapped(paths, quote), ", ")
	}
	if slices.Equal(row.PinnedIn, row.Projects) {
		return few("in ", row.Projects, "project")
	}
	return joined(", ", few("in ", row.PinnedIn, "file"), few("for ", row.Projects, "project"))
}

func summariseDefaults(r Repository) []string {
	all := changes(r)
	if len(all) == 0 {
		return nil
	}
	tallies := mapped(grouped(all, change.handling), func(alike []change) string { return number(len(alike)) + " " + alike[0].handling() })
	n := len(all)
	return append([]string{fmt.Sprintf("%s %s: %s.", count(n, "default"), verb(n, "changes", "change"), strings.Join(tallies, ", "))},
		summariseSecurity(all)...)
}

func summariseSecurity(all []change) []string {
	n := len(lists.Filter(all, change.holdsBackSecurity))
	if n == 0 {
		return nil
	}
	return []string{count(n, "pin") + verb(n, " holds back a security default.", " hold back security defaults.")}
}

func (t *textReport) defaults(r Repository) {
	if len(r.Defaults) > 0 {
		t.heading(plain, "Changed defaults")
	}
	for _, c := range changes(r) {
		verdict := span{yellow, bracketed(c.handling())}
		if c.isPinned() {
			verdict.style = green
		}
		t.line(1, span{bold, c.property() + ":"}, span{plain, c.arrow()}, verdict, span{red, bracketed(c.securityMark())})
		for _, row := range c.meanings() {
			t.line(3, span{plain, row.Description})
		}
		for _, row := range c.outcomes() {
			// Advice asks for no decision, and there is much of it.
			if row.Handling != plan.Advice || row.Reason != "" || t.Verbose {
				outcome := joined(" ", capitalised(handling(row)), reach(row, t.limit(2), verbatim))
				t.line(3, span{plain, joined(": ", outcome, row.Reason)})
			}
		}
		for _, url := range distinct(mapped(c, func(row plan.Default) string { return row.URL })) {
			t.line(3, span{faint, url})
		}
	}
}

// defaultsSections are the table of what was decided, and a folded one of advice. Names do not wrap, so with more
// columns than these a table would be wider than a comment.
func defaultsSections(r Repository) []*section {
	decided := &section{heading: "Changed defaults", noun: "default", open: tableHead("Default", "Handling", "What it means")}
	advice := &section{noun: "default", close: foldEnd}
	for _, c := range changes(r) {
		old, current := c.values(code)
		name := joined("<br>", code(c.property()), joined(" → ", old, current), warningSign(c))
		handled := mapped(c.outcomes(), func(row plan.Default) string {
			return joined(": ", joined(" ", "**"+handling(row)+"**", reach(row, 0, code)), prose(row.Reason))
		})
		s := decided
		if c[0].Handling == plan.Advice {
			s = advice
		}
		s.add(tableRow(name, joined("<br>", handled...), joined("<br>", mapped(c.meanings(), meaning)...)), 1)
	}
	advice.open = foldStart("Advice: "+count(len(advice.items), "default")+" for which a pin would do harm or nothing") + decided.open
	return underOneHeading(decided, advice)
}

func meaning(row plan.Default) string {
	return joined(" ", prose(row.Description), link("More", row.URL))
}

func warningSign(c change) string {
	if mark := c.securityMark(); mark != "" {
		return "⚠ " + mark
	}
	return ""
}
