package textfile

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
)

// Stage is a build stage of a Dockerfile.
type Stage struct {
	Name         string // after AS, or ""
	From         *Instruction
	Parent       *Stage // the earlier stage that it starts from, or nil
	Instructions []*Instruction

	workDir place
	copies  []copiedFolder
}

// copiedFolder says that a folder of the image stands for one of the repository.
type copiedFolder struct{ inner, outer string }

// addCopy notes a copy at the highest level at which the names still agree: if src/Api lands in /repo/src/Api, then
// /repo stands for the folder that holds src. A whole folder is better evidence than one file, and goes first.
func (s *Stage) addCopy(inner, outer, context string, whole bool) {
	for outer != context && ospath.Encloses(context, outer) && filepath.Base(inner) == filepath.Base(outer) {
		inner, outer = filepath.Dir(inner), filepath.Dir(outer)
	}
	copied := copiedFolder{inner, outer}
	if whole {
		s.copies = slices.Insert(slices.DeleteFunc(s.copies, func(c copiedFolder) bool { return c == copied }), 0, copied)
	} else {
		s.copies = lists.AppendNew(s.copies, copied)
	}
}

// bind notes a RUN --mount of the build context.
func (s *Stage) bind(mount string, workDir place, context string) {
	options := map[string]string{"type": "bind"}
	for option := range strings.SplitSeq(mount, ",") {
		name, value, _ := strings.Cut(option, "=")
		options[name] = value
	}
	target := options["target"] + options["dst"] + options["destination"]
	if options["type"] != "bind" || options["from"] != "" || target == "" || len(workDir.folders) != 1 {
		return
	}
	if !strings.HasPrefix(target, "/") {
		target = filepath.Join(workDir.folders[0], target)
	}
	s.addCopy(filepath.Clean(target), filepath.Join(context, options["source"]+options["src"]), context, true)
}

// covering lists the copies that hold a path of the image. Only the deepest count.
func (s *Stage) covering(inner string) []copiedFolder {
	var deepest []copiedFolder
	for _, copied := range s.copies {
		switch {
		case !ospath.Encloses(copied.inner, inner):
		case len(deepest) == 0 || len(copied.inner) > len(deepest[0].inner):
			deepest = []copiedFolder{copied}
		case copied.inner == deepest[0].inner:
			deepest = append(deepest, copied)
		}
	}
	return deepest
}

// Locate lists the paths of the repository that an absolute path of the image may stand for, the likeliest first.
func (s *Stage) Locate(inner string) []string {
	inner = filepath.Clean(inner)
	var paths []string
	for _, copied := range s.covering(inner) {
		paths = append(paths, filepath.Join(copied.outer, strings.TrimPrefix(inner, copied.inner)))
	}
	return paths
}

// Inner is the path of the image that stands for one of the repository. It does not say that anything is copied there.
func (s *Stage) Inner(path string) (string, bool) {
	for _, copied := range s.copies {
		if ospath.Encloses(copied.outer, path) {
			return filepath.ToSlash(filepath.Join(copied.inner, strings.TrimPrefix(path, copied.outer))), true
		}
	}
	return "", false
}

// translate gives a mention that starts from a folder of the image its folders in the repository. The segments that
// only lead to the copied folder become part of its anchor.
func (s *Stage) translate(m *Mention, start place) {
	if len(start.folders) != 1 {
		return
	}
	copies := s.covering(m.Resolve(start.folders[0], len(m.Segments)))
	if len(copies) == 0 {
		return
	}
	skipped := 0
	for !ospath.Encloses(copies[0].inner, m.Resolve(start.folders[0], skipped)) {
		skipped++
	}
	below := strings.TrimPrefix(m.Resolve(start.folders[0], skipped), copies[0].inner)
	for _, copied := range copies {
		m.From = append(m.From, filepath.Join(copied.outer, below))
	}
	if skipped > 0 && variableLength(m.Anchor) > 0 {
		m.Anchor += "/"
	}
	m.Anchor += strings.Join(m.names(skipped), "/")
	m.Segments, m.Limit, m.Exact = m.Segments[skipped:], copies[0].outer, start.exact
}
