package check

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
)

// tornState finds a property that the user's files read and later change, so that the reader is left with a value
// that the rest of the build does not see.
//
// It declines where the order is the point, as in a self-append, a set-if-empty or an import guard, and where the final
// value would have made no difference to the reader.
func tornState(b *build) (found []finding) {
	if !b.project.repository.options.TornState && !strings.EqualFold(strings.TrimSpace(b.Property("DetectTornState").Text), "true") {
		return nil
	}
	assignments := map[string][]step{}
	for _, assignment := range b.assignments {
		key := strings.ToLower(assignment.Name)
		assignments[key] = append(assignments[key], assignment)
	}
	for _, read := range b.reads {
		change, ok := changeAfter(read, assignments[strings.ToLower(read.Name)])
		if !ok || guardsOwnProperty(read) || isImportGuard(read, change) || b.isReadTooEarly(read) || !b.wouldDiffer(read, change) {
			continue
		}
		found = append(found, finding{
			at: change.Element.Position(), subject: line(read.Element), related: places(read.Element),
			message: fmt.Sprintf("%s becomes %s here, but %s at %s has already used it while it was %s.",
				change.Element.Name, show(change.Value.Text), describeReader(read), line(read.Element), show(read.Value.Text)),
			remedy: fmt.Sprintf("Set %s before it is read, or move the reader after this line: Directory.Build.targets follows the project's body.",
				change.Element.Name),
		})
	}
	return found
}

// changeAfter finds the first assignment that changes what was read, unless a later one changes it back.
func changeAfter(read step, assignments []step) (step, bool) {
	differs := func(s step) bool {
		return s.index > read.index && s.Value.Unknown == nil && s.Value.Text != read.Value.Text
	}
	if read.Value.Unknown != nil || len(assignments) == 0 || !differs(assignments[len(assignments)-1]) {
		return step{}, false
	}
	return assignments[slices.IndexFunc(assignments, differs)], true
}

// isImportGuard reports whether the read decided on an import, and the imported file makes the change.
func isImportGuard(read, change step) bool {
	return slices.ContainsFunc(change.imports, func(via *xmldoc.Element) bool {
		return via != nil && (via == read.Element || via.Parent == read.Element)
	})
}

// wouldDiffer reports whether the reader would have come out otherwise with the final values, and that matters.
func (b *build) wouldDiffer(read, change step) bool {
	if read.InCondition {
		return b.turnsOutOtherwise(read.Element)
	}
	if !isProperty(read.Element) {
		return true // the path of an Import
	}
	final := b.Property(read.Element.Name)
	atEnd, unknown, err := b.Expand(read.Element.Value(), read.Element.Document)
	if err != nil || unknown != nil || final.Unknown != nil || sameText(atEnd, final.Text) {
		return false
	}
	return b.isStillUsed(read, change)
}

// sameText ignores the slashes that MSBuild turns in a value that looks like a path.
func sameText(a, b string) bool {
	return strings.ReplaceAll(a, `\`, "/") == strings.ReplaceAll(b, `\`, "/")
}

// isStillUsed reports whether the value that a reader derived lives on. It does not if it is replaced unread, or only
// saves the old value for the change itself, which is a self-append in two steps.
func (b *build) isStillUsed(read, change step) bool {
	isDerived := func(s step) bool { return s.index > read.index && strings.EqualFold(s.Name, read.Element.Name) }
	replacedAt := len(b.Trace)
	if i := slices.IndexFunc(b.assignments, func(s step) bool { return isDerived(s) && s.Element != read.Element }); i >= 0 {
		replacedAt = b.assignments[i].index
	}
	used := replacedAt == len(b.Trace)
	for _, use := range b.reads {
		if isDerived(use) && use.index < replacedAt && use.Element != read.Element {
			if use.Element == change.Element {
				return false
			}
			used = true
		}
	}
	return used
}

func describeReader(read step) string {
	if read.InCondition {
		return "the condition on " + read.Element.Name
	}
	return read.Element.Name
}
