package companion

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// page is one file while the rules work on it.
//
// A variable may serve several places, so an edit is only a proposal until all rules have run: it is made if no other
// place wants the same text to stay, or to become something else.
type page struct {
	*follower
	file      *textfile.File
	inScope   bool
	proposals []proposal
	// held is text that must not change, and settled is text that is not to be listed as a leftover.
	held, settled []rewrite.Span
	// beside is text that is known to be about projects which keep the old framework beside the new one.
	beside []rewrite.Span
	// suspects are known to be .NET's, so they are leftovers if they are old and not settled, however they are written.
	suspects []token
	// told are the subjects whose finding is given only once for a file.
	told []string
}

type proposal struct {
	rewrite.Edit
	reason string
}

func newPage(f *follower, file *textfile.File) *page {
	return &page{follower: f, file: file, inScope: f.isInScope(file.Path)}
}

func (p *page) folder() string { return filepath.Dir(p.file.Path) }

func (p *page) propose(reason string, edits ...rewrite.Edit) {
	for _, edit := range edits {
		p.proposals = append(p.proposals, proposal{edit, reason})
	}
}

// expand fills in a word's variables. It leaves those of MSBuild, which other files may use: a package's version, say.
func (p *page) expand(word *textfile.Word) []*textfile.Word {
	if p.file.Kind == textfile.MSBuild {
		return []*textfile.Word{word}
	}
	return p.file.Expand(word)
}

// token is a version or a framework's name, in a word whose variables have been filled in.
type token struct {
	word       *textfile.Word
	start, end int
}

func wholeOf(word *textfile.Word) token { return token{word, 0, len(word.Text)} }

// fieldsOf splits a list of versions at white space and commas.
func fieldsOf(word *textfile.Word) []token {
	var tokens []token
	end := 0
	for field := range strings.FieldsFuncSeq(word.Text, func(r rune) bool { return strings.ContainsRune(", \t\r\n", r) }) {
		start := end + strings.Index(word.Text[end:], field)
		end = start + len(field)
		tokens = append(tokens, token{word, start, end})
	}
	return tokens
}

func (t token) text() string { return t.word.Text[t.start:t.end] }

// spans lists the places that the token is written in: several, if a variable supplies a part.
func (t token) spans() []rewrite.Span {
	var spans []rewrite.Span
	for i := t.start; i < t.end; i++ {
		span := t.word.Part(i, i+1)
		if last := len(spans) - 1; last >= 0 && spans[last].End == span.Start {
			spans[last].End = span.End
		} else if span.End > 0 {
			spans = append(spans, span)
		}
	}
	return spans
}

// change is the edit that makes a token read text. Only the characters that differ have to be written in one place.
func (p *page) change(t token, text string) (rewrite.Edit, bool) {
	for t.end-t.start > 1 && len(text) > 1 && t.word.Text[t.end-1] == text[len(text)-1] {
		t.end, text = t.end-1, text[:len(text)-1]
	}
	for t.end-t.start > 1 && len(text) > 1 && t.word.Text[t.start]|0x20 == text[0]|0x20 {
		t.start, text = t.start+1, text[1:]
	}
	spans := t.spans()
	if len(spans) != 1 || p.file.Text.Slice(spans[0]) != t.text() {
		return rewrite.Edit{}, false
	}
	return rewrite.Replace(spans[0], text), true
}

// replace proposes that a token read text. If it cannot, the token is left to be listed.
func (p *page) replace(reason string, t token, text string) bool {
	edit, ok := p.change(t, text)
	if ok {
		p.propose(reason, edit)
	} else {
		p.hold(t)
	}
	return ok
}

// hold keeps a token as it is, and leaves it to be listed.
func (p *page) hold(t token) {
	p.held, p.suspects = append(p.held, t.spans()...), append(p.suspects, t)
}

// keep holds a token that is right as it is, or that has a finding of its own.
func (p *page) keep(t token) {
	p.hold(t)
	p.settled = append(p.settled, t.spans()...)
}

// pass holds a version that the upgrade does not ask to move. It is listed if nothing in the repository needs it.
func (p *page) pass(t token, r release) {
	if p.needs(r) || !p.inScope {
		p.keep(t)
	} else {
		p.hold(t)
	}
}

// tellsFirst reports whether this is the first time that the file hears of a subject.
func (p *page) tellsFirst(subject string) bool {
	isFirst := !slices.Contains(p.told, subject)
	p.told = append(p.told, subject)
	return isFirst
}

// submit hands the proposals that stand to the draft.
func (p *page) submit() {
	var accepted, disputed []rewrite.Span
	for _, one := range p.proposals {
		contradicts := func(other proposal) bool { return other.Edit != one.Edit && overlap(one.Span, other.Span) }
		if overlapsAny(one.Span, p.held) || slices.ContainsFunc(p.proposals, contradicts) {
			disputed = append(disputed, one.Span)
			continue
		}
		for _, edit := range append(p.comparisonsWith(one.Edit), one.Edit) {
			p.draft.Edit(p.file.Path, one.reason, edit)
			accepted = append(accepted, edit.Span)
		}
	}
	for _, span := range disputed {
		p.report(span.Start, plan.Finding{
			Rule: "shared-version", Severity: plan.Warning,
			Message: "This value serves several places, and only some of them can follow the upgrade, so it stays.",
			Remedy:  "Give each place a value of its own.",
		})
	}
	p.settled = slices.Concat(p.settled, accepted, disputed)
}

// overlap is false for an insertion at either end of a span.
func overlap(a, b rewrite.Span) bool { return a.Start < b.End && b.Start < a.End }

func overlapsAny(span rewrite.Span, others []rewrite.Span) bool {
	return slices.ContainsFunc(others, func(other rewrite.Span) bool { return overlap(span, other) })
}

func (p *page) report(offset int, finding plan.Finding) {
	at, _ := p.origins.position(p.file.Path, offset)
	p.draft.Report(at, finding)
}

// reportOn reports at the place where a token is written, if that is in this file.
func (p *page) reportOn(t token, finding plan.Finding) {
	if spans := t.spans(); len(spans) > 0 {
		p.report(spans[0].Start, finding)
	}
}

// reportAtAll gives one finding at the first of places, with the others as related.
func (f *follower) reportAtAll(places []diag.Position, finding plan.Finding) {
	if len(places) == 0 {
		return
	}
	slices.SortFunc(places, diag.Position.Compare)
	places = slices.CompactFunc(places, func(a, b diag.Position) bool { return a.File == b.File && a.Line == b.Line })
	for _, place := range places[1:] {
		finding.Related = append(finding.Related, f.draft.Location(place))
	}
	f.draft.Report(places[0], finding)
}
