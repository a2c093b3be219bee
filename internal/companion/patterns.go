package companion

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

// leftoverPatterns find the ways that a file names an old release. In each, the one group that matches is the name.
type leftoverPatterns struct {
	framework, product, requirement *regexp.Regexp
}

func (f *follower) compileLeftoverPatterns() leftoverPatterns {
	var dotted, undotted, versions, sdks []string
	for _, r := range f.old {
		dotted = append(dotted, regexp.QuoteMeta(r.String()))
		undotted = append(undotted, fmt.Sprintf("%d%d", r.major, r.minor))
		versions = append(versions, fmt.Sprintf(`%d(?:\.(?:%d|x)(?:\.[\dx*]+)?)?`, r.major, r.minor))
	}
	for _, sdk := range f.oldSDKs {
		sdks = append(sdks, `|(?:^|[^\w.])(`+regexp.QuoteMeta(sdk)+`)(?:$|[^\w.])`)
	}
	oneOf := func(choices []string) string { return "(?:" + strings.Join(choices, "|") + ")" }
	version, end := "("+oneOf(versions)+")", `(?:$|[^\w.+]|\.(?:$|\D))`
	return leftoverPatterns{
		framework: regexp.MustCompile(`(?i)(?:^|[^a-z0-9.])(net(?:coreapp)?` + oneOf(dotted) + `)(?:$|\D)` +
			`|(NETCoreApp,Version=v` + oneOf(dotted) + `)|((?:RuntimeMoniker\.Net|CoreRuntime\.Core)` + oneOf(undotted) + `)\b`),
		// A bare version counts only right after words that make it .NET's.
		product: regexp.MustCompile(`(?i)(?:(?:^|[^a-z])(?:dotnet|\.?netcore|aspnetcore|\.net|sdk_?version|-channel)` +
			`(?:[-_ ./]?(?:core|sdk|runtime|deps|versions?|channel|hosting|install(?:er)?|cli|major|target|aspnet|isolated|component|image|tag|nightly|framework))*` +
			`["']?[ \t]*[-_:=/|.@>]?[ \t]*["'\[v]*(?:\d-)?)` + version + end +
			`|dotnet-install\b.*?\s--?(?:version|v|c)\s+["']?` + version + end + strings.Join(sdks, "")),
		requirement: regexp.MustCompile(`(?i)\.net(?: core)? ` + version + `\]? SDK|(?:dotnet/(?:sdk|aspnet|runtime):|download/dotnet/)` + version + end),
	}
}

// matchedNames are the old names that the patterns find. They cannot tell which projects a name is about.
func (p *page) matchedNames() []oldName {
	if !p.inScope {
		return nil
	}
	framework, product := p.patterns().framework, p.patterns().product
	if p.file.Kind == textfile.Prose {
		product = p.patterns().requirement
	}
	var (
		names   []oldName
		heading string
	)
	for start, line := range linesOf(p.file.Text.String()) {
		first := start
		if bare := strings.Trim(line, " \t-\"',"); bare != "" && strings.Trim(bare, "0123456789.x") == "" {
			// A version on a line of its own is read as if it followed the heading of its list.
			prefix := strings.TrimRight(heading, " \t:|>[-") + ":"
			start, line = start+strings.Index(line, bare)-len(prefix), prefix+bare
		} else if bare != "" {
			heading = line
		}
		if !p.mayNameOld(line) {
			continue
		}
		for _, pattern := range []*regexp.Regexp{framework, product} {
			for _, at := range p.matchesIn(line, pattern) {
				at = at[2+slices.IndexFunc(at[2:], func(offset int) bool { return offset >= 0 }):]
				if span := (rewrite.Span{Start: start + at[0], End: start + at[1]}); span.Start >= first {
					names = append(names, oldName{span, leftover{release: p.oldReleaseIn(line[at[0]:at[1]]), isFramework: pattern == framework}})
				}
			}
		}
	}
	return names
}

// matchesIn remembers its answers, since the projects of a large repository repeat each other's lines.
func (f *follower) matchesIn(line string, pattern *regexp.Regexp) [][]int {
	type search struct {
		line    string
		pattern *regexp.Regexp
	}
	matches, known := f.matches.Load(search{line, pattern})
	if !known {
		matches = pattern.FindAllStringSubmatchIndex(line, -1)
		f.matches.Store(search{line, pattern}, matches)
	}
	return matches.([][]int)
}

// mayNameOld spares most lines the patterns.
func (p *page) mayNameOld(line string) bool {
	const longest = 2000 // a longer line is generated
	hasMajor := slices.ContainsFunc(p.old, func(r release) bool { return strings.Contains(line, strconv.Itoa(r.major)) })
	return hasMajor && len(line) <= longest && (containsAny(textfile.Fold(line), "net", "sdk", "core", "channel") || containsAny(line, p.oldSDKs...))
}

func (f *follower) oldReleaseIn(name string) release {
	digits := strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })
	for _, r := range slices.Backward(f.old) {
		if strings.HasPrefix(digits, strconv.Itoa(r.major)) {
			return r
		}
	}
	return release{}
}

// linesOf yields each line's offset and text, whatever ends it.
func linesOf(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start := 0; start < len(text); {
			length := strings.IndexAny(text[start:], "\r\n")
			if length < 0 {
				length = len(text) - start
			}
			if !yield(start, text[start:start+length]) {
				return
			}
			start += length + 1
		}
	}
}
