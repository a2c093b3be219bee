package companion

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

// keepPinnedRuntime looks after a job whose SDK follows global.json, and which so loses the old SDK's runtime.
func (p *page) keepPinnedRuntime(j job) {
	lost := j.pin.movedFrom
	isInstalled := slices.ContainsFunc(j.installs, func(i install) bool { return i.version.release == lost })
	if !j.pin.moved() || isInstalled || !p.projects.targeted[lost] || !runsProjects(j.commands) || !j.built.mayRunOn(lost) {
		return
	}
	text := lost.String() + ".x"
	isForAll := func(i install) bool { return i.step == j.fromPin || !i.inMatrix && i.step.Get("if") == nil }
	if i := slices.IndexFunc(j.installs, isForAll); i >= 0 && p.file.Kind == textfile.Workflow {
		p.installBeside(j.installs[i], text)
	} else if edit, ok := p.extendPinnedStep(j.fromPin, text); ok {
		p.propose(installReason, edit)
	} else {
		step := cmp.Or(j.fromPin.Get("uses"), j.fromPin.Get("task"))
		p.reportMissingRuntime(wholeOf(step.Word()), lost, fmt.Sprintf("Install %s beside the SDK of global.json.", text))
	}
}

// retitlePinnedStep follows a title that names the SDK of global.json, unless the step installs that version itself.
func (p *page) retitlePinnedStep(j job) {
	if j.pin.moved() && !slices.ContainsFunc(j.installs, func(i install) bool { return i.step == j.fromPin }) {
		p.propose(installReason, p.renames(install{step: j.fromPin, version: version{release: j.pin.movedFrom}})...)
	}
}

// mayRunOn counts on anything from a project whose frameworks are not known, such as a traversal project.
func (g group) mayRunOn(r release) bool {
	return g.targets(r) || slices.ContainsFunc(g, func(p *Project) bool { return !p.isKnown() })
}

// extendPinnedStep installs a version as well as the one of global.json.
func (p *page) extendPinnedStep(step *textfile.Node, version string) (rewrite.Edit, bool) {
	if p.file.Kind == textfile.Pipeline {
		edit, ok := p.file.AddMap(step, "task: UseDotNet@2", "inputs:", "\tversion: "+version)
		return edit, ok && step.Get("condition") == nil && step.Get("inputs", "installationPath") == nil
	}
	// Given a version, setup-dotnet reads global.json only if it is told to, and v1 cannot be told.
	versionLine, pinLine := "dotnet-version: "+version, "global-json-file: global.json"
	switch with := step.Get("with"); {
	case takesOneVersion(step) || strings.HasSuffix(step.Get("uses").String(), "@v1") || with.Get("dotnet-version") != nil:
		return rewrite.Edit{}, false
	case with == nil:
		return p.file.AddMembers(step, "with:", "\t"+versionLine, "\t"+pinLine)
	case with.Get("global-json-file") == nil:
		return p.file.AddMembers(with, versionLine, pinLine)
	default:
		return p.file.AddMembers(with, versionLine)
	}
}

func (p *page) reportMissingRuntime(at token, r release, remedy string) {
	p.reportOn(at, plan.Finding{
		Rule: "runtime-not-installed", Severity: plan.Warning, Remedy: remedy,
		Message: fmt.Sprintf("The .NET %s runtime came with the SDK that this no longer installs, and some projects still target it.", r),
	})
}

func (p *page) checkInstalledBand(one install, pin sdkPin) {
	if !one.isRuntime && !one.version.isBand() && !one.version.isExact() {
		p.checkBand(one.token, pin)
	}
}

// checkBand is for a version that brings the latest SDK of the new release, which global.json may not accept.
func (p *page) checkBand(at token, pin sdkPin) {
	if pin.moved() && pin.oneBand && p.tellsFirst("sdk-band") {
		p.reportOn(at, plan.Finding{
			Rule: "sdk-band", Severity: plan.Warning,
			Message: fmt.Sprintf("This brings the latest .NET %s SDK, but global.json accepts only the band of %s.", p.target, p.sdk),
			Remedy:  `Set its rollForward to "latestFeature", or name the same SDK in both places.`,
		})
	}
}

func (p *page) reportSetElsewhere(at token) {
	p.reportOn(at, plan.Finding{
		Rule: "version-elsewhere", Severity: plan.Note, Remedy: "Check it where it is set.",
		Message: fmt.Sprintf("This needs .NET %s, and its version comes from a variable that is not followed here.", p.target),
	})
}
