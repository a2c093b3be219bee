package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/textfile"
)

// verdict is what becomes of a path that leads into an old folder. With neither a target nor a doubt, it stays right.
type verdict struct {
	// The first count segments, read from that folder, are to lead to target.
	from   string
	count  int
	target string
	// pivot is the MSBuild text that pivotMark stands for in target, if that has one.
	pivot string
	// doubt is why the path cannot be rewritten, and likely what it may have to become.
	doubt  string
	likely []string
	// project is the one whose folder it is.
	project *project
}

// resolve judges a path under each folder that it may start from, and reports whether it names output at all.
func (m *folderMap) resolve(f *textfile.File, mention *textfile.Mention) (verdict, bool, error) {
	var verdicts []verdict
	for _, from := range mention.From {
		at := place{f.Path, mention.Start}
		v, found, err := m.resolveFrom(from, mention, at)
		if v.doubt != "" && (f.Kind == textfile.MSBuild || f.Kind == textfile.PublishProfile) {
			v, err = m.resolveTemplate(v, mention, at)
		}
		if err != nil {
			return verdict{}, false, err
		}
		if found {
			verdicts = append(verdicts, v)
		}
	}
	if len(verdicts) == 0 {
		return verdict{}, false, nil
	}
	v := verdicts[0]
	if slices.ContainsFunc(verdicts, func(other verdict) bool { return other.project != v.project }) {
		v.target, v.doubt = "", "which project it names depends on the working directory"
	}
	return v, true, nil
}

func (m *folderMap) resolveFrom(from string, mention *textfile.Mention, at place) (verdict, bool, error) {
	literal := literalLength(mention.Segments)
	// A ".." after the old folder would hide that the path passes through it.
	for n := 1; n < literal; n++ {
		if mention.Segments[n].Text == ".." && len(m.owners(mention.Resolve(from, n))) > 0 {
			literal = n
		}
	}
	path := mention.Resolve(from, literal)
	var moves []move
	for _, p := range m.owners(path) {
		more, err := m.movesOf(p, path, at)
		if err != nil {
			return verdict{}, false, err
		}
		moves = append(moves, more...)
	}
	for n := literal; n > 0; n-- {
		folder := mention.Resolve(from, n)
		matches := lists.Filter(moves, func(v move) bool { return strings.EqualFold(v.from, folder) })
		// What starts inside an old folder is relative to a path that has been judged already.
		if len(matches) > 0 && !ospath.Within(folder, from) {
			v := m.judge(matches, mention.Segments[n:], moves, at)
			v.from, v.count = from, n
			if v.target != "" && m.isGivenUp(from) {
				v.target, v.doubt = "", "it starts inside another old folder, which has moved elsewhere"
			}
			return v, true, nil
		}
	}
	return verdict{}, false, nil
}

func isWild(segment textfile.Segment) bool { return segment.Variable || segment.Glob }

// literalLength counts the segments before the first variable or pattern.
func literalLength(segments []textfile.Segment) int {
	if i := slices.IndexFunc(segments, isWild); i >= 0 {
		return i
	}
	return len(segments)
}

func climbsOut(rest []textfile.Segment) bool {
	return slices.ContainsFunc(rest, func(s textfile.Segment) bool { return s.Text == ".." })
}

// judge decides on a path that starts with the old folder of the matches and goes on with rest.
func (m *folderMap) judge(matches []move, rest []textfile.Segment, all []move, at place) verdict {
	matches = m.likeliest(matches, rest, at)
	first := matches[0]
	v := verdict{project: first.project}
	var targets []string
	for _, match := range matches {
		targets = lists.AppendNew(targets, match.to)
		v.likely = lists.AppendNew(v.likely, filepath.Join(match.to, joined(rest)))
	}
	stays := func(v move) bool { return v.from == v.to }
	namers := m.namersOf(first, rest)
	switch {
	case first.kind == baseOutputFolder && len(rest) > 0 && !isPlaceholder(rest[0]) && !first.project.namesBuild(rest[0].Text) && !hasFramework(rest):
		// Something else than the SDK keeps files in bin.
	case slices.Contains(namers, at.file) || len(namers) > 0 && !isWhole(first, rest):
		// A folder given with -o does not move.
	case !slices.ContainsFunc(matches, func(v move) bool { return !stays(v) }):
	case first.kind == packageFolder && !namesPackages(rest) && m.keepsOutputUnder(first, all):
	case !isWhole(first, rest):
		v.doubt, v.likely = whyNotWhole(first, rest), []string{m.likelyPathOf(first, rest)}
	case len(namers) > 0:
		v.doubt = m.rel(namers[0]) + " fills that folder with an option of its own, and will go on doing so"
	case len(targets) > 1:
		v.doubt = "several builds write there"
	case first.kind == packageFolder && m.wouldWiden(first.project, rest[len(rest)-1]):
		v.doubt = "all projects share the new package folder, so the pattern would match other packages too"
	default:
		v.target = first.to
	}
	return v
}

