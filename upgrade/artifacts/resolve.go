package artifacts

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/textfile"
)

// verdict is what becomes of a path that leads into an old folder. With neither a target nor a doubt, it stays right.
type verdict struct {
	// The first count segments, read from that folder, are to lead to target.
	from   string
	count  int
	target string
	// doubt is why the path cannot be rewritten, and likely what it may have to become.
	doubt  string
	likely []string
	// project is the one whose folder it is.
	project *project
}

// resolve judges a path under each folder that it may start from, and reports whether it names output at all.
func (m *folderMap) resolve(file string, mention *textfile.Mention) (verdict, bool, error) {
	var verdicts []verdict
	for _, from := range mention.From {
		v, found, err := m.resolveFrom(from, mention, place{file, mention.Start})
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
	literal := slices.IndexFunc(mention.Segments, isWild)
	if literal < 0 {
		literal = len(mention.Segments)
	}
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
		matches := slices.DeleteFunc(slices.Clone(moves), func(v move) bool { return !strings.EqualFold(v.from, folder) })
		// What starts inside an old folder is relative to a path that has been judged already.
		if len(matches) > 0 && !within(folder, from) {
			v := m.judge(matches, mention.Segments[n:], moves, at)
			v.from, v.count = from, n
			return v, true, nil
		}
	}
	return verdict{}, false, nil
}

func isWild(segment textfile.Segment) bool { return segment.Variable || segment.Glob }

// judge decides on a path that starts with the old folder of the matches and goes on with rest.
func (m *folderMap) judge(matches []move, rest []textfile.Segment, all []move, at place) verdict {
	matches = m.likeliest(matches, rest, at)
	first := matches[0]
	v := verdict{project: first.project}
	var targets []string
	for _, match := range matches {
		targets = appendNew(targets, match.to)
		v.likely = appendNew(v.likely, filepath.Join(match.to, joined(rest)))
	}
	stays := func(v move) bool { return v.from == v.to }
	switch {
	case first.kind == baseOutputFolder && len(rest) > 0 && !isWild(rest[0]) && !first.project.namesBuild(rest[0].Text) && !hasFramework(rest):
		// Something else than the SDK keeps files in bin.
	case m.isNamedOutput(filepath.Join(first.from, joined(rest))) && !isWhole(first, rest):
		// A folder given with -o does not move.
	case !slices.ContainsFunc(matches, func(v move) bool { return !stays(v) }):
	case first.kind == packageFolder && !namesPackages(rest) && m.keepsOutputUnder(first, all):
	case !isWhole(first, rest):
		v.doubt, v.likely = whyNotWhole(first, rest), examples(first, rest, all)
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
	if slices.ContainsFunc(rest, func(s textfile.Segment) bool { return s.Text == ".." }) {
		return false
	}
	switch v.kind {
	case baseOutputFolder:
		return false
	case packageFolder:
		return namesPackages(rest)
	case restoreFolder:
		return len(rest) == 0 || len(rest) == 1 && strings.Contains(rest[0].Text, ".")
	case outputFolder:
		// The folders of runtimes and of publish lay inside this one, and have left it.
		inner := len(rest) > 0 && (rest[0].Variable && (len(rest) > 1 || runtimeVariable().MatchString(rest[0].Text)) ||
			rest[0].Glob && len(rest) > 1 && rest[0].Text != "**" || isRuntime(rest[0].Text))
		return !inner && !slices.ContainsFunc(rest, func(s textfile.Segment) bool { return isOneOf(s.Text, "publish") })
	}
	return true
}

var runtimeVariable = pattern(`(?i)rid|runtime|arch|platform|\bos\b|target\b`)

func whyNotWhole(v move, rest []textfile.Segment) string {
	wild := slices.IndexFunc(rest, isWild)
	switch {
	case slices.ContainsFunc(rest, func(s textfile.Segment) bool { return s.Text == ".." }):
		return "it climbs out of that folder"
	case wild == 0 && rest[0].Variable && (v.kind == baseOutputFolder || v.kind == restoreFolder):
		return fmt.Sprintf("the new folder's name is in lower case, which %s need not be", rest[0].Text)
	case wild >= 0:
		return fmt.Sprintf("%s may stand for folders that are now apart", rest[wild].Text)
	case len(rest) == 0:
		return "what lay in that folder is now in several"
	}
	return "no build of the project writes there today"
}

// examples are new paths of the builds that a partly known path may mean.
func examples(v move, rest []textfile.Segment, all []move) []string {
	var best []string
	longest := -1
	for _, other := range all {
		if other.project != v.project || !within(v.from, other.from) || other.kind == baseOutputFolder ||
			(other.kind == packageFolder) != namesPackages(rest) {
			continue
		}
		names := strings.Split(relative(v.from, other.from), "/")
		if other.from == v.from {
			names = nil
		}
		if len(names) > len(rest) || len(names) < longest || !fits(rest[:len(names)], names) {
			continue
		}
		if len(names) > longest {
			best, longest = nil, len(names)
		}
		best = appendNew(best, filepath.Join(other.to, joined(rest[len(names):])))
	}
	if best == nil {
		return []string{v.project.firstBuild().after[baseOutputFolder] + string(filepath.Separator) + "..."}
	}
	return best
}

// fits reports whether segments may stand for these names. A framework that the project no longer has may stand for any.
func fits(segments []textfile.Segment, names []string) bool {
	for i, name := range names {
		segment := segments[i]
		isStale := isFramework(segment.Text) && isFramework(name) && !slices.Contains(names, segment.Text)
		if !strings.EqualFold(segment.Text, name) && !(isWild(segment) && name != "publish") && !isStale {
			return false
		}
	}
	return true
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
		return other.kind == outputFolder && other.from == other.to && other.project == v.project && within(v.from, other.from)
	})
}

func (m *folderMap) isNamedOutput(path string) bool {
	return slices.ContainsFunc(m.commands, func(c command) bool {
		return slices.ContainsFunc(c.outputs, func(folder string) bool { return within(folder, path) })
	})
}

func joined(segments []textfile.Segment) string {
	names := make([]string, len(segments))
	for i, segment := range segments {
		names[i] = segment.Text
	}
	return filepath.Join(names...)
}
