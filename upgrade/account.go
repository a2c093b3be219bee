package upgrade

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"dotnet-base/diff"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

// frameworkProperties are what the SDK derives from the framework's name, and so differ in a successor by design.
var frameworkProperties = []string{"TargetFramework", "TargetFrameworkVersion", "TargetFrameworkMoniker", "_TargetFrameworkVersionWithoutV"}

// maxDifferences is how many differences in one build are traced to their causes. Nobody would review more.
const maxDifferences = 200

// account goes through what differs between a build and its predecessor. Each difference must trace back, through
// the user's own expressions, to something that was meant to change; it is then reported. Any other fails the proof.
func (e *examiner) account(b *build) {
	old := b.predecessor
	a := accounting{examiner: e, old: old, now: b, flips: flipped(old, b)}
	differences := a.setAsideIntended(diff.Compare(old.Properties, b.Properties))
	references := proof.CompareReferences(old.References, b.References)
	if count := len(differences) + len(references); count > maxDifferences {
		e.fail(b, fmt.Sprintf("%d of its properties and references would change", count))
		return
	}
	// One difference may cause another, in any order.
	for progress := true; progress; {
		before := len(differences)
		differences = slices.DeleteFunc(differences, a.explainProperty)
		progress = len(differences) < before
	}
	for _, difference := range differences {
		// With no cause in the user's files, this is the SDK adding what it adds for the new framework.
		if !difference.After.Amended || !a.isSuccessor() {
			e.fail(b, proof.Describe(difference))
		}
	}
	for _, difference := range references {
		if !a.explainReference(difference) {
			e.fail(b, difference.String())
		}
	}
	a.reportSilentFlips()
}

// accounting is the comparison of one build with its predecessor.
type accounting struct {
	*examiner
	old, now *build
	flips    []verdict
	// causes are the properties whose difference is intended or accounted for.
	causes []string
	// blamed are the elements that a remark points at.
	blamed []*xmldoc.Element
}

func (a *accounting) isSuccessor() bool { return a.old.Framework != a.now.Framework }

// isWidened reports whether the project has become a list. Its builds then know their framework from the start, so
// that a condition on it in Directory.Build.props can begin to hold.
func (a *accounting) isWidened() bool { return a.now.inner && !a.old.inner }

// setAsideIntended returns the differences that are neither the upgrade itself nor the business of the pins.
func (a *accounting) setAsideIntended(differences iter.Seq[diff.Difference]) []diff.Difference {
	var others []diff.Difference
	for d := range differences {
		name := d.Before.Name
		switch {
		case !d.Before.Explicit && d.After.Explicit && a.placements[name] != nil:
		case !d.Before.Explicit && !d.After.Explicit && (a.isSuccessor() || a.project.movesBase() || a.movesForProject(name)), a.feedsFramework(name):
			a.causes = append(a.causes, name)
		default:
			others = append(others, d)
		}
	}
	if a.isSuccessor() || a.isWidened() {
		a.causes = append(a.causes, frameworkProperties...)
	}
	return others
}

// movesForProject reports whether a default is settled for the project as a whole, so that a framework which stays
// gets it from the one that joins. It is reported, or pinned, for that one.
func (a *accounting) movesForProject(name string) bool {
	return len(a.project.successors) > 0 && a.catalog.perProject[name]
}

// feedsFramework reports whether a property is one that frameworks are made of, in this project or another.
func (a *accounting) feedsFramework(name string) bool {
	return a.frameworkSources[strings.ToLower(name)]
}

func (a *accounting) explainProperty(d diff.Difference) bool {
	name := d.Before.Name
	culprit := a.findCulprit(func(element *xmldoc.Element) bool {
		return element.Parent.Name == "PropertyGroup" && strings.EqualFold(element.Name, name)
	})
	if culprit == nil {
		return false
	}
	a.causes = append(a.causes, name)
	if a.onlyRenames(d.Before.Value, d.After.Value) {
		a.noteRenamed(culprit, name)
	} else {
		a.warn(culprit, proof.Describe(d))
	}
	return true
}

func (a *accounting) explainReference(d proof.ReferenceDifference) bool {
	reference := d.Either()
	culprit := a.findCulprit(func(element *xmldoc.Element) bool {
		names := element.AttrValue("Include") + element.AttrValue("Update") + element.AttrValue("Remove")
		return element.Parent.Name == "ItemGroup" &&
			(element.Name == reference.Type || element.Name == "PackageVersion") &&
			(strings.Contains(strings.ToLower(names), strings.ToLower(reference.Include)) || names == reference.Definition.AttrValue("Include"))
	})
	switch {
	case culprit == nil:
		return false
	case d.Before != nil && d.After != nil && a.onlyRenames(d.Before.String(), d.After.String()):
		a.noteRenamed(culprit, reference.Type+" "+reference.Include)
	default:
		a.warn(culprit, d.String())
	}
	return true
}

