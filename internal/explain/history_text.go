package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"dotnet-base/internal/report"
)

// Text gives the value, its source, and then a row for each assignment. Unless verbose, it leaves out the skipped
// branches of the SDK and the bridge that have no bearing on the value.
func (h *History) Text(verbose bool) string {
	var out lines
	out.add("%s is %s", h.Property, h.Value.describe())
	out.add("%s", h.sourceSentence())
	shown := h.Assignments
	if !verbose {
		shown = slices.DeleteFunc(slices.Clone(shown), h.isBesideThePoint)
	}
	out.addRows(shown)
	if left := len(h.Assignments) - len(shown); left > 0 {
		out.add("")
		out.add("--verbose shows %d more, skipped in the SDK or the bridge.", left)
	}
	if kind := h.Type; kind != nil {
		out.add("")
		out.add("Type %s, declared at %s, has %s.", kind.Name, kind.Declared, quoted(kind.Value))
	}
	if h.Base != nil {
		out.addBase(h.Base)
	}
	out.addFrameworks(h.Frameworks)
	return out.String()
}

func (h *History) sourceSentence() string {
	isUsersPart := func(a Assignment) bool { return a.Outcome == Extended && a.Source == "user" }
	switch {
	case len(h.Assignments) == 0:
		return "Nothing that was read sets it."
	case h.Source == "sdk" && slices.ContainsFunc(h.Assignments, isUsersPart):
		return "It comes from your files, and the SDK builds on it."
	}
	return map[string]string{
		"unset": "Every assignment was skipped.", "reserved": "MSBuild itself defines it.",
		"environment": "It comes from the environment.", "global": "It comes from a global property.",
		"user": "It comes from your files.", "base": "It comes from the Base.", "type": "It comes from the Type.",
		"sdk": "It comes from the SDK.",
	}[h.Source]
}

// isBesideThePoint keeps all that is the user's. Of the bridge, it keeps what says why the declared Base or Type
// gave no value; a skipped group is another's. Of the SDK, it keeps the defaults that gave way or might have applied.
func (h *History) isBesideThePoint(a Assignment) bool {
	switch {
	case a.Outcome != Skipped || a.Source == "user" || a.Condition == nil:
		return false
	case a.Source != "sdk":
		hasRun := func(other Assignment) bool { return other.Source == a.Source && other.Outcome != Skipped }
		return *a.Condition.Place != *a.Place || slices.ContainsFunc(h.Assignments, hasRun)
	case h.Source == "unset":
		return false
	}
	gaveWay := slices.ContainsFunc(a.Condition.Reads, func(read Read) bool { return strings.EqualFold(read.Property, h.Property) })
	return h.Source == "sdk" || !gaveWay
}

// addRows lines up the assignments, with why one was skipped on a line below it.
func (l *lines) addRows(assignments []Assignment) {
	var outcome, source, where int
	for _, a := range assignments {
		outcome, source = max(outcome, len(a.Outcome)), max(source, len(a.Source))
		where = max(where, utf8.RuneCountInString(a.where()))
	}
	for i, a := range assignments {
		if i == 0 {
			l.add("")
		}
		l.add("  %-*s  %-*s  %-*s  %s", outcome, a.Outcome, source, a.Source, where, a.where(), a.detail())
		if a.Outcome == Skipped {
			l.add("  %*s  %s", outcome, "", whySkipped(a.Reason, a.Condition))
		}
	}
}

// where leaves out the line numbers of the model, which are not those of the SDK.
func (a Assignment) where() string {
	if a.Phase != "" || a.Place == nil {
		return cmp.Or(a.Phase, "-")
	}
	return report.SafeLine(a.Place.String())
}

func (a Assignment) detail() string {
	switch {
	case a.Outcome == Skipped, a.Outcome == Undecided && a.Text == nil && a.Place != nil:
		return quoted(a.Written)
	case strings.Contains(a.Written, "$("):
		return a.Value.describe() + ", from " + quoted(a.Written)
	}
	return a.Value.describe()
}

func (l *lines) addBase(base *BaseDefault) {
	says := fmt.Sprintf(map[Role]string{
		Supplies: "has %s.",
		Leaves:   "leaves it to the SDK or the runtime, whose default in that release is %s.",
		Holds:    "keeps it at %s, which holds back a later change:",
	}[base.Role], quoted(base.Value))
	l.add("")
	l.add("Base %s, declared at %s, %s", base.Version, base.Declared, says)
	for _, line := range []string{base.Description, base.URL} {
		if line != "" {
			l.add("  %s", line)
		}
	}
}
