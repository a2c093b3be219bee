package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
)

func (c *conversion) warnOfUse(f *scannedFile, offset int) {
	c.warn(f.Position(offset), "folder-in-use", fmt.Sprintf("This already uses %s, which now holds the output of every build as well.", c.rel(c.folder)),
		"Check that it does not delete or ship that, or name another folder with --path.")
}

// warnOfSharedFolder finds scripts that already wipe, upload or search the artifacts folder.
func (c *conversion) warnOfSharedFolder(f *scannedFile) {
	if !f.holdsAny(textfile.Fold(filepath.Base(c.folder))) || !f.Editable() {
		return
	}
	for _, word := range f.Words() {
		for _, m := range word.Paths {
			if !m.InComment && c.takesWholeFolder(m) {
				c.warnOfUse(f, m.Start)
			}
		}
	}
}

// takesWholeFolder reports whether a path is the artifacts folder or one of the SDK's in it, or a pattern that
// reaches into those.
func (c *conversion) takesWholeFolder(m *textfile.Mention) bool {
	word := m.Word
	isLabel := lists.IsOneOf(word.Key, "name", "artifact", "artifactName", "id", "displayName", "job", "stage", "needs", "label")
	if isLabel || lists.IsOneOf(word.Key, pathProperty, "PackageOutputPath") {
		return false
	}
	if word.Command != nil && (lists.IsOneOf(word.Command.Program(), "echo", "write-host", "write-output", "test-path", "mkdir") || isBuildCommand(word.Command)) {
		return false
	}
	count := len(m.Segments)
	for n, segment := range m.Segments {
		if segment.Text == "**" || segment.Text == "*" {
			count = n
			break
		}
	}
	taken := append(c.sdkFolders(), c.folder)
	return count > 0 && slices.ContainsFunc(m.From, func(from string) bool { return lists.IsOneOf(m.Resolve(from, count), taken...) })
}

var (
	wipes         = pattern(`(?i)clean|delete|rmtree`)
	stringLiteral = pattern(`"[^"]*"`)
)

// warnOfBuildCode finds the lines of a Cake, Nuke or other build program that name the artifacts folder, or wipe
// something that is called after it.
func (c *conversion) warnOfBuildCode(f *scannedFile) {
	name := textfile.Fold(filepath.Base(c.folder))
	top, _, _ := strings.Cut(c.rel(f.Path), "/")
	isBuildCode := lists.IsOneOf(filepath.Ext(f.Path), ".cake", ".csx", ".fsx") || lists.IsOneOf(strings.Trim(top, "._"), "build", "eng", "nuke", "scripts")
	if !isBuildCode || !f.holdsAny(name) {
		return
	}
	isFolder := func(literal string) bool { return strings.Trim(literal, `"./\`) == strings.Trim(name, ".") }
	offset := 0
	for line := range strings.Lines(f.folded) {
		at := strings.Index(line, name)
		if at >= 0 && !f.InComment(offset+at) && (wipes().MatchString(line) || slices.ContainsFunc(stringLiteral().FindAllString(line, -1), isFolder)) {
			c.warnOfUse(f, offset+at)
		}
		offset += len(line)
	}
}
