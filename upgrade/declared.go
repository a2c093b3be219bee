package upgrade

import (
	"context"
	"errors"

	"dotnet-base/bases"
	"dotnet-base/internal/diag"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// refuseDowngrade stops a move to a lower Base: its files cannot say what the newer defaults were.
// A plain project that is ahead of the others just stays.
func (u *upgrader) refuseDowngrade(context.Context) error {
	to := u.options.To
	refusal := func(at diag.Position, what string, from bases.Version) error {
		return diag.Errorf(at, "%s %s, and going down to %s is not an upgrade", what, from, to).
			WithRemedy("name %s or a later version", from)
	}
	if u.options.From.Compare(to) > 0 {
		return refusal(diag.Position{}, "--from is", u.options.From)
	}
	var declared, plain []error
	allAhead := true
	for _, p := range u.selectedProjects() {
		switch newest := newestBase(p.frameworksBefore); {
		case p.base != nil && p.base.version.Compare(to) > 0:
			attr := p.base.root.Attr("Base")
			declared = append(declared, refusal(p.base.root.Document.Position(attr.Outer.Start), "the Base is", p.base.version))
		case p.base == nil && newest.Compare(to) > 0:
			plain = append(plain, refusal(p.heads[0].position(p), "the framework implies Base", newest))
		case p.base != nil || newest != (bases.Version{}):
			allAhead = false
		}
	}
	if allAhead && len(plain) > 0 {
		return plain[0]
	}
	return errors.Join(declared...)
}

// selectedProjects are those that the user named and that can be upgraded.
func (u *upgrader) selectedProjects() []*project {
	return lists.Filter(u.projects, func(p *project) bool { return p.selected && p.skipped == "" })
}

// moveDeclaredBases edits each Base attribute that a selected project goes by. All that share it move along.
func (u *upgrader) moveDeclaredBases() {
	moved := map[*xmldoc.Element]bool{}
	for _, p := range u.selectedProjects() {
		if p.base != nil && p.base.version.Compare(u.options.To) < 0 {
			moved[p.base.root] = true
			u.Edit(p.base.root.Document.Path, "Base", p.base.root.SetAttr("Base", u.options.To.String()))
		}
	}
	for _, p := range u.projects {
		if p.base == nil || !moved[p.base.root] {
			continue
		}
		p.base.moves = true
		if u.options.KeepFramework && len(p.heads) > 0 && p.heads[0].fromBase {
			framework := xmldoc.Node{Name: "TargetFramework", Text: p.heads[0].frameworks[0].Name}
			u.Edit(p.path, "keeps its framework", prependAfterSDK(p.document.Root, propertyGroup(framework)))
		}
	}
}

func propertyGroup(properties ...xmldoc.Node) xmldoc.Node {
	return xmldoc.Node{Name: "PropertyGroup", Children: properties}
}

// prependAfterSDK opens a project with a node, but leaves an Sdk element first.
func prependAfterSDK(root *xmldoc.Element, node xmldoc.Node) rewrite.Edit {
	if len(root.Children) > 0 && root.Children[0].Name == "Sdk" {
		return root.Children[0].InsertAfter(node)
	}
	return root.Prepend(node)
}
