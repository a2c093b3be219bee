package check

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/xmldoc"
)

// tornState finds a property that the user's files read and later change, or read before the SDK's props give it its
// default, so that the reader is left with a value that the rest of the build does not see.
//
// It declines where the order is the point, as in a self-append, a set-if-empty or an import guard, and where the final
// value would have made no difference to the reader.
func tornState(b *build) (found []finding) {
	if !b.project.repository.options.TornState && !strings.EqualFold(strings.TrimSpace(b.Property("DetectTornState").Text), "true") {
		return nil
	}
	assignments, defaults := byName(b.assignments), byName(b.defaults)
	for _, read := range b.reads {
		if read.index > b.firstUnread && read.Value.Origin != msbuild.FromUser {
			continue // what could not be read may have set it
		}
		key := strings.ToLower(read.Name)
		change, ok := changeAfter(read, assignments[key])
		if !ok && len(assignments[key]) == 0 && read.Value.Text == "" {
			change, ok = changeAfter(read, defaults[key])
		}
		if ok && !guardsOwnProperty(read) && !isImportGuard(read, change) && !b.isReadTooEarly(read) && b.wouldDiffer(read, change) {
			found = append(found, b.tear(read, change))
		}
	}
	return found
}

// isProjectIdentity tells the defaults that people take to be there from the start. The SDK's other switches, such as
// Deterministic, are often read early on purpose, to learn whether the command line has set them.
func isProjectIdentity(name string) bool {
	return lists.IsOneOf(name, "Configuration", "Platform", "OutputType", "AssemblyName", "RootNamespace")
}

func byName(steps []step) map[string][]step {
	named := map[string][]step{}
	for _, s := range steps {
		key := strings.ToLower(s.Name)
		named[key] = append(named[key], s)
	}
	return named
}

// tear places a finding at the change or, if that is the SDK's, at the reader.
func (b *build) tear(read, change step) finding {
	name := change.Element.Name
	if change.Origin == msbuild.FromSDK {
		return finding{
			at: read.Element.Position(), subject: name, related: places(b.Project.Root),
			message: fmt.Sprintf("%s is still empty when %s uses it, unless the command line or a solution sets it. The SDK only later makes it %s.",
				name, describeReader(read), b.show(change.Value.Text)),
			remedy: fmt.Sprintf(`Give it a default before this line, with Condition="'$(%s)' == ''", or move the reader to Directory.Build.targets.`, name),
		}
	}
	return finding{
		at: change.Element.Position(), subject: line(read.Element), related: places(read.Element), property: name,
		message: fmt.Sprintf("%s becomes %s here, but %s at %s has already used it while it was %s.",
			name, b.show(change.Value.Text), describeReader(read), line(read.Element), b.show(read.Value.Text)),
		remedy: fmt.Sprintf("Set %s before it is read, or move the reader after this line: Directory.Build.targets follows the project's body.", name),
	}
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
	gaveTheSame := func(s step) bool { return s.Element == read.Element && sameText(atEnd, s.Value.Text) }
	return !slices.ContainsFunc(b.assignments, gaveTheSame) && b.isStillUsed(read, change)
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
