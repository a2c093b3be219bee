// Package pin writes and reads the labelled groups of properties that hold old defaults back.
//
// Pin groups are a stored format: what one release writes, every later one must read.
package pin

import (
	"fmt"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/upgrade/plan"
)

const (
	upgradeLabel = "These properties added on upgrade from "
	adoptLabel   = "These properties added on adopting "
	// A pin's comment opens with its value, so that a value which the user has edited since can be told from ours.
	keeps        = "Keeps "
	newValue     = " (new default: "
	securityMark = "Security: "
)

// Pin holds one property at its old value.
type Pin struct {
	Name, Value string
	// New is the default that it holds back.
	New         string
	Description string
	Security    bool
	Condition   string
}

// UpgradeLabel is the label of the group that an upgrade adds.
func UpgradeLabel(from, to bases.Version) string {
	return fmt.Sprintf("%s%s to %s", upgradeLabel, from, to)
}

// AdoptLabel is the label of the group that keeps a project as it was when it takes on a Base.
func AdoptLabel(base bases.Version) string { return adoptLabel + base.String() }

// Markup is a group of pins, to be put first in its file.
func Markup(label string, pins []Pin) xmldoc.Node {
	group := xmldoc.Node{Name: "PropertyGroup", Attrs: []xmldoc.Attr{{Name: "Label", Value: label}}}
	for _, pin := range pins {
		node := xmldoc.Node{Comment: pin.comment(), Name: pin.Name, Text: pin.Value}
		if pin.Condition != "" {
			node.Attrs = []xmldoc.Attr{{Name: "Condition", Value: pin.Condition}}
		}
		group.Children = append(group.Children, node)
	}
	return group
}

func (p Pin) comment() string {
	comment := keeps + p.Value + newValue + p.New + "). "
	if p.Security {
		comment += securityMark
	}
	return strings.TrimSpace(comment + p.Description)
}

// Group is a pin group in a file.
type Group struct {
	Element *xmldoc.Element
	// From is zero for a group that adopting a Base added.
	From, To bases.Version
	Pins     []Placed
}

// Placed is a pin in a file.
type Placed struct {
	Pin
	Element *xmldoc.Element
	// Comment is nil if the user has removed or rewritten it.
	Comment *xmldoc.Comment
	// written is the value that the comment records.
	written string
}

// IsEdited reports whether the value is not the one in the comment. Spaces do not count, since a comment has to put
// one between two hyphens.
func (p Placed) IsEdited() bool {
	return strings.ReplaceAll(p.Value, " ", "") != strings.ReplaceAll(p.written, " ", "")
}

// Groups finds the pin groups of a file.
func Groups(document *xmldoc.Document) []Group {
	var groups []Group
	for _, element := range document.Root.Children {
		if group, ok := readGroup(element); ok {
			groups = append(groups, group)
		}
	}
	return groups
}

// IsPin reports whether a property element stands in a pin group.
func IsPin(property *xmldoc.Element) bool {
	if property.Parent == nil || property.Parent.Name != "PropertyGroup" {
		return false
	}
	label := property.Parent.AttrValue("Label")
	return strings.HasPrefix(label, upgradeLabel) || strings.HasPrefix(label, adoptLabel)
}

func readGroup(element *xmldoc.Element) (Group, bool) {
	from, to, ok := readLabel(element)
	if !ok {
		return Group{}, false
	}
	group := Group{Element: element, From: from, To: to}
	for _, property := range element.Children {
		group.Pins = append(group.Pins, readPin(property))
	}
	return group, true
}

func readLabel(element *xmldoc.Element) (from, to bases.Version, ok bool) {
	if element.Name != "PropertyGroup" {
		return from, to, false
	}
	label := element.AttrValue("Label")
	if base, adopted := strings.CutPrefix(label, adoptLabel); adopted {
		to, err := bases.ParseVersion(base)
		return from, to, err == nil
	}
	versions, upgraded := strings.CutPrefix(label, upgradeLabel)
	if !upgraded {
		return from, to, false
	}
	first, second, _ := strings.Cut(versions, " to ")
	from, fromErr := bases.ParseVersion(first)
	to, toErr := bases.ParseVersion(second)
	return from, to, fromErr == nil && toErr == nil
}

func readPin(property *xmldoc.Element) Placed {
	placed := Placed{
		Pin:     Pin{Name: property.Name, Value: strings.TrimSpace(property.Value()), Condition: property.AttrValue("Condition")},
		Element: property,
	}
	comment, _ := property.LeadingComment()
	rest, opens := strings.CutPrefix(comment.Text, keeps)
	written, rest, hasNew := strings.Cut(rest, newValue)
	next, description, closes := strings.Cut(rest+" ", "). ")
	if opens && hasNew && closes {
		placed.Comment, placed.written, placed.New = &comment, written, next
		placed.Description, placed.Security = strings.CutPrefix(strings.TrimSpace(description), securityMark)
	}
	return placed
}

// newFileComment marks a file that exists only to carry pins.
const newFileComment = "Pins shared by the projects under this folder. Releasing the last one removes this file."

// NewFile is the root of a Directory.Build.props that is created to carry a group.
func NewFile(group xmldoc.Node) xmldoc.Node {
	return xmldoc.Node{Name: "Project", Children: []xmldoc.Node{{Comment: newFileComment}, group}}
}

// HoldsOnlyItsComment reports whether a file from NewFile has nothing left in it that anyone needs.
func HoldsOnlyItsComment(document *xmldoc.Document) bool {
	root, comments := document.Root, document.Root.Comments()
	return len(root.Attrs) == 0 && len(root.Children) == 0 && len(comments) == 1 && comments[0].Text == newFileComment
}

// Expired is the finding for a pin that has stopped working.
func Expired(property, reason string) plan.Finding {
	return plan.Finding{
		Rule: "expired-pin", Severity: plan.Warning,
		Message: fmt.Sprintf("The pin of %s no longer works. %s", property, reason),
		Remedy:  "Adapt the code, then run: dotnet base pins --release " + property,
	}
}
