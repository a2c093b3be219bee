package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/internal/tfm"
)

// warnOfClimbing finds a script that changes into an output folder and later leaves it by a relative path.
func (c *conversion) warnOfClimbing(f *textfile.File, destination *textfile.Mention) {
	old := destination.Resolve(destination.From[0], len(destination.Segments))
	for _, word := range f.Words() {
		for _, m := range word.Paths {
			if m.Start > destination.Start && len(m.From) > 0 && within(old, m.From[0]) && len(m.Segments) > 0 && m.Segments[0].Text == ".." {
				c.warn(f.Position(m.Start), "old-path", m.Text+" climbs out of an output folder that has moved.", "start it from the script's folder instead")
			}
		}
	}
}

const mostExamples = 2

func (c *conversion) warnOfPath(f *textfile.File, mention *textfile.Mention, doubt string, likely []string) {
	var shown []string
	for _, path := range likely[:min(len(likely), mostExamples)] {
		shown = append(shown, c.rel(path))
	}
	if len(likely) > mostExamples {
		shown = append(shown, "the like")
	}
	message := fmt.Sprintf("%s names an old output folder. It is not rewritten: %s.", mention.Text, doubt)
	if f.Kind == textfile.Prose || mention.InComment {
		c.note(f.Position(mention.Start), "old-path-in-prose",
			fmt.Sprintf("%s names an old output folder. It is now likely %s.", mention.Text, strings.Join(shown, " or ")))
		return
	}
	c.warn(f.Position(mention.Start), "old-path", message, "from the repository's root, the new path is likely "+strings.Join(shown, " or "))
}

// warnOfLikeness reports a path that has the shape of classic output, but starts from a place that is not known.
func (c *conversion) warnOfLikeness(f *textfile.File, mention *textfile.Mention, folders *folderMap) {
	segments := mention.Segments
	i := classicFolderIn(segments)
	if i < 0 || mention.Stage != nil && len(mention.From) > 0 && !slices.ContainsFunc(segments[:i], isWild) {
		return
	}
	if !slices.ContainsFunc(segments[:i], isWild) && len(mention.From) > 0 {
		// A folder that is there and holds no project has a bin of its own.
		if owner := mention.Resolve(mention.From[0], i); f.Editable() && (mention.Exact || i > 0 && c.exists(owner)) {
			return
		}
	}
	likely := []string{filepath.Join(c.folder, textfile.Fold(segments[i].Text), "PROJECT", "CONFIGURATION[_FRAMEWORK]")}
	if namesPackages(segments[len(segments)-1:]) {
		likely = []string{filepath.Join(c.folder, "package", "CONFIGURATION", segments[len(segments)-1].Text)}
	} else if isOneOf("publish", strings.Split(filepath.ToSlash(joined(segments[i:])), "/")...) {
		likely = []string{filepath.Join(c.folder, "publish", "PROJECT", "CONFIGURATION[_FRAMEWORK]")}
	}
	if p := c.projectInFolderNamed(segments[:i]); p != nil {
		tail := *mention
		tail.Segments = segments[i:]
		v, found, err := folders.resolveFrom(p.dir(), &tail, place{f.Path, mention.Start})
		if err == nil && found && v.doubt == "" && v.target == "" {
			return
		} else if err == nil && found {
			likely = v.likely
		}
	}
	c.warnOfPath(f, mention, "where it starts is not known", likely)
}

// classicFolderIn finds a bin or obj that is followed by what the classic layout puts there, or returns -1.
func classicFolderIn(segments []textfile.Segment) int {
	for i, segment := range segments[:len(segments)-1] {
		next, last := segments[i+1], textfile.Fold(segments[len(segments)-1].Text)
		isBuilt := isOneOf(filepath.Ext(last), ".dll", ".nupkg", ".snupkg") || hasFramework(segments[i+1:]) ||
			strings.Contains(textfile.Fold(next.Text), "config")
		if isOneOf(segment.Text, "bin", "obj") && (isConfiguration(next.Text) || last == "project.assets.json" ||
			isBuilt && (isWild(next) || isPlatform(next.Text) || next.Text[0] == '{')) {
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

func isFramework(name string) bool {
	return strings.HasPrefix(textfile.Fold(name), "net") && strings.ContainsAny(name, "0123456789") && tfm.Parse(name).Family != tfm.Unsupported
}

func hasFramework(segments []textfile.Segment) bool {
	return slices.ContainsFunc(segments, func(s textfile.Segment) bool { return isFramework(s.Text) })
}
