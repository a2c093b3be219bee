package explain

import (
	"fmt"
	"strconv"
	"strings"

	"dotnet-base/internal/report"
)

// lines collects output. Every line holds users' text, which must not act on a terminal.
type lines struct{ strings.Builder }

func (l *lines) add(format string, args ...any) {
	l.WriteString(report.SafeLine(fmt.Sprintf(format, args...)) + "\n")
}

func (l *lines) addFrameworks(frameworks []string) {
	if len(frameworks) > 0 {
		l.add("")
		l.add("This is the outer build of %s. For one of them, add -p TargetFramework=%s", strings.Join(frameworks, ", "), frameworks[0])
	}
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
	out.addFrameworks(i.Frameworks)
	return out.String()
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
