package upgrade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// mark is what is to happen to a token. Projects share tokens, so each is marked once for all of them.
type mark struct {
	// joins is true if the new framework goes beside the old one, and false if it takes its place.
	joins bool
	// platform is a suffix that the new framework needs and the old one did not.
	platform string
}

type marks map[token]mark

// moveFrameworks decides which frameworks follow which, and edits them where they are defined.
func (u *upgrader) moveFrameworks(ctx context.Context) error {
	if u.options.KeepFramework {
		return nil
	}
	marked := marks{}
	for _, p := range u.selectedProjects() {
		if p.base == nil {
			u.markProject(p, marked)
		}
	}
	for settled := false; !settled; settled = !u.keepReferencedFrameworks(marked) {
		if err := survey.Each(ctx, u.projects, nil, func(p *project) error { u.predictSuccessors(p, marked); return nil }); err != nil {
			return err
		}
	}
	for t, m := range marked {
		u.Edit(t.element.Document.Path, "target framework", u.editToken(t, m))
	}
	for _, p := range u.projects {
		if p.keepsOld != nil {
			u.widen(p, marked)
		}
	}
	return nil
}

// markProject marks the newest frameworks of a project, if they are older than the target's.
func (u *upgrader) markProject(p *project, marked marks) {
	all := p.frameworksBefore
	isOneVersion := !slices.ContainsFunc(all, func(f tfm.Framework) bool { return f.Family != tfm.Core || f.Version != all[0].Version })
	for _, h := range p.heads {
		newest := newestBase(h.frameworks)
		if newest.Major == 0 || newest.Major >= u.target.Version.Major {
			continue
		}
		for _, framework := range h.frameworks {
			if impliedBase(framework) != newest {
				continue
			}
			t, found := h.tokenOf(framework)
			if !found || !u.Repository.Contains(t.element.Document.Path) {
				u.reportUneditable(p, h, framework, found)
				continue
			}
			m := marked[t]
			m.joins = m.joins || h.isList && t.inList() && !isOneVersion && !u.options.ReplaceFrameworks
			if h.needsWindows && framework.Version.Major < 5 {
				m.platform = "-windows"
			}
			marked[t] = m
		}
	}
}

func (u *upgrader) reportUneditable(p *project, h *head, framework tfm.Framework, isOutside bool) {
	cause := "is computed, so there is no text to change"
	if isOutside {
		cause = "is defined outside the repository"
	}
	p.skipped = fmt.Sprintf("its framework %s %s", framework.Name, cause)
	u.Report(h.position(p), plan.Finding{
		Rule: "framework-not-editable", Severity: plan.Warning,
		Message: fmt.Sprintf("The framework %s %s.", framework.Name, cause),
		Remedy:  fmt.Sprintf("Change it to %s by hand.", u.target.Framework),
	})
}

// predictSuccessors works out what the marks do to a project, which need not be one that asked for them.
// The proof checks the prediction.
func (u *upgrader) predictSuccessors(p *project, marked marks) {
	p.successors = map[string]successor{}
	for _, h := range p.heads {
		for _, framework := range h.frameworks {
			t, _ := h.tokenOf(framework)
			m, moves := marked[t]
			if !moves && !(h.fromBase && p.movesBase()) {
				continue
			}
			if next := tfm.Parse(u.target.Framework + framework.Suffix() + m.platform); next.Version != framework.Version {
				p.successors[framework.Name] = successor{next, m.joins || p.keepsOld != nil}
			}
		}
	}
}

func (u *upgrader) editToken(t token, m mark) rewrite.Edit {
	name := u.target.Framework + m.platform
	if t.bare {
		name = strings.TrimPrefix(name, "net")
	}
	if !m.joins {
		return rewrite.Replace(t.name, name)
	}
	text := t.element.Document.Text
	entry := name + text.Slice(rewrite.Span{Start: t.name.End, End: t.entry.End})
	entries := entriesOf(t.element)
	separator := separatorAt(text, entries, slices.Index(entries, t.entry))
	if runsNewestFirst(t.element, entries) {
		return rewrite.Insert(t.entry.Start, entry+separator)
	}
	return rewrite.Insert(t.entry.End, separator+entry)
}

// separatorAt is what stands between an entry and its neighbour, so that a list of one entry a line stays one.
func separatorAt(text *rewrite.Text, entries []rewrite.Span, i int) string {
	if i = max(i, 1); i < len(entries) {
		between := text.Slice(rewrite.Span{Start: entries[i-1].End, End: entries[i].Start})
		if strings.TrimSpace(between) == ";" {
			return between
		}
	}
	return ";"
}

// runsNewestFirst tells net8.0;net6.0 and net8.0;netstandard2.0 from the opposite order.
func runsNewestFirst(list *xmldoc.Element, entries []rewrite.Span) bool {
	tokens := tokensOf(list, false)
	first, last := tokens[0], tokens[len(tokens)-1]
	for _, later := range tokens {
		if order := first.framework.Version.Compare(later.framework.Version); order != 0 {
			return order > 0
		}
	}
	return first.entry == entries[0] && last.entry != entries[len(entries)-1]
}

// reportUntakenFrameworks lists old frameworks that no build gets, such as those under '$(CI)' == 'true'.
// No edit to them could be proved.
func (u *upgrader) reportUntakenFrameworks() {
	if u.options.KeepFramework {
		return
	}
	taken := map[*xmldoc.Element]bool{}
	for _, p := range u.projects {
		for _, h := range p.heads {
			for _, source := range h.sources {
				taken[source] = true
			}
		}
	}
	for _, file := range filesOf(u.selectedProjects()) {
		for element := range file.Root.Walk {
			if element.Parent == nil || element.Parent.Name != "PropertyGroup" || taken[element] || !u.frameworkSources[strings.ToLower(element.Name)] {
				continue
			}
			var frameworks []tfm.Framework
			for _, t := range tokensOf(element, false) {
				frameworks = append(frameworks, tfm.Parse(t.text()))
			}
			if newest := newestBase(frameworks); newest.Major > 0 && newest.Major < u.target.Version.Major {
				u.Report(element.Position(), plan.Finding{
					Rule: "framework-in-untaken-branch", Severity: plan.Warning,
					Message: fmt.Sprintf("%s names %s, but no build here takes this value, so it is left as it is.", element.Name, frameworkNames(frameworks)),
					Remedy:  fmt.Sprintf("If some build takes it, change it to %s by hand.", u.target.Framework),
				})
			}
		}
	}
}
