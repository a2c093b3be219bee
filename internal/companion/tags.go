package companion

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// followImage moves an SDK if what it builds needs the new one, and a runtime if what it runs has left the old one.
func (p *page) followImage(i image, use imageUse) {
	switch {
	case !i.release.before(p.target):
	case i.hasSDK():
		p.followSDKImage(i, use)
	case !use.run.changed():
		p.pass(i.version, i.release)
	case !use.run.targets(i.release) || p.applicationsHaveLeft(use.run, i.release):
		p.moveImage(i)
	case p.file.Kind == textfile.MSBuild:
		p.refuseImage(i, "image-runtime", fmt.Sprintf("%s stays for the builds that keep .NET %s, but those for %s cannot run on it.", i.name(), i.release, p.target),
			"Choose the image by $(TargetFramework), or leave it to the SDK.")
	default:
		p.hold(i.version)
	}
}

func (f *follower) applicationsHaveLeft(projects group, r release) bool {
	applications := f.applicationsIn(projects)
	return applications.changed() && !applications.targets(r)
}

func (p *page) followSDKImage(i image, use imageUse) {
	if !use.pin.moved() && !p.needsNewSDK(use.built) {
		p.pass(i.version, i.release)
		return
	}
	if !p.moveImage(i) {
		return
	}
	if (use.runsInSDK || i.isDevContainer()) && firstOf(use.run, use.built).targets(i.release) {
		p.reportMissingRuntime(i.version, i.release, "Install that runtime in the image as well.")
	}
	if !p.followsPin(i) {
		p.checkBand(i.version, use.pin)
	}
}

// followsPin reports whether a tag was kept in step with global.json.
func (f *follower) followsPin(i image) bool {
	return i.repository == "dotnet/sdk" && slices.Contains(f.oldSDKs, i.version.text())
}

func (p *page) moveImage(i image) bool {
	known := imageReleases()[p.target.String()]
	p.reportImageChanges(i)
	text, floating := p.target.String(), i.prefix+p.target.String()+i.variant
	switch {
	case i.hasDigest:
		p.refuseImage(i, "image-digest", fmt.Sprintf("%s is pinned to a digest, which decides whatever the tag says, so it stays.", i.name()),
			fmt.Sprintf("Look up the digest of a %s image, and change the tag and the digest together.", p.target))
		return false
	case i.prefix+i.variant != "" && !matchesAny(known.Tags[i.repository], floating):
		p.refuseImage(i, "image-variant", fmt.Sprintf("%s stays, because %s is not among the published tags.", i.name(), floating), known.remedyFor(i, p.target))
		return false
	case p.followsPin(i):
		text = p.sdk.String()
	case strings.Count(i.version.text(), ".") > 1:
		p.reportOn(i.version, plan.Finding{
			Rule: "image-patch", Severity: plan.Note, Remedy: "Pin the current patch again if you want to.",
			Message: fmt.Sprintf("The tag named the patch %s. It now follows the latest of %s.", i.version.text(), p.target),
		})
	}
	if tag := i.prefix + text + i.variant; known.Unverified || !matchesAny(known.Tags[i.repository], tag) {
		p.reportOn(i.version, plan.Finding{
			Rule: "image-unverified", Severity: plan.Warning, Remedy: "Check that it exists. A preview's tag has -preview after the version.",
			Message: fmt.Sprintf("The tag %s is not on this tool's list of published ones.", tag),
		})
	}
	return p.replace("image tag", i.version, text)
}

// remedyFor suggests the published tag that is most like one which has no successor.
func (r imageRelease) remedyFor(i image, target release) string {
	for _, system := range slices.Sorted(maps.Keys(r.Instead)) {
		rest, found := strings.CutPrefix(i.variant, "-"+system)
		if tag := target.String() + "-" + r.Instead[system] + strings.TrimLeft(rest, "0123456789."); found && matchesAny(r.Tags[i.repository], tag) {
			return fmt.Sprintf("Choose another system; the nearest tag is %s.", tag)
		}
	}
	if tag := target.String() + i.variant; matchesAny(r.Tags[i.repository], tag) {
		return fmt.Sprintf("Choose another tag; the nearest is %s.", tag)
	}
	return fmt.Sprintf("Choose another system or variant; %s is the default.", target)
}

func (p *page) refuseImage(i image, rule, message, remedy string) {
	p.keep(i.whole)
	p.reportOn(i.place(), plan.Finding{Rule: rule, Severity: plan.Warning, Message: message, Remedy: remedy})
}

// reportImageChanges tells, once for a file, of what the releases on the way do differently.
func (p *page) reportImageChanges(i image) {
	for _, name := range slices.Sorted(maps.Keys(imageReleases())) {
		v, _ := parseVersion(name)
		if i.release == (release{}) || !i.release.before(v.release) || p.target.before(v.release) {
			continue
		}
		for _, change := range imageReleases()[name].Changes {
			if !slices.Contains(change.Repositories, i.repository) || change.BareTagOnly && i.variant != "" || !p.tellsFirst(change.Rule) {
				continue
			}
			severity, text := plan.Note, textfile.Fold(p.file.Text.String())
			if containsAny(text, change.WarnIf...) || change.WarnUnless != nil && !containsAny(text, change.WarnUnless...) {
				severity = plan.Warning
			}
			p.reportOn(i.place(), plan.Finding{Rule: change.Rule, Severity: severity, Message: change.Message, Remedy: change.Remedy, URL: change.URL})
		}
	}
}
