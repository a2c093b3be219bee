package companion

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
)

const pathReason = "framework in an output path"

// outputUse is a framework's name in a path, and the projects whose output that is: none, if it is no project's.
type outputUse struct {
	token
	about group
}

// followOutputPaths moves the framework in the paths that lead into a project's output.
func followOutputPaths(p *page) {
	for _, m := range p.file.Mentions() {
		if m.InComment || m.Word.Key == "file@target" || isCondition(m.Word) {
			continue
		}
		for _, use := range p.outputUses(m) {
			// A leg that is added for a command serves the paths too.
			if result, _ := use.about.fateOf(use.text()); result != foreign || p.legOf(use.token) == nil {
				p.followFramework(pathReason, use.token, use.about)
			}
		}
	}
}

func isCondition(word *textfile.Word) bool { return strings.HasSuffix(word.Key, "@Condition") }

func (p *page) outputUses(m *textfile.Mention) []outputUse {
	var uses []outputUse
	for i, segment := range m.Segments {
		if !segment.Variable && !strings.Contains(textfile.Fold(segment.Text), "net") {
			continue
		}
		for _, t := range p.frameworksIn(m.Word.Within(segment.Span)) {
			uses = append(uses, outputUse{t, p.ownersOf(m, i, t.text())})
		}
	}
	return uses
}

// ownersOf is the projects that put a framework's folder under the first n segments of a path.
func (p *page) ownersOf(m *textfile.Mention, n int, framework string) group {
	for _, from := range m.From {
		if owners := p.projects.writingTo(m.Resolve(from, n)); len(owners) > 0 {
			return owners
		}
	}
	for _, from := range m.From {
		// Only the output of changed projects is known, so another might share the folder.
		if result, _ := p.projects.all.fateOf(framework); result == replaced && p.outputs()[outputKey(m.Resolve(from, n))] != nil {
			return p.outputs()[outputKey(m.Resolve(from, n))]
		}
	}
	return p.likelyOwnersOf(m, n)
}

// likelyOwnersOf goes by names, for a path that cannot be followed because of a variable, a glob or an unknown start.
func (p *page) likelyOwnersOf(m *textfile.Mention, n int) group {
	isOpen := func(s textfile.Segment) bool { return s.Variable || s.Glob }
	bin := slices.IndexFunc(m.Segments[:n], func(s textfile.Segment) bool { return isOutputRoot(s.Text) })
	if bin < 0 || n-bin > maxOutputDepth {
		return nil
	}
	open := slices.IndexFunc(m.Segments[:bin], isOpen)
	switch {
	case open < 0 && m.Exact:
		return nil // it is known to lead elsewhere
	case bin == 0 && (len(m.From) > 0 || m.Anchor == "/"):
		return nil
	case bin > 0 && !isOpen(m.Segments[bin-1]):
		return p.projects.named[strings.ToLower(m.Segments[bin-1].Text)]
	case open >= 0 && len(m.From) > 0:
		return p.projects.under[folderKey(m.Resolve(m.From[0], open))]
	}
	return p.projects.all
}

// maxOutputDepth is how far below bin a framework's folder may be: bin/x64/Release/net8.0.
const maxOutputDepth = 3

func isOutputRoot(name string) bool {
	return strings.EqualFold(name, "bin") || strings.EqualFold(name, "obj")
}

// writingTo is the projects that have a framework's folder in folder, in the classic layout or the artifacts one.
func (x *projectIndex) writingTo(folder string) group {
	if kind := filepath.Dir(folder); isOutputRoot(filepath.Base(kind)) || strings.EqualFold(filepath.Base(kind), "publish") {
		if named := x.named[strings.ToLower(filepath.Base(folder))]; len(named) > 0 && strings.Contains(folderKey(filepath.Base(filepath.Dir(kind))), "artifacts") {
			return named
		}
	}
	for range maxOutputDepth {
		if isOutputRoot(filepath.Base(folder)) {
			return x.in[folderKey(filepath.Dir(folder))]
		}
		folder = filepath.Dir(folder)
	}
	return nil
}

// outputKey is a folder with its configuration left out, so that one evaluation serves for all.
func outputKey(folder string) string {
	names := strings.Split(folderKey(folder), string(filepath.Separator))
	return filepath.Join(slices.DeleteFunc(names, func(name string) bool {
		return name == "debug" || name == "release" || strings.ContainsAny(name, "$%")
	})...)
}
