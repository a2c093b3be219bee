package upgrade

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/bases"
	"dotnet-base/internal/lists"
	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/proof"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/tfm"
	"dotnet-base/internal/xmldoc"
)

// project is what the upgrade knows of one project, and what it has decided for it.
type project struct {
	path     string
	selected bool
	// skipped is why the project cannot be upgraded, or "". Its builds, if it has any, must still stay as they are.
	skipped          string
	document         *xmldoc.Document
	files            []*xmldoc.Document // all that any build reads, the project first
	unread           []*msbuild.Unknown
	base             *declaredBase
	before           []*build
	heads            []*head
	frameworksBefore []tfm.Framework

	// successors maps the name of a framework to the one that follows it.
	successors map[string]successor
	// keepsOld is the project whose reference needs this one's old frameworks to stay, or nil.
	keepsOld *project
	sdk      sdk

	// after is the builds once they are retargeted, without pins.
	after []*build
	needs []need
}

// declaredBase is a Base attribute, which several projects may share.
type declaredBase struct {
	version bases.Version
	root    *xmldoc.Element
	moves   bool
}

// successor is a framework that takes the place of another, or joins it.
type successor struct {
	tfm.Framework
	joins bool
}

// build is the part of an evaluation that is worth keeping.
type build struct {
	survey.Key
	proof.Snapshot
	project                *project
	framework              tfm.Framework
	outer, inner           bool
	usesNETSDK, usesWebSDK bool
	// verdicts has the outcome of each condition on the framework.
	verdicts []verdict

	// reach is nil but for the builds before, of projects that can be upgraded.
	reach *reach
	// predecessor is the build before that this one continues. Only builds after have one.
	predecessor *build
}

func (p *project) name() string {
	return strings.TrimSuffix(filepath.Base(p.path), filepath.Ext(p.path))
}

func (p *project) movesBase() bool { return p.base != nil && p.base.moves }

// frameworksOf lists the frameworks over all configurations and systems.
func frameworksOf(builds []*build) []tfm.Framework {
	var frameworks []tfm.Framework
	for _, b := range builds {
		if b.Framework != "" {
			frameworks = appendFramework(frameworks, b.framework)
		}
	}
	return frameworks
}

// frameworksAfter is what frameworksBefore is meant to become.
func (p *project) frameworksAfter() []tfm.Framework {
	var frameworks []tfm.Framework
	for _, framework := range p.frameworksBefore {
		if p.keeps(framework.Name) {
			frameworks = appendFramework(frameworks, framework)
		}
		if next, moves := p.successors[framework.Name]; moves {
			frameworks = appendFramework(frameworks, next.Framework)
		}
	}
	return frameworks
}

// keeps reports whether a framework of the project is still built afterwards.
func (p *project) keeps(framework string) bool {
	next, moves := p.successors[framework]
	return !moves || next.joins
}

func appendFramework(frameworks []tfm.Framework, framework tfm.Framework) []tfm.Framework {
	if slices.ContainsFunc(frameworks, func(f tfm.Framework) bool { return strings.EqualFold(f.Name, framework.Name) }) {
		return frameworks
	}
	return append(frameworks, framework)
}

// impliedBase is the Base that a framework stands for. It is zero for netstandard and .NET Framework.
func impliedBase(framework tfm.Framework) bases.Version {
	if framework.Family != tfm.Core {
		return bases.Version{}
	}
	return bases.Version{Major: framework.Version.Major, Minor: framework.Version.Minor, Band: 100}
}

// newestBase is the highest Base that any of the frameworks implies.
func newestBase(frameworks []tfm.Framework) bases.Version {
	var newest bases.Version
	for _, framework := range frameworks {
		newest = later(newest, impliedBase(framework))
	}
	return newest
}

func later(a, b bases.Version) bases.Version {
	if a.Compare(b) < 0 {
		return b
	}
	return a
}

func frameworkNames(frameworks []tfm.Framework) string {
	names := make([]string, len(frameworks))
	for i, framework := range frameworks {
		names[i] = framework.Name
	}
	return strings.Join(names, ";")
}

// filesOf lists each file of the projects once.
func filesOf(projects []*project) []*xmldoc.Document {
	return lists.Union(projects, func(p *project) []*xmldoc.Document { return p.files })
}

// importersOf lists, for each file of the projects, those of them that read it. Of links to one file, one is listed.
func (u *upgrader) importersOf(projects []*project) map[*xmldoc.Document][]*project {
	byTarget, standsFor := map[string]*xmldoc.Document{}, map[*xmldoc.Document]*xmldoc.Document{}
	for _, file := range filesOf(projects) {
		target := u.Original.Real(file.Path)
		byTarget[target] = cmp.Or(byTarget[target], file)
		standsFor[file] = byTarget[target]
	}
	importers := map[*xmldoc.Document][]*project{}
	for _, p := range projects {
		for _, file := range p.files {
			importers[standsFor[file]] = appendLast(importers[standsFor[file]], p)
		}
	}
	return importers
}
