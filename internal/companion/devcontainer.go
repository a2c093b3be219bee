package companion

import (
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
)

// followDevContainerFeature follows the options of the feature that installs .NET in a dev container. Its "version"
// is one SDK; the others are lists, with commas.
func followDevContainerFeature(p *page) {
	if p.file.Kind != textfile.DevContainer {
		return
	}
	if pin, _ := p.pinFor(p.folder()); !pin.moved() && !p.projects.near(p.folder()).changed() {
		return
	}
	for _, feature := range p.file.Root().Get("features").Items() {
		if name, _, _ := strings.Cut(feature.Key, ":"); !strings.HasSuffix(name, "devcontainers/features/dotnet") {
			continue
		}
		sdks := versionsIn(feature.Get("additionalVersions"))
		main, ok := p.newestOld(versionsIn(feature.Get("version")))
		if _, needsNew := p.newestOld(sdks); ok && (len(sdks) == 0 || needsNew) {
			p.replace(installReason, main.token, p.successor(main.version))
			if p.needs(main.version.release) {
				p.reportMissingRuntime(main.token, main.version.release, "Add it to additionalVersions.")
			}
		} else if feature.Get("version").String() == "none" {
			p.followVersionList(sdks)
		}
		for _, option := range []string{"dotnetRuntimeVersions", "aspNetCoreRuntimeVersions"} {
			// A runtime that no project has moved on from is there for something else.
			runtimes := versionsIn(feature.Get(option))
			if newest, ok := p.newestOld(runtimes); ok && slices.Contains(p.old, newest.version.release) {
				p.followVersionList(runtimes)
			}
		}
		for _, one := range versionsIn(feature) {
			if !p.needs(one.version.release) {
				p.suspects = append(p.suspects, one.token)
			}
		}
	}
}

func versionsIn(option *textfile.Node) []install {
	var installs []install
	for n := range option.Walk {
		if n.Word() == nil {
			continue
		}
		for _, t := range fieldsOf(n.Word()) {
			if v, ok := parseVersion(t.text()); ok {
				installs = append(installs, install{token: t, version: v})
			}
		}
	}
	return installs
}

func (p *page) followVersionList(installs []install) {
	newest, ok := p.newestOld(installs)
	if !ok {
		return
	}
	// The feature takes a channel or an exact version, and no wildcard.
	text := strings.TrimSuffix(p.successor(newest.version), ".x")
	if !p.needs(newest.version.release) {
		p.replace(installReason, newest.token, text)
		return
	}
	p.keep(newest.token)
	p.propose(installReason, rewrite.Insert(newest.word.Part(newest.start, newest.end).End, ", "+text))
}
