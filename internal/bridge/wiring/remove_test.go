package wiring_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dotnet-base/internal/cases"
)

var baseAttribute = regexp.MustCompile(` Base="\w+"`)

func withoutBases(contents files) files {
	stripped := files{}
	for path, content := range contents {
		stripped[path] = baseAttribute.ReplaceAllString(content, "")
	}
	return stripped
}

// drawFile draws a file as people lay them out.
func drawFile(t *rapid.T, attributes string, first ...string) string {
	children := append(first, rapid.SliceOfN(rapid.SampledFrom([]string{pins, group("<A>1</A>"), "  <!-- Why. -->\n", "\n"}), 0, 4).Draw(t, "children")...)
	attributes += rapid.SampledFrom([]string{"", ` Base="8"`, ` Base="10"`}).Draw(t, "base")
	text := rapid.SampledFrom([]string{"", "\uFEFF", "<?xml version=\"1.0\"?>\n<!-- Licence -->\n"}).Draw(t, "start") +
		"<Project" + attributes + ">\n" + strings.Join(rapid.Permutation(children).Draw(t, "order"), "") + "</Project>"
	return strings.NewReplacer(
		"\n", rapid.SampledFrom([]string{"\n", "\r\n"}).Draw(t, "line end"),
		"  ", rapid.SampledFrom([]string{"  ", "\t", "    "}).Draw(t, "indent"),
	).Replace(text)
}

func TestRemoveGivesBackTheBytes(t *testing.T) {
	cases.Property(t, 60, func(r *rapid.T) {
		const attribute = ` Sdk="Microsoft.NET.Sdk"`
		before := files{"src/A/A.csproj": drawFile(r, attribute), "B/B.csproj": drawFile(r, attribute), "Common.props": drawFile(r, "")}
		if rapid.Bool().Draw(r, "outer") {
			before["Directory.Build.props"] = drawFile(r, "", importsCommon)
		}
		if rapid.Bool().Draw(r, "nested") {
			before["src/Directory.Build.props"] = drawFile(r, "", strings.Replace(importsCommon, "Common", "../Common", 1))
		}
		root := cases.Lay(t, before)
		install(t, root)
		write(t, root, withoutBases(usersFiles(t, root)))
		remove(t, root)
		expectFiles(t, cases.Read(t, root), withoutBases(before))
	})
}

func TestRemoveKeepsWhatIsStillNeeded(t *testing.T) {
	root := cases.Lay(t, files{"a/A.csproj": declaring, "b/B.csproj": plain, "b/Directory.Build.props": element(`Base="9"`)})
	install(t, root)
	want := cases.Read(t, root)
	write(t, root, withoutBases(files{"b/Directory.Build.props": want["b/Directory.Build.props"]}))
	remove(t, root)
	expectFiles(t, cases.Read(t, root), merged(want, files{"b/Directory.Build.props": emptyProps}))
}

func TestRemoveLosesNothingOfTheUsers(t *testing.T) {
	added := group("<A>1</A>")
	root := bridged(t, files{
		"src/A/A.csproj": plain, "Directory.Build.props": createdComment + element("", importsRoot, added),
		".base/notes.txt": "mine", ".base/Base.props": emptyProps,
	})
	expect(t, findings(remove(t, root)), "edited-bridge .base/Base.props:0")
	expectFiles(t, cases.Read(t, root), files{"src/A/A.csproj": plain, "Directory.Build.props": element("", added), ".base/notes.txt": "mine"})
}

func TestRemoveDeletesAFileThatImportsItsParent(t *testing.T) {
	root := filepath.Join(cases.Lay(t, files{"Directory.Build.props": emptyProps, "repo/.git/HEAD": "", "repo/A.csproj": declaring}), "repo")
	install(t, root)
	write(t, root, files{"A.csproj": plain})
	remove(t, root)
	expectFiles(t, cases.Read(t, root), files{"A.csproj": plain})
}
