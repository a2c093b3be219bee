package companion

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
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
			`(?:[-_ ./]?(?:core|sdk|runtime|deps|versions?|channel|hosting|aspnet|isolated|component|image|tag|nightly|framework))*` +
			`["']?[ \t]*[-_:=/|.@]?[ \t]*["'\[v]*(?:\d-)?)` + version + end + strings.Join(sdks, "")),
		requirement: regexp.MustCompile(`(?i)\.net(?: core)? ` + version + `\]? SDK|(?:dotnet/(?:sdk|aspnet|runtime):|download/dotnet/)` + version + end),
	}
}

// leftover is a kind of thing that a file still says.
type leftover struct {
	release     release
	isFramework bool
}

// listLeftovers lists what still names an old release and no rule has dealt with: one finding for each release in a
// file, with the other lines as related.
func (p *page) listLeftovers() {
	places := map[leftover][]diag.Position{}
	onlyComments := map[leftover]bool{}
	for _, name := range append(p.suspectNames(), p.matchedNames()...) {
		span, found := name.Span, name.leftover
		if overlapsAny(span, p.settled) || !p.isWorthListing(span, found) {
			continue
		}
		if at, written := p.origins.position(p.file.Path, span.Start); !written {
			onlyComments[found] = (places[found] == nil || onlyComments[found]) && p.file.InComment(span.Start)
			places[found] = append(places[found], at)
		}
	}
	for found, at := range places {
		finding := p.leftoverFinding(found)
		if onlyComments[found] || p.file.Kind == textfile.Prose {
			finding.Severity = plan.Note
		}
		p.reportAtAll(at, finding)
	}
}

func (p *page) leftoverFinding(found leftover) plan.Finding {
	finding := plan.Finding{Rule: "old-version", Severity: plan.Warning, Message: fmt.Sprintf("This still names .NET %s", found.release)}
	if found.isFramework {
		finding.Rule, finding.Message = "old-framework", fmt.Sprintf("This still names the framework of .NET %s", found.release)
	}
	switch near := p.projects.near(p.folder()); {
	case !p.projects.targeted[found.release]:
		finding.Message += ", which no project targets."
		finding.Remedy = fmt.Sprintf("Change it to %s, unless it is about something else.", p.target)
	case slices.ContainsFunc(near, func(p *Project) bool {
		return slices.Contains(p.succeeded(), found.release) && !p.targets(found.release)
	}):
		finding.Message += ", which some projects keep and some do not."
		finding.Remedy = fmt.Sprintf("Change it to %s if it is about one that has moved.", p.target)
	default:
		finding.Severity = plan.Note
		finding.Message += fmt.Sprintf(", which the projects keep beside %s.", p.target)
		finding.Remedy = "Decide whether it should cover the new version too."
	}
	return finding
}

// oldName is a place that names an old release.
type oldName struct {
	rewrite.Span
	leftover
}

// suspectNames are the old names that rules have come across.
func (p *page) suspectNames() []oldName {
	var names []oldName
	for _, t := range p.suspects {
		spans := t.spans()
		if len(spans) > 0 && !slices.ContainsFunc(spans, func(span rewrite.Span) bool { return overlapsAny(span, p.settled) }) {
			names = append(names, oldName{spans[len(spans)-1], leftover{p.oldReleaseIn(t.text()), strings.HasPrefix(textfile.Fold(t.text()), "net")}})
		}
	}
	return names
}

// matchedNames are the old names that the patterns find.
func (p *page) matchedNames() []oldName {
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
			for _, at := range pattern.FindAllStringSubmatchIndex(line, -1) {
				at = at[2+slices.IndexFunc(at[2:], func(offset int) bool { return offset >= 0 }):]
				if span := (rewrite.Span{Start: start + at[0], End: start + at[1]}); span.Start >= first {
					names = append(names, oldName{span, leftover{p.oldReleaseIn(line[at[0]:at[1]]), pattern == framework}})
				}
			}
		}
	}
	return names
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

// isWorthListing passes over what is about projects that have not changed, what is history, and what the caller reports.
func (p *page) isWorthListing(span rewrite.Span, found leftover) bool {
	near, line := p.projects.near(p.folder()), p.file.Text.Slice(p.file.Text.Line(span.Start))
	pin, _ := p.pinFor(p.folder())
	isGone := !p.needs(found.release)
	switch {
	case found.release == release{}:
		return false
	case !isGone && !near.succeeded(found.release) && (found.isFramework || pin.movedFrom != found.release):
		return false
	case found.isFramework && strings.Contains(textfile.Fold(line), "net"+p.target.String()):
		return false // a list that has the new one too
	case p.file.InComment(span.Start):
		return found.isFramework && p.file.Kind != textfile.Source && !near.targets(found.release)
	case p.file.Kind == textfile.Source:
		return found.isFramework || strings.Contains(line, "dotnet/")
	case p.file.Kind == textfile.Prose:
		return !found.isFramework || !near.targets(found.release)
	case p.file.Kind == textfile.MSBuild || p.file.Kind == textfile.Nuspec:
		return !slices.ContainsFunc(p.file.Words(), func(word *textfile.Word) bool { return overlap(word.Span, span) && isReportedElsewhere(word, found) })
	}
	return true
}

// isReportedElsewhere recognises the framework properties and the conditions on them, and the versions of packages.
func isReportedElsewhere(word *textfile.Word, found leftover) bool {
	key := textfile.Fold(word.Key)
	if isCondition(word) {
		return strings.Contains(textfile.Fold(word.Text), "targetframework")
	}
	return key == "targetframework" || key == "targetframeworks" || !found.isFramework && hasAnySuffix(key, "@version", "@versionoverride", "@include", "@label") ||
		!found.isFramework && strings.HasSuffix(key, "version") && !strings.Contains(key, "sdk")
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
