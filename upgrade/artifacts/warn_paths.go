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

// warnOfClimbing finds the paths that go on from one that is rewritten, after a cd or through a variable, and leave it.
func (c *conversion) warnOfClimbing(f *scannedFile, rewritten *textfile.Mention, from string) {
	old := rewritten.Resolve(from, len(rewritten.Segments))
	for _, word := range f.Words() {
		for _, m := range word.Paths {
			if !m.InComment && len(m.From) > 0 && ospath.Within(old, m.From[0]) && !ospath.Within(old, m.Resolve(m.From[0], len(m.Segments))) {
				c.warn(f.Position(m.Start), "old-path", m.Text+" climbs out of an output folder that has moved.", "Start it from the script's folder instead.")
			}
		}
	}
}

func (c *conversion) notePathStays(f *scannedFile, mention *textfile.Mention, p *project) {
	if p.stays != "" && f.Editable() && !mention.InComment && f.Path != p.path {
		c.note(f.Position(mention.Start), "path-stays", fmt.Sprintf("This path stays, since %s keeps its folders.", c.rel(p.path)))
	}
}

// noteWorkingFolder finds a launch configuration that runs a program from its project's folder, which held it.
func (c *conversion) noteWorkingFolder(f *scannedFile, program *textfile.Mention, p *project) {
	if f.Kind != textfile.VSCode || program.Word.Key != "program" {
		return
	}
	cwd := program.Word.Node.Parent.Get("cwd")
	for _, m := range f.Mentions() {
		if cwd != nil && m.Word.Node == cwd && len(m.From) > 0 && m.Resolve(m.From[0], len(m.Segments)) == p.dir() {
			c.note(f.Position(m.Start), "working-folder", "The program still starts in its project's folder, though it no longer lies under it.")
		}
	}
}

func (c *conversion) warnOfPath(f *scannedFile, mention *textfile.Mention, doubt string, likely ...string) {
	shown := make([]string, len(likely))
	for i, path := range likely {
		shown[i] = c.rel(path)
	}
	at, hint := f.Position(mention.Start), strings.Join(shown, " or ")
	if f.Kind == textfile.Prose || mention.InComment {
		c.note(at, "old-path-in-prose", fmt.Sprintf("%s names an old output folder. It is now likely %s.", mention.Text, hint))
		return
	}
	if f.copiesFromHost(mention) {
		f.image.needsFolder = true
	}
	c.warn(at, "old-path", fmt.Sprintf("%s names an old output folder. It is not rewritten: %s.", mention.Text, doubt),
		"The new path is likely "+hint+", from the repository's root.")
}

// warnOfLikeness reports a path that has the shape of classic output, but starts from a place that is not known.
func (c *conversion) warnOfLikeness(f *scannedFile, mention *textfile.Mention, folders *folderMap) {
	segments := mention.Segments
	i := classicFolderIn(segments)
	if i < 0 {
		return
	}
	p := c.projectInFolderNamed(segments[:i])
	if i == 0 && mention.Anchor == "" && mention.Stage == nil {
		p = c.nearestProject(f.Path)
	}
	if p != nil && !p.moves() && (i > 0 || f.Path == p.path) { // its folders may well be unknown
		c.notePathStays(f, mention, p)
		return
	}
	if c.isForeign(f, mention, i) {
		return
	}
	likely := []string{c.likelyPath(nil, textfile.Fold(segments[i].Text), segments[i+1:])}
	if p != nil {
		tail := *mention
		tail.Segments = segments[i:]
		if v, found, err := folders.resolveFrom(p.dir(), &tail, place{f.Path, mention.Start}); err == nil && found {
			if v.doubt == "" && v.target == "" {
				return
			}
			likely = v.likely
		}
	}
	c.warnOfPath(f, mention, "where it starts is not known", likely...)
}

// isForeign reports whether the first n segments are known to lead to a folder without a project, whose bin is its own.
// A path with a drive letter in source code is sample data.
func (c *conversion) isForeign(f *scannedFile, mention *textfile.Mention, n int) bool {
	if f.Kind == textfile.Source && len(mention.Anchor) == len(`C:\`) && mention.Anchor[1] == ':' {
		return true
	}
	if len(mention.From) == 0 || literalLength(mention.Segments) < n {
		return false
	}
	return mention.Stage != nil || f.Editable() && (mention.Exact || n > 0 && c.exists(mention.Resolve(mention.From[0], n)))
}

// classicFolderIn finds a bin or obj that is followed by what the classic layout puts there, or returns -1.
func classicFolderIn(segments []textfile.Segment) int {
	for i, segment := range segments[:len(segments)-1] {
		next, last := segments[i+1], textfile.Fold(segments[len(segments)-1].Text)
		isBuilt := lists.IsOneOf(filepath.Ext(last), ".dll", ".nupkg", ".snupkg") || hasFramework(segments[i+1:]) ||
			strings.Contains(textfile.Fold(next.Text), "config")
		if lists.IsOneOf(segment.Text, "bin", "obj") && (isConfiguration(next.Text) || last == "project.assets.json" ||
			isBuilt && (isPlaceholder(next) || isPlatform(next.Text))) {
			return i
		}
	}
	return -1
}

// projectInFolderNamed finds the one project whose folder has the name that the segments end in.
func (c *conversion) projectInFolderNamed(segments []textfile.Segment) *project {
	var found *project
	for _, p := range c.surveyed {
		if len(segments) > 0 && strings.EqualFold(filepath.Base(p.dir()), segments[len(segments)-1].Text) {
			if found != nil {
				return nil
			}
			found = p
		}
	}
	return found
}

// nearestProject finds a project in the folder of a file, or else in the nearest folder above it, or returns nil.
func (c *conversion) nearestProject(path string) *project {
	for _, folder := range c.foldersUp(filepath.Dir(path)) {
		if i := slices.IndexFunc(c.surveyed, func(p *project) bool { return p.dir() == folder }); i >= 0 {
			return c.surveyed[i]
		}
	}
	return nil
}
