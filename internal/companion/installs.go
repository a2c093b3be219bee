package companion

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/lists"
	"dotnet-base/internal/textfile"
	"dotnet-base/rewrite"
	"dotnet-base/upgrade/plan"
)

const installReason = ".NET version to install"

// install is one version that a step of a workflow or a pipeline installs.
type install struct {
	token
	version   version
	step      *textfile.Node
	input     *textfile.Node // the step's, which may only refer to the token
	isRuntime bool
	inMatrix  bool
}

// job is a list of steps that run on one machine.
type job struct {
	installs []install
	// unknown is an input whose version the file does not give, or nil.
	unknown *textfile.Node
	// fromPin is a step that installs the new SDK by way of a global.json, or nil.
	fromPin  *textfile.Node
	pin      sdkPin
	commands []*textfile.Command
	built    group
}

// followInstalls gives each job the new SDK, if what it builds needs that, and lets it keep the runtimes that
// projects still target.
func followInstalls(p *page) {
	if p.file.Kind != textfile.Workflow && p.file.Kind != textfile.Pipeline {
		return
	}
	for steps := range p.file.Root().Walk {
		if steps.Key != "steps" || steps.IsScalar() || steps.IsMap() {
			continue
		}
		p.followJob(p.readJob(steps))
	}
}

func (p *page) followJob(j job) {
	if j.fromPin == nil && j.unknown == nil && len(j.installs) == 0 {
		return
	}
	needsSDK := j.pin.moved() || p.needsNewSDK(j.built)
	switch {
	case j.fromPin != nil:
		p.keepPinnedRuntime(j)
		p.retitlePinnedStep(j)
	case needsSDK && len(j.installs) == 0 && j.unknown != nil:
		p.reportSetElsewhere(wholeOf(j.unknown.Word()))
	case needsSDK:
		p.installTarget(j)
	}
	for _, one := range j.installs {
		if p.needs(one.version.release) || !needsSDK && !p.inScope {
			p.settled = append(p.settled, one.spans()...)
		} else {
			p.suspects = append(p.suspects, one.token)
		}
	}
}

func (p *page) readJob(steps *textfile.Node) job {
	j := job{commands: p.commandsUnder(steps)}
	j.built, j.pin = p.workOf(j.commands)
	for step := range steps.Walk { // an Azure pipeline may nest steps in conditions
		input, pinFile, ok := setupOf(step)
		if !ok {
			continue
		}
		if pin := p.pins[filepath.Dir(filepath.Join(p.draft.Repository.Root, pinFile))]; pinFile != "" && !pin.release.before(p.target) {
			j.fromPin, j.pin = step, pin
		}
		if input.Word() == nil {
			continue
		}
		installs := p.installsOf(step, input)
		// What another step puts out is computed, most often from global.json.
		if j.installs = append(j.installs, installs...); len(installs) == 0 && !strings.Contains(input.Text, ".outputs.") {
			j.unknown = input
		}
	}
	return j
}

func (p *page) installsOf(step, input *textfile.Node) []install {
	var installs []install
	isRuntime := strings.EqualFold(step.Get("inputs", "packageType").String(), "runtime")
	for _, expanded := range p.expand(input.Word()) {
		for _, t := range fieldsOf(expanded) {
			if v, ok := parseVersion(t.text()); ok {
				installs = append(installs, install{t, v, step, input, isRuntime, p.legOf(t) != nil})
			}
		}
	}
	return installs
}

// setupOf reads a step that installs .NET: the input with its versions, and the global.json that it reads, if any.
func setupOf(step *textfile.Node) (input *textfile.Node, pinFile string, ok bool) {
	switch name := strings.ToLower(step.Get("uses").String() + step.Get("task").String()); {
	case strings.HasPrefix(name, "actions/setup-dotnet@"):
		input, pinFile = step.Get("with", "dotnet-version"), step.Get("with", "global-json-file").String()
		if _, rest, found := strings.Cut(pinFile, "github.workspace"); found {
			pinFile = strings.TrimLeft(rest, " }")
		}
		if input == nil && pinFile == "" {
			pinFile = "global.json"
		}
		return input, pinFile, true
	case !strings.HasPrefix(name, "usedotnet@") && !strings.HasPrefix(name, "dotnetcoreinstaller@"):
		return nil, "", false
	case strings.EqualFold(step.Get("inputs", "useGlobalJson").String(), "true"):
		return nil, "global.json", true
	}
	return step.Get("inputs", "version"), "", true
}

