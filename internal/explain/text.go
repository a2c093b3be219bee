package explain

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"

	"dotnet-base/internal/report"
)

// lines collects output. Every line holds users' text, which must not act on a terminal.
type lines struct{ strings.Builder }

func (l *lines) add(format string, args ...any) {
	l.WriteString(report.SafeLine(fmt.Sprintf(format, args...)) + "\n")
}

// Text gives the value, its source, and then a row for each assignment.
func (h *History) Text() string {
	var out lines
	out.add("%s is %s", h.Property, h.Value.describe())
	if len(h.Assignments) == 0 {
		out.add("Nothing that was read sets it.")
	} else {
		out.add("%s", sourceSentence(h.Source))
		out.add("")
	}
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, a := range h.Assignments {
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\n", a.Outcome, a.Source, report.SafeLine(a.where()), report.SafeLine(a.detail()))
	}
	_ = table.Flush() // a strings.Builder takes every write
	if base := h.Base; base != nil {
		out.add("")
		out.add("Base %s, declared at %s, has %s.", base.Version, base.Declared, quoted(base.Value))
		for _, line := range []string{base.Description, base.URL} {
			if line != "" {
				out.add("  %s", line)
			}
		}
	}
	return out.String()
}

func sourceSentence(source string) string {
	return map[string]string{
		"unset": "Every assignment was skipped.", "reserved": "MSBuild itself defines it.",
		"environment": "It comes from the environment.", "global": "It comes from a global property.",
		"user": "It comes from your files.", "base": "It comes from the Base.", "type": "It comes from the Type.",
		"sdk": "It comes from the SDK.",
	}[source]
}

// where leaves out the line numbers of the model, which are not those of the SDK.
func (a Assignment) where() string {
	if a.Phase != "" || a.Place == nil {
		return cmp.Or(a.Phase, "-")
	}
	return a.Place.String()
}

func (a Assignment) detail() string {
	switch {
	case a.Outcome == Skipped:
		return quoted(a.Written) + ": " + whySkipped(a.Reason, a.Condition)
	case strings.Contains(a.Written, "$("):
		return a.Value.describe() + ", from " + quoted(a.Written)
	}
	return a.Value.describe()
}

func whySkipped(reason string, condition *Condition) string {
	if condition == nil {
		return reason
	}
	why := reason + ": " + condition.Text
	for i, read := range condition.Reads {
		joint := " and "
		if i == 0 {
			joint = ", where "
		}
		why += joint + read.Property + " is " + read.Value.describe()
	}
	return why
}

func (v Value) describe() string {
	if v.Text == nil {
		return "unknown: " + v.Unknown
	}
	return quoted(*v.Text)
}

// quoted shows line ends and tabs, and leaves the backslashes of a path as they are.
func quoted(text string) string { return strings.ReplaceAll(strconv.Quote(text), `\\`, `\`) }

// Text draws the tree, with the SDK's parts in brackets.
func (i *Imports) Text() string {
	var out lines
	out.add("%s", i.Project.Name)
	i.Project.drawChildren(&out, "")
	if len(i.Unreached) > 0 {
		out.add("")
		out.add("Never reached:")
	}
	for _, file := range i.Unreached {
		out.add("  %s: %s", file.Path, file.why())
	}
	return out.String()
}

func (u Unreached) why() string {
	if u.HiddenBy == "" {
		return "nothing imports it"
	}
	return "hidden by " + u.HiddenBy + ", which does not import it"
}

func (n *Node) drawChildren(out *lines, indent string) {
	for i, child := range n.Children {
		branch, below := "├─ ", "│  "
		if i == len(n.Children)-1 {
			branch, below = "└─ ", "   "
		}
		out.add("%s%s%s", indent, branch, child.label())
		child.drawChildren(out, indent+below)
	}
}

func (n *Node) label() string {
	switch {
	case n.Kind == Sdk || n.Kind == Phase:
		return "[" + n.Name + "]"
	case n.Kind == SkippedImport || n.Kind == UnreadImport:
		return fmt.Sprintf("%s  (%s: %s)", n.Name, n.Kind, whySkipped(n.Reason, n.Condition))
	case n.Kind == GeneratedFile:
		return n.Name + "  (generated)"
	case n.Hook != "" && !strings.HasPrefix(n.Hook, "Directory"):
		return n.Name + "  (through " + n.Hook + ")"
	}
	return n.Name
}
