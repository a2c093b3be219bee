package wiring

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/draft"
	"dotnet-base/internal/pin"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

const (
	// createdComment opens a file that Remove may delete again.
	createdComment = "Makes MSBuild obey the Base and Type attributes of the projects under this folder."
	propsAbove     = "$([MSBuild]::GetPathOfFileAbove('" + directoryProps + "', '" + thisFolder + "../'))"
)

// NewProps is the text of a Directory.Build.props for a folder that has none. Remove deletes such a file once it holds
// nothing more. MSBuild reads only the nearest, so it imports one that lies further up; under a condition, since that
// one may be outside the repository, where another clone lacks it.
func NewProps(stage draft.Stage, folder, lineEnd string, children ...xmldoc.Node) *rewrite.Text {
	if NearestProps(stage, folder) != "" {
		children = append(slices.Clip(children), importNode(propsAbove, propsAbove+" != ''"))
	}
	return rewrite.NewText(xmldoc.Render(xmldoc.Node{Comment: createdComment, Name: "Project", Children: children}, lineEnd))
}

// NearestProps is the Directory.Build.props at or above folder, or "".
func NearestProps(stage draft.Stage, folder string) string {
	for dir := range upwards(folder) {
		if isDir, exists := stage.Stat(filepath.Join(dir, directoryProps)); exists && !isDir {
			return filepath.Join(dir, directoryProps)
		}
	}
	return ""
}

// deleteIfSpent deletes a file that this tool created, once its wiring has gone. If the user has added to it, only
// the comment goes.
func (s *site) deleteIfSpent(f *file, now *xmldoc.Document) {
	if f.wires == (wires{}) || wiresOf(now) != (wires{}) {
		return
	}
	const opening = "<!-- " + createdComment + " -->"
	root := now.Root
	before := now.Text.Slice(rewrite.Span{End: root.Outer.Start})
	rest, isOurs := strings.CutPrefix(before, opening)
	rest = strings.TrimLeft(rest, "\r\n")
	isUsers := func(child *xmldoc.Element) bool { return child.AttrValue("Project") != propsAbove }
	isBare := rest == "" && len(root.Attrs) == 0 && len(root.Comments()) == 0 && !slices.ContainsFunc(root.Children, isUsers)
	switch {
	case isOurs && isBare, pin.HoldsOnlyItsComment(now):
		s.Delete(f.Path, dropsWiring)
	case isOurs:
		s.Edit(f.Path, dropsWiring, rewrite.Delete(rewrite.Span{End: len(before) - len(rest)}))
	}
}