// installTarget works on the newest SDK that the job installs. Older ones are there for their runtimes.
func (p *page) installTarget(j job) {
	fixed := slices.DeleteFunc(slices.Clone(j.installs), func(i install) bool { return i.inMatrix })
	legs := lists.Filter(j.installs, func(i install) bool { return i.inMatrix })
	if slices.ContainsFunc(fixed, func(i install) bool { return !i.isRuntime }) {
		fixed = slices.DeleteFunc(fixed, func(i install) bool { return i.isRuntime })
	}
	if newest, ok := p.newestOld(fixed); ok {
		p.checkInstalledBand(newest, j.pin)
		if p.needs(newest.version.release) {
			p.installBeside(newest, p.successor(newest.version))
		} else {
			p.replaceInstalls(fixed, newest.version.release)
		}
	}
	if newest, ok := p.newestOld(legs); ok {
		p.followLegs(legs, newest, len(fixed) > 0)
		if len(fixed) == 0 {
			p.checkInstalledBand(newest, j.pin)
		}
	}
}

func (p *page) followLegs(legs []install, newest install, hasSDK bool) {
	old := newest.version.release
	hasOthers := slices.ContainsFunc(legs, func(i install) bool { return i.version.release != old })
	switch {
	case !p.needs(old):
		p.replaceInstalls(legs, old)
	// A lone leg is the whole build. A second one would be the same without the old runtime.
	case hasOthers:
		p.addLeg(newest.token, p.successor(newest.version))
	}
	if !hasSDK && (hasOthers || p.needs(old)) {
		p.installBeside(newest, p.successor(newest.version)) // the older legs need the new SDK too
	}
}

// newestOld finds the newest of installs, unless that is new enough.
func (p *page) newestOld(installs []install) (install, bool) {
	if len(installs) == 0 {
		return install{}, false
	}
	newest := slices.MaxFunc(installs, func(a, b install) int { return a.version.compare(b.version.release) })
	return newest, newest.version.before(p.target)
}

func (p *page) replaceInstalls(installs []install, r release) {
	for _, one := range installs {
		if one.version.release == r && p.replace(installReason, one.token, p.successor(one.version)) {
			p.propose(installReason, p.renames(one)...)
		}
	}
}

// installBeside adds a version to the step of another: as a line of its input, or in a copy of an Azure task.
func (p *page) installBeside(one install, text string) {
	if p.needs(one.version.release) {
		p.keep(one.token)
	}
	edits, ok := p.file.AddLine(one.input, text)
	if p.file.Kind == textfile.Pipeline {
		edits, ok = p.copyTask(one, text)
	}
	if !ok || takesOneVersion(one.step) {
		p.reportOn(one.token, plan.Finding{
			Rule: "sdk-not-installed", Severity: plan.Warning, Remedy: fmt.Sprintf("Install %s as well.", text),
			Message: fmt.Sprintf("This job needs both .NET %s and .NET %s, and the step cannot be extended as it is written.", one.version.release, p.target),
		})
		return
	}
	// These edits restate the input rather than change it, so they are not open to dispute.
	p.draft.Edit(p.file.Path, installReason, edits...)
	for _, rename := range p.renames(one) {
		p.settled = append(p.settled, rename.Span)
	}
}

// takesOneVersion recognises the early releases of setup-dotnet.
func takesOneVersion(step *textfile.Node) bool {
	return strings.Contains(step.Get("uses").String(), "@v1.")
}

// copyTask declines a step with a name, which has to be unique, and one whose version is an alias.
func (p *page) copyTask(one install, text string) ([]rewrite.Edit, bool) {
	lines, ok := p.file.Lines(one.step)
	if !ok || one.step.Get("name") != nil || one.input.Text == "" {
		return nil, false
	}
	edits := append(p.renames(one), rewrite.Replace(one.input.Word().Span, text))
	for i := range edits {
		edits[i].Start, edits[i].End = edits[i].Start-lines.Start, edits[i].End-lines.Start
	}
	copied, err := rewrite.NewText(p.file.Text.Slice(lines)).Apply(edits...)
	if err != nil {
		return nil, false
	}
	return []rewrite.Edit{rewrite.Insert(lines.End, p.file.Text.LineEnd(lines.End)+copied.String())}, true
}
