package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/textfile"
)

// warnOfSearches finds recursive searches for output that start above a project but beside the artifacts folder, such
// as src/**/*.nupkg. They name no old folder, and would quietly find nothing.
func (c *conversion) warnOfSearches(f *scannedFile) {
	if !f.holdsAny("nupkg", ".dll", ".exe", ".pdb", "project.assets.json", "**/bin", "**/obj") || !f.Editable() {
		return
	}
	for _, m := range f.Mentions() {
		wild := slices.IndexFunc(m.Segments, isWild)
		isRecursive := slices.ContainsFunc(m.Segments, func(s textfile.Segment) bool { return s.Text == "**" })
		if !isRecursive || m.InComment || len(m.From) == 0 || isLeftAlone(f.File, m) || classicFolderIn(m.Segments) >= 0 ||
			!namesOutput(m.Segments[len(m.Segments)-1].Text) {
			continue
		}
		// A project's own globs skip bin and obj.
		if start := m.Resolve(m.From[0], wild); f.Kind != textfile.MSBuild || start != filepath.Dir(f.Path) {
			c.warnOfSearch(f, m.Start, start)
		}
	}
	for _, line := range f.Commands() {
		if searchesForOutput(line) {
			c.warnOfSearch(f, line.Words[0].Start, c.searchedFolder(line))
		}
	}
}

func (c *conversion) warnOfSearch(f *scannedFile, offset int, start string) {
	if c.losesOutput(start) {
		c.warn(f.Position(offset), "old-search", fmt.Sprintf("This searches %s for build output, which no longer lies there.", c.rel(start)),
			"Search "+c.rel(c.folder)+" instead.")
	}
}

// losesOutput reports whether a folder holds a project that moves, and not the place that it moves to.
func (c *conversion) losesOutput(folder string) bool {
	return !ospath.Within(folder, c.folder) && c.holdsMover(folder)
}

func (c *conversion) holdsMover(folder string) bool {
	return slices.ContainsFunc(c.projects, func(p *project) bool { return p.moves() && ospath.Within(folder, p.path) })
}

func namesOutput(name string) bool {
	return lists.IsOneOf(filepath.Ext(name), ".nupkg", ".snupkg", ".dll", ".exe", ".pdb") || lists.IsOneOf(name, "bin", "obj", "project.assets.json")
}

func searchesForOutput(line *textfile.Command) bool {
	has := func(holds func(text string) bool) bool {
		return slices.ContainsFunc(line.Words[1:], func(word *textfile.Word) bool { return holds(word.Text) })
	}
	isRecursive := line.Program() == "find" || lists.IsOneOf(line.Program(), "get-childitem", "gci", "dir", "ls") &&
		has(func(text string) bool { return lists.IsOneOf(text, "-recurse", "-r", "/s") })
	return isRecursive && has(func(text string) bool { return namesOutput(text) && !strings.Contains(text, "**") })
}

// searchedFolder is the folder that a command names first, or "" if that is not known.
func (c *conversion) searchedFolder(line *textfile.Command) string {
	for _, word := range line.Words[1:] {
		for _, m := range word.Paths {
			literal := literalLength(m.Segments)
			switch {
			case lists.IsOneOf(word.Text, "/s", "/b"):
			case len(m.From) == 0 || literal < len(m.Segments) && m.Segments[literal].Variable:
				return ""
			default:
				return m.Resolve(m.From[0], literal)
			}
		}
	}
	return ""
}
