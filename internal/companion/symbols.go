package companion

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// symbolUse is an #if that tests for exactly an old release, in a project that now builds for a newer one.
type symbolUse struct {
	project *Project
	symbol  string
	at      diag.Position
}

// symbolOf is the preprocessor symbol that only builds for this very release define.
func symbolOf(r release) string { return strings.ToUpper(strings.ReplaceAll(r.framework(), ".", "_")) }

func (p *page) symbolUses() []symbolUse {
	text := p.file.Text.String()
	if p.file.Kind != textfile.Source || !p.inScope || !strings.Contains(text, "NET") {
		return nil
	}
	var uses []symbolUse
	near := firstOf(p.projects.owning(p.folder()), p.projects.near(p.folder()))
	for start, line := range linesOf(text) {
		symbols := symbolsTestedBy(line)
		for _, r := range p.old {
			if !slices.Contains(symbols, symbolOf(r)) || slices.Contains(symbols, symbolOf(p.target)) {
				continue
			}
			if i := slices.IndexFunc(near, func(project *Project) bool { return project.succeeds(r) }); i >= 0 {
				uses = append(uses, symbolUse{near[i], symbolOf(r), p.file.Position(start + strings.Index(line, symbolOf(r)))})
			}
		}
	}
	return uses
}

// symbolsTestedBy reads a conditional directive of C#, F# or Visual Basic.
func symbolsTestedBy(line string) []string {
	directive, found := strings.CutPrefix(strings.TrimSpace(line), "#")
	if !found {
		return nil
	}
	directive, _, _ = strings.Cut(directive, "//")
	words := strings.FieldsFunc(directive, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 || !slices.Contains([]string{"if", "elif", "elseif"}, strings.ToLower(words[0])) {
		return nil
	}
	return words[1:]
}

// listSymbols gives one finding for each project and symbol.
func (f *follower) listSymbols(uses []symbolUse) {
	places := map[symbolUse][]diag.Position{}
	for _, use := range uses {
		key := symbolUse{project: use.project, symbol: use.symbol}
		places[key] = append(places[key], use.at)
	}
	for use, at := range places {
		f.reportAtAll(at, plan.Finding{
			Rule: "old-framework-symbol", Severity: plan.Warning,
			Message: fmt.Sprintf("%s is not defined for .NET %s, so the new build of %s takes the other branch.", use.symbol, f.target, filepath.Base(use.project.Path)),
			Remedy:  fmt.Sprintf("Test %s_OR_GREATER if the code is meant for later versions too.", use.symbol),
		})
	}
}
