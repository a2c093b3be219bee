package upgrade

import (
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// brokenReference is a ProjectReference that resolves today, and would not once its target has moved.
type brokenReference struct {
	from      *build
	to        *project
	reference proof.Reference
}

// brokenReferences goes by the successors as they are predicted at the moment.
func (u *upgrader) brokenReferences() iter.Seq[brokenReference] {
	losesFramework := map[string]*project{}
	for _, p := range u.projects {
		if slices.ContainsFunc(p.frameworksBefore, func(f tfm.Framework) bool { return !p.keeps(f.Name) }) {
			losesFramework[pathKey(p.path)] = p
		}
	}
	return func(yield func(brokenReference) bool) {
		for _, p := range u.projects {
			for _, b := range p.before {
				// A build that moves takes its references along, unless it names a framework for them.
				stays := !b.outer && p.keeps(b.Framework)
				for _, reference := range b.References {
					if reference.Type != proof.ProjectReference || !stays && reference.Metadata == "" {
						continue
					}
					for _, target := range referencedAmong(losesFramework, p, reference) {
						if breaks(b, reference, target) && !yield(brokenReference{b, target, reference}) {
							return
						}
					}
				}
			}
		}
	}
}

// pathKey ignores case, as the file systems of most users do.
func pathKey(path string) string { return strings.ToLower(filepath.ToSlash(path)) }

func referencedAmong(candidates map[string]*project, from *project, reference proof.Reference) []*project {
	if len(candidates) == 0 {
		return nil
	}
	path := filepath.FromSlash(strings.ReplaceAll(reference.Include, `\`, "/"))
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.path), path)
	}
	pattern := pathKey(filepath.Clean(path))
	if target, found := candidates[pattern]; found {
		return []*project{target}
	}
	var targets []*project
	if strings.ContainsAny(pattern, "*?") {
		for key, target := range candidates {
			if doublestar.MatchUnvalidated(pattern, key) {
				targets = append(targets, target)
			}
		}
	}
	return targets
}

func breaks(from *build, reference proof.Reference, target *project) bool {
	if reference.Has("settargetframework", "") {
		return slices.ContainsFunc(target.frameworksBefore, func(f tfm.Framework) bool {
			return !target.keeps(f.Name) && reference.Has("settargetframework", "targetframework="+strings.ToLower(f.Name))
		})
	}
	if from.outer || !from.project.keeps(from.Framework) || reference.Has("skipgettargetframeworkproperties", "true") {
		return false
	}
	return slices.ContainsFunc(target.frameworksBefore, from.framework.CanUse) &&
		!slices.ContainsFunc(target.frameworksAfter(), from.framework.CanUse)
}

// keepReferencedFrameworks makes each project that a staying framework refers to keep its old one too, and reports
// whether there was any. What it keeps may in turn refer to others.
func (u *upgrader) keepReferencedFrameworks(marked marks) (found bool) {
	for broken := range u.brokenReferences() {
		p := broken.to
		if p.keepsOld != nil {
			continue
		}
		p.keepsOld, found = broken.from.project, true
		for _, h := range p.heads {
			for _, t := range h.tokens {
				m, isMarked := marked[t]
				switch isOwn := t.element == h.sources[0] && t.element.Document == p.document; {
				// Such an old framework is there for reach, as a tool's is. A second one would add nothing.
				case isOwn && !h.isList && t.framework.Version.Major < 5:
					delete(marked, t)
				case isMarked && (isOwn || t.inList()):
					marked[t] = mark{joins: true, platform: m.platform}
				}
			}
		}
	}
	return found
}

// widen finishes the edit of a project that has to keep its old framework, where marks alone do not make it a list.
func (u *upgrader) widen(p *project, marked marks) {
	const reason = "keeps its framework for a project that refers to it"
	for _, h := range p.heads {
		var lost []tfm.Framework
		for _, framework := range h.frameworks {
			t, _ := h.tokenOf(framework)
			if m, moves := marked[t]; moves && !m.joins {
				lost = append(lost, framework)
			}
		}
		if len(p.successors) == 0 || h.isList && len(lost) == 0 {
			continue
		}
		list := xmldoc.Node{Name: "TargetFrameworks", Text: frameworkNames(p.frameworksAfter())}
		if h.fromBase { // which a list outranks
			u.Edit(p.path, reason, prependAfterSDK(p.document.Root, propertyGroup(list)))
			continue
		}
		definition := h.sources[0]
		if definition.Document != p.document {
			u.Edit(p.path, reason, prependAfterSDK(p.document.Root, propertyGroup(xmldoc.Node{Name: "TargetFramework"}, list)))
			continue
		}
		if len(lost) > 0 {
			u.Edit(p.path, reason, rewrite.Insert(entriesOf(definition)[0].Start, frameworkNames(lost)+";"))
		}
		if !h.isList {
			u.Edit(p.path, reason, pluralize(definition)...)
		}
	}
	u.Report(p.heads[0].position(p), plan.Finding{
		Rule: "framework-kept-for-reference", Severity: plan.Note,
		Message: fmt.Sprintf("%s keeps %s, because %s still builds for it and refers to this project.",
			p.name(), frameworkNames(p.frameworksBefore), u.Repository.Rel(p.keepsOld.path)),
	})
}

// pluralize turns a TargetFramework element into TargetFrameworks.
func pluralize(element *xmldoc.Element) []rewrite.Edit {
	return []rewrite.Edit{
		rewrite.Insert(element.Outer.Start+len("<")+len(element.Name), "s"),
		rewrite.Insert(element.Inner.End+len("</")+len(element.Name), "s"),
	}
}

// proveReferences refuses what keeping frameworks could not mend.
func (u *upgrader) proveReferences() error {
	var faults []error
	for broken := range u.brokenReferences() {
		faults = append(faults, diag.Errorf(broken.reference.Definition.Position(),
			"%s (%s) could no longer refer to %s, which would move to %s",
			broken.from.project.name(), broken.from.Framework, u.Repository.Rel(broken.to.path), frameworkNames(broken.to.frameworksAfter()),
		).WithRemedy("move this project's framework as well, or run with --keep-framework"))
	}
	return errors.Join(faults...)
}
