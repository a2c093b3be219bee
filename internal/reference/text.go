package reference

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"dotnet-base/internal/report"
)

const (
	emptyValue = "(empty)"
	noSwitch   = "Changes that no property undoes"
)

// lines is text under construction. What it is given may come from any Base file, so each line is made safe.
type lines struct{ strings.Builder }

func (l *lines) add(format string, args ...any) {
	l.WriteString(strings.TrimRight(report.SafeLine(fmt.Sprintf(format, args...)), " ") + "\n")
}

// Text is the page for a terminal.
func (p *Page) Text() string {
	var out lines
	out.add("%s", p.title)
	for _, note := range p.notes {
		out.add("  %s", note)
	}
	for _, rows := range p.sections() {
		out.add("")
		out.add("Since %s", rows[0].Since)
		for _, row := range rows {
			row.addText(&out)
		}
	}
	for i, release := range p.breaks {
		if i == 0 {
			out.add("")
			out.add(noSwitch)
		}
		out.add("  %s", release.BreaksURL)
	}
	return out.String()
}

func (r Row) addText(out *lines) {
	value := cmp.Or(r.Value, emptyValue)
	if r.Old != nil {
		value = cmp.Or(*r.Old, emptyValue) + " -> " + value
	}
	out.add("  %s: %s  [%s]", r.Property, value, r.handling())
	for _, detail := range []string{r.Description, fmt.Sprintf("Applies to: %s. Trigger: %s.", r.reach(), r.Trigger), r.URL} {
		if detail != "" {
			out.add("      %s", detail)
		}
	}
}

// Text is the index for a terminal.
func (x *Index) Text() string {
	var cells lines
	cells.add("Bases")
	for _, base := range x.Bases {
		cells.add("  %s\t%s\t%s", base.Version, base.Framework, base.caveat())
	}
	cells.add("")
	cells.add("Types")
	for _, t := range x.Types {
		cells.add("  %s\t%s\t%s", t.Name, t.Sdk, strings.Join(t.settings, " "))
	}
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 3, ' ', 0)
	table.Write([]byte(cells.String())) // writing to memory cannot fail
	table.Flush()
	var out lines
	for line := range strings.Lines(aligned.String()) {
		out.add("%s", strings.TrimSuffix(line, "\n"))
	}
	return out.String()
}