// likeliest narrows the moves of one old folder by the kind of file that follows it, and by the commands nearby.
func (m *folderMap) likeliest(matches []move, rest []textfile.Segment, at place) []move {
	prefer := func(fits func(move) bool) {
		if slices.ContainsFunc(matches, fits) {
			matches = slices.DeleteFunc(matches, func(v move) bool { return !fits(v) })
		}
	}
	if namesPackages(rest) {
		prefer(func(v move) bool { return v.kind == packageFolder })
	}
	for _, kind := range []folderKind{outputFolder, publishFolder, restoreFolder, intermediateFolder, packageFolder} {
		prefer(func(v move) bool { return v.kind == kind })
	}
	prefer(func(v move) bool {
		return slices.ContainsFunc(m.witnesses(v.project, at.file, at.offset, func(c command) bool { return c.file == at.file }),
			func(c command) bool { return strings.EqualFold(c.configuration, v.configuration) })
	})
	return matches
}

// isWhole reports whether rest means under the new folder what it meant under the old one.
func isWhole(v move, rest []textfile.Segment) bool {
	if climbsOut(rest) {
		return false
	}
	switch v.kind {
	case baseOutputFolder:
		return false
	case packageFolder:
		return namesPackages(rest)
	case restoreFolder:
		return len(rest) == 0 || len(rest) == 1 && strings.Contains(rest[0].Text, ".")
	case outputFolder, intermediateFolder:
		// The folders of runtimes and of publish lay inside this one, and have left it.
		inner := len(rest) > 0 && (rest[0].Variable && (len(rest) > 1 || runtimeVariable().MatchString(rest[0].Text)) ||
			rest[0].Glob && len(rest) > 1 && rest[0].Text != "**" || isRuntime(rest[0].Text))
		return !inner && !slices.ContainsFunc(rest, func(s textfile.Segment) bool { return lists.IsOneOf(s.Text, "publish") })
	}
	return true
}

func whyNotWhole(v move, rest []textfile.Segment) string {
	wild := slices.IndexFunc(rest, isPlaceholder)
	switch {
	case climbsOut(rest):
		return "it climbs out of that folder"
	case wild == 0 && !rest[0].Glob && (v.kind == baseOutputFolder || v.kind == restoreFolder):
		return fmt.Sprintf("the new folder's name is in lower case, which %s need not be", rest[0].Text)
	case wild >= 0 && !isFramework(rest[0].Text):
		return fmt.Sprintf("%s may stand for folders that are now apart", rest[wild].Text)
	case len(rest) == 0:
		return "what lay in that folder is now in several"
	}
	return "no build of the project writes there today"
}

func namesPackages(rest []textfile.Segment) bool {
	return (len(rest) == 1 || len(rest) == 2 && rest[0].Text == "**") && strings.HasSuffix(textfile.Fold(rest[len(rest)-1].Text), "nupkg")
}

// wouldWiden reports whether a pattern for a project's packages would match those of another in the shared folder.
func (m *folderMap) wouldWiden(p *project, pattern textfile.Segment) bool {
	return pattern.Glob && slices.ContainsFunc(m.projects, func(other *project) bool {
		matches := func(extension string) bool {
			matched, err := doublestar.Match(strings.ToLower(pattern.Text), strings.ToLower(other.packageID)+".1.0.0"+extension)
			return matched || err != nil || pattern.Text[0] == '*'
		}
		return other != p && other.moves() && other.packageID != "" && (matches(".nupkg") || matches(".snupkg"))
	})
}

// keepsOutputUnder reports whether a folder of the project's choice, which only loses its packages, still holds output.
func (m *folderMap) keepsOutputUnder(v move, all []move) bool {
	return slices.ContainsFunc(all, func(other move) bool {
		return other.kind == outputFolder && other.from == other.to && other.project == v.project && ospath.Within(v.from, other.from)
	})
}

// namersOf lists the files with a command that sends its output to a path, as -o does. A folder that merely lies above
// that of a plain build does not count for the files of that build.
func (m *folderMap) namersOf(v move, rest []textfile.Segment) []string {
	path, isPlain := filepath.Join(v.from, joined(rest)), isWhole(v, rest)
	var files []string
	for _, c := range m.commands {
		if slices.ContainsFunc(c.outputs, func(folder string) bool {
			return ospath.Within(folder, path) && (!isPlain || ospath.Within(v.from, folder))
		}) {
			files = append(files, c.file)
		}
	}
	return files
}

func joined(segments []textfile.Segment) string {
	names := make([]string, len(segments))
	for i, segment := range segments {
		names[i] = segment.Text
	}
	return filepath.Join(names...)
}