// findCulprit looks, among the elements that match, for one that a cause reaches: through its own markup, through a
// condition around it, or through a condition on an import. It returns the element that shows the cause.
func (a *accounting) findCulprit(matches func(*xmldoc.Element) bool) *xmldoc.Element {
	var candidates []*xmldoc.Element
	for _, file := range a.project.files {
		for element := range file.Root.Walk {
			if element.Parent != nil && matches(element) {
				candidates = append(candidates, element)
			}
		}
	}
	for _, flip := range a.flips {
		if slices.ContainsFunc(candidates, func(element *xmldoc.Element) bool { return slices.Contains(guardsOf(element), flip.element) }) {
			return flip.element
		}
	}
	for _, element := range candidates {
		if a.readsCause(element.Document.Text.Slice(element.Outer)) {
			return element
		}
		for _, guard := range guardsOf(element) {
			condition := guard.AttrValue("Condition")
			if !a.isWidened() {
				// A condition on the framework that has not flipped explains nothing.
				condition = strings.ReplaceAll(condition, "$(TargetFramework)", "")
			}
			if a.readsCause(condition) {
				return guard
			}
		}
	}
	return a.changedImport()
}

// guardsOf lists an element and all whose conditions decide whether it is reached.
func guardsOf(element *xmldoc.Element) []*xmldoc.Element {
	var guards []*xmldoc.Element
	for ; element != nil; element = element.Parent {
		if guards = append(guards, element); element.Name == "Choose" {
			guards = append(guards, element.Children...)
		}
	}
	return guards
}

// changedImport finds an import that a successor takes differently. It can change anything.
func (a *accounting) changedImport() *xmldoc.Element {
	for _, flip := range a.flips {
		if strings.HasPrefix(flip.element.Name, "Import") {
			return flip.element
		}
	}
	for _, file := range a.project.files {
		for element := range file.Root.Walk {
			if element.Name == "Import" && a.readsCause(element.AttrValue("Project")) {
				return element
			}
		}
	}
	return nil
}

func (a *accounting) readsCause(expression string) bool {
	return slices.ContainsFunc(propertiesIn(expression), func(name string) bool {
		return lists.IsOneOf(name, a.causes...)
	})
}

// onlyRenames reports whether a value differs just in the name of a framework, as a path does.
func (a *accounting) onlyRenames(old, now string) bool {
	return a.renamer().Replace(old) == a.renamer().Replace(now)
}

// newRenamer replaces the name and version of each framework that moves, in any project, with the target's.
func (u *upgrader) newRenamer() *strings.Replacer {
	moving := map[string]tfm.Version{}
	for _, p := range u.projects {
		for name := range p.successors {
			old := tfm.Parse(name)
			moving[strings.TrimSuffix(name, old.Suffix())] = old.Version
		}
	}
	var pairs []string
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(moving))) { // net8.0 before net8
		pairs = append(pairs, name, u.target.Framework, "v"+moving[name].Format(2), "v"+tfm.Parse(u.target.Framework).Version.Format(2))
	}
	return strings.NewReplacer(pairs...)
}

func (a *accounting) noteRenamed(at *xmldoc.Element, what string) {
	a.remark(at, plan.Finding{Rule: "follows-framework", Severity: plan.Note, Message: what + " holds the framework's name, and follows it."})
}

// reportSilentFlips reports the conditions that changed something the proof does not compare, such as a Compile item.
func (a *accounting) reportSilentFlips() {
	for _, flip := range a.flips {
		isRepeated := slices.Contains(a.blamed, flip.element)
		// What a flip does to properties and references has been compared, and is reported if it did anything.
		isCompared := flip.element.Name == "PropertyGroup" || flip.element.Parent != nil && flip.element.Parent.Name == "PropertyGroup"
		if a.isSuccessor() && !isRepeated && !isCompared && a.project.isConcernedBy(flip.element) {
			a.warn(flip.element, fmt.Sprintf("this condition is %t, where it was %t", !flip.holds, flip.holds))
		}
	}
}

func (a *accounting) warn(at *xmldoc.Element, what string) {
	subject := "After the upgrade"
	switch {
	case a.isSuccessor():
		subject = fmt.Sprintf("From %s to %s", a.old.Framework, a.now.Framework)
	case a.isWidened():
		subject = fmt.Sprintf("Now that %s lists several frameworks", a.project.name())
	}
	a.remark(at, plan.Finding{
		Rule: "differs-by-framework", Severity: plan.Warning, Message: fmt.Sprintf("%s, %s.", subject, what),
		Remedy: "It depends on the framework in a way that cannot be rewritten. Check that the new result is what you want.",
	})
}

func (a *accounting) remark(at *xmldoc.Element, finding plan.Finding) {
	a.blamed = append(a.blamed, at)
	position := at.Position()
	if condition := at.Attr("Condition"); condition != nil {
		position = at.Document.Position(condition.Outer.Start)
	}
	a.addRemark(position, finding)
}

func (e *examiner) addRemark(at diag.Position, finding plan.Finding) {
	if !slices.ContainsFunc(e.remarks, func(r remark) bool { return r.at == at && r.Message == finding.Message }) {
		e.remarks = append(e.remarks, remark{at, finding})
	}
}
