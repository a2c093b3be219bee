package upgrade

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// head is the frameworks of a project under one configuration and system, and the text that they come from.
type head struct {
	frameworks []tfm.Framework
	isList     bool
	fromBase   bool
	// needsWindows is true for WPF and Windows Forms, which from net5.0 on must name their platform.
	needsWindows bool
	// sources are the assignments that the value is made of, the last one first.
	sources []*xmldoc.Element
	tokens  []token
}

// token is one entry of an assignment that spells a .NET framework: net8.0, net8.0-$(Platform), or the 8.0 that
// stands behind net$(Version).
type token struct {
	element   *xmldoc.Element
	entry     rewrite.Span // with its suffix
	name      rewrite.Span // without
	framework tfm.Framework
	bare      bool // a version alone
}

func readHead(evaluated survey.Build) *head {
	name := "TargetFramework"
	if evaluated.Outer {
		name = "TargetFrameworks"
	}
	value := evaluated.Property(name)
	isTrue := func(name string) bool { return strings.EqualFold(evaluated.Property(name).Text, "true") }
	h := &head{
		frameworks: tfm.ParseList(value.Text), isList: evaluated.Outer, fromBase: value.Origin == msbuild.FromBase,
		needsWindows: isTrue("UseWPF") || isTrue("UseWindowsForms"),
	}
	if value.Origin == msbuild.FromUser {
		h.sources = sourcesOf(name, evaluated.UserAssignments())
	}
	for _, source := range h.sources {
		h.tokens = append(h.tokens, tokensOf(source, h.followsNet(source.Name))...)
	}
	return h
}

// position is where the value is set.
func (h *head) position(p *project) diag.Position {
	if len(h.sources) == 0 {
		return diag.Position{File: p.path}
	}
	return h.sources[0].Position()
}

// followsNet reports whether a property is used as the version in net$(Property).
func (h *head) followsNet(property string) bool {
	return len(h.sources) > 1 && slices.ContainsFunc(h.sources, func(source *xmldoc.Element) bool {
		return strings.Contains(strings.ToLower(source.Value()), strings.ToLower("net$("+property+")"))
	})
}

// sourcesOf follows the last assignment of a property back through the properties that it refers to.
func sourcesOf(name string, assignments []*xmldoc.Element) []*xmldoc.Element {
	var sources []*xmldoc.Element
	wanted := []string{name}
	for _, assignment := range slices.Backward(assignments) {
		assigns := func(name string) bool { return strings.EqualFold(name, assignment.Name) }
		if slices.ContainsFunc(wanted, assigns) {
			sources = append(sources, assignment)
			wanted = append(slices.DeleteFunc(wanted, assigns), propertiesIn(assignment.Value())...)
		}
	}
	return sources
}

var propertyUse = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\$\(\s*([A-Za-z_][\w-]*)`) })

// propertiesIn lists the properties that an expression reads.
func propertiesIn(expression string) []string {
	if !strings.Contains(expression, "$(") {
		return nil
	}
	var names []string
	for _, match := range propertyUse().FindAllStringSubmatch(expression, -1) {
		names = append(names, match[1])
	}
	return names
}

func tokensOf(element *xmldoc.Element, isVersion bool) []token {
	var tokens []token
	for _, entry := range entriesOf(element) {
		text := element.Document.Text.Slice(entry)
		if end := strings.IndexAny(text, "-$"); end >= 0 {
			text = text[:end]
		}
		t := token{element: element, entry: entry, name: rewrite.Span{Start: entry.Start, End: entry.Start + len(text)}, bare: isVersion}
		if isVersion {
			text = "net" + text
		}
		if t.framework = tfm.Parse(text); t.framework.Family == tfm.Core {
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// entriesOf splits an element's text at the semicolons outside $(...), and trims the parts.
func entriesOf(element *xmldoc.Element) []rewrite.Span {
	var entries []rewrite.Span
	content := element.Document.Text.String()
	for _, run := range element.TextSpans() {
		start, depth := run.Start, 0
		for i := run.Start; i <= run.End; i++ {
			switch {
			case i == run.End || content[i] == ';' && depth == 0:
				if entry := trimSpan(content, rewrite.Span{Start: start, End: i}); entry.Start < entry.End {
					entries = append(entries, entry)
				}
				start = i + 1
			case content[i] == '(':
				depth++
			case content[i] == ')':
				depth--
			}
		}
	}
	return entries
}

func trimSpan(content string, span rewrite.Span) rewrite.Span {
	const space = " \t\r\n"
	span.Start = span.End - len(strings.TrimLeft(content[span.Start:span.End], space))
	span.End = span.Start + len(strings.TrimRight(content[span.Start:span.End], space))
	return span
}

func (t token) text() string { return t.element.Document.Text.Slice(t.entry) }

// inList reports whether another entry can be put beside the token. A property that holds one framework may be used
// in a condition or a path, or have a suffix added, so it has to stay one framework.
func (t token) inList() bool {
	return !t.bare && (strings.EqualFold(t.element.Name, "TargetFrameworks") || strings.Contains(t.element.Value(), ";"))
}

// tokenOf finds the text that a framework of the head comes from.
func (h *head) tokenOf(framework tfm.Framework) (token, bool) {
	for _, t := range h.tokens {
		if strings.EqualFold(t.text(), framework.Name) {
			return t, true
		}
	}
	for _, t := range h.tokens {
		if t.framework.Version == framework.Version && (!t.inList() || strings.Contains(t.text(), "$")) {
			return t, true
		}
	}
	return token{}, false
}
