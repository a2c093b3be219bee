package artifacts

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/textfile"
	"dotnet-base/internal/tfm"
)

// The names of variables tell what they stand for. That is good enough for a hint, and never decides an edit.
var (
	runtimeVariable   = pattern(`(?i)rid|runtime|arch|platform|\bos\b|target\b`)
	frameworkVariable = pattern(`(?i)framework|tfm`)
	platformVariable  = pattern(`(?i)platform|arch`)
	bareVariable      = pattern(`^\$(\w+)$`)
)

// classicPath is what follows bin or obj, taken apart. Variables and patterns stay as written.
type classicPath struct {
	platform, configuration, framework, runtime string
	published                                   bool
	rest                                        []textfile.Segment
}

func readClassicPath(segments []textfile.Segment) classicPath {
	path := classicPath{rest: segments}
	take := func(isName func(string) bool, isVariable func(string) bool) string {
		if len(path.rest) == 0 || path.rest[0].Text == "**" {
			return ""
		}
		switch first := path.rest[0]; {
		case isName(first.Text):
			path.rest = path.rest[1:]
			return strings.ToLower(first.Text)
		case isPlaceholder(first) && isVariable(first.Text):
			path.rest = path.rest[1:]
			return bareVariable().ReplaceAllString(first.Text, "$${$1}") // a name may follow it now
		}
		return ""
	}
	isFolder := func(text string) bool {
		return (len(path.rest) > 1 || isBare(path.rest[0])) && !runtimeVariable().MatchString(text)
	}
	precedesPublish := func() bool { return len(path.rest) > 1 && lists.IsOneOf(path.rest[1].Text, "publish") }
	path.platform = take(isPlatform, platformVariable().MatchString)
	path.configuration = take(isConfiguration, func(text string) bool { return len(path.rest) > 1 || !path.rest[0].Glob })
	path.framework = take(isFramework, func(text string) bool { return frameworkVariable().MatchString(text) || isFolder(text) })
	path.runtime = take(isRuntime, func(text string) bool { return runtimeVariable().MatchString(text) || precedesPublish() })
	path.published = take(func(name string) bool { return lists.IsOneOf(name, "publish") }, func(string) bool { return false }) != ""
	return path
}

// likelyPath is a hint at the new form of a path under bin or obj that no evaluated build has. The project is nil if
// it is not known.
func (c *conversion) likelyPath(p *project, top string, segments []textfile.Segment) string {
	path := readClassicPath(segments)
	if len(segments) > 0 && namesPackages(segments[len(segments)-1:]) {
		return filepath.Join(c.folder, "package", cmp.Or(path.configuration, "*"), segments[len(segments)-1].Text)
	}
	name, framework := "PROJECT", ""
	switch {
	case p != nil:
		name = cmp.Or(p.newName, p.name)
		if p.builds[0].outer {
			framework = "_" + cmp.Or(path.framework, "*")
		}
	case path.framework != "":
		framework = "[_" + path.framework + "]"
	}
	pivot := path.configuration
	if pivot != "" {
		pivot += framework + prefixed("_", path.runtime)
		if c.pivotsOnPlatform() {
			pivot += prefixed("_", path.platform)
		}
	}
	if path.published {
		top = "publish"
	}
	return filepath.Join(c.folder, top, name, pivot, joined(path.rest))
}

// likelyPathOf is likelyPath for what follows an old folder of a build.
func (c *conversion) likelyPathOf(v move, rest []textfile.Segment) string {
	before := v.project.firstBuild().before
	for _, base := range []struct{ top, folder string }{{"bin", before[baseOutputFolder]}, {"obj", before[restoreFolder]}} {
		if ospath.Within(base.folder, v.from) && !climbsOut(rest) {
			return c.likelyPath(v.project, base.top, slices.Concat(segmentsOf(relative(base.folder, v.from)), rest))
		}
	}
	return v.to
}

// isBare reports whether a last segment is a variable without an extension, and so more likely a folder than a file.
func isBare(segment textfile.Segment) bool {
	return !segment.Glob && (filepath.Ext(segment.Text) == "" || strings.HasSuffix(segment.Text, "}"))
}

func segmentsOf(path string) []textfile.Segment {
	var segments []textfile.Segment
	for name := range strings.SplitSeq(path, "/") {
		if name != "." {
			segments = append(segments, textfile.Segment{Text: name})
		}
	}
	return segments
}

func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}

// isPlaceholder also knows the {holes} of C# and Python strings.
func isPlaceholder(segment textfile.Segment) bool {
	return isWild(segment) || strings.Contains(segment.Text, "{")
}

func isFramework(name string) bool {
	return strings.HasPrefix(textfile.Fold(name), "net") && strings.ContainsAny(name, "0123456789") && tfm.Parse(name).Family != tfm.Unsupported
}

func hasFramework(segments []textfile.Segment) bool {
	return slices.ContainsFunc(segments, func(s textfile.Segment) bool { return isFramework(s.Text) })
}
