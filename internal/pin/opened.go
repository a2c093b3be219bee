package pin

import (
	"slices"
	"strings"

	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// A root such as <Project Sdk="…" /> has to be opened to take a group. The group then says how the tag ended, since
// nothing else could tell that once the pins are released.
const endingComment = "Without pins, the Project tag ends in "

var endings = []string{" />", "/>", "></Project>"}

// Prepend is the edit that opens a file with a group.
func Prepend(root *xmldoc.Element, group xmldoc.Node) rewrite.Edit {
	if ending := root.Document.Text.Slice(root.AfterAttrs()); slices.Contains(endings, ending) {
		group.Children = append(slices.Clip(group.Children), xmldoc.Node{Comment: endingComment + `"` + ending + `".`})
	}
	return root.Prepend(group)
}

// Ending is how the tag ended, if Prepend has left that in the group.
func (g Group) Ending() (ending string, found bool) {
	for _, comment := range g.Element.Comments() {
		quoted, found := strings.CutPrefix(comment.Text, endingComment)
		if ending := strings.Trim(quoted, `".`); found && slices.Contains(endings, ending) {
			return ending, true
		}
	}
	return "", false
}
