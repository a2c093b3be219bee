package companion

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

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
	// fromPin is a step that installs the SDK of a global.json, or nil.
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
		j := p.readJob(steps)
		switch {
		case j.fromPin != nil && j.pin.moved():
			p.keepPinnedRuntime(j)
		case j.built.changed() || j.pin.moved():
			p.installTarget(j)
		}
		for _, one := range j.installs {
			if p.needs(one.version.release) || !j.built.changed() && !j.pin.moved() {
				p.settled = append(p.settled, one.spans()...)
			} else {
				p.suspects = append(p.suspects, one.token)
			}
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
		if pin := p.pins[filepath.Dir(filepath.Join(p.draft.Repository.Root, pinFile))]; pinFile != "" && pin.moved() {
			j.fromPin, j.pin = step, pin
		}
		if input.Word() == nil {
			continue
		}
		for _, expanded := range p.file.Expand(input.Word()) {
			for _, t := range fieldsOf(expanded) {
				if v, ok := parseVersion(t.text()); ok {
					isRuntime := strings.EqualFold(step.Get("inputs", "packageType").String(), "runtime")
					j.installs = append(j.installs, install{t, v, step, input, isRuntime, p.legOf(t) != nil})
				}
			}
		}
	}
	return j
}

// setupOf reads a step that installs .NET: the input with its versions, and the global.json that it reads, if any.
func setupOf(step *textfile.Node) (input *textfile.Node, pinFile string, ok bool) {
	switch name := strings.ToLower(step.Get("uses").String() + step.Get("task").String()); {
	case strings.HasPrefix(name, "actions/setup-dotnet@"):
		input, pinFile = step.Get("with", "dotnet-version"), step.Get("with", "global-json-file").String()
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
	legs := slices.DeleteFunc(slices.Clone(j.installs), func(i install) bool { return !i.inMatrix })
	if slices.ContainsFunc(fixed, func(i install) bool { return !i.isRuntime }) {
		fixed = slices.DeleteFunc(fixed, func(i install) bool { return i.isRuntime })
	}
	if newest, ok := p.newestOld(fixed); ok && p.needs(newest.version.release) {
		p.installBeside(newest, p.successor(newest.version))
	} else if ok {
		p.replaceInstalls(fixed, newest.version.release)
	}
	newest, ok := p.newestOld(legs)
	if !ok {
		return
	}
	if p.needs(newest.version.release) {
		p.addLeg(newest.token, p.successor(newest.version))
	} else {
		p.replaceInstalls(legs, newest.version.release)
	}
	staysOld := func(i install) bool { return i.version.release != newest.version.release || p.needs(i.version.release) }
	if len(fixed) == 0 && slices.ContainsFunc(legs, staysOld) {
		// An older SDK cannot even restore a project that has the new framework among others.
		p.installBeside(newest, p.successor(newest.version))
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
	if !ok {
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

// copyTask declines a step with a name, which has to be unique.
func (p *page) copyTask(one install, text string) ([]rewrite.Edit, bool) {
	lines, ok := p.file.Lines(one.step)
	if !ok || one.step.Get("name") != nil {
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

// keepPinnedRuntime looks after a job whose SDK follows global.json, and which so loses the old SDK's runtime.
func (p *page) keepPinnedRuntime(j job) {
	lost := j.pin.movedFrom
	if !j.built.targets(lost) || !runsProjects(j.commands) || slices.ContainsFunc(j.installs, func(i install) bool { return i.version.release == lost }) {
		return
	}
	if i := slices.IndexFunc(j.installs, func(i install) bool { return !i.inMatrix }); i >= 0 && p.file.Kind == textfile.Workflow {
		p.installBeside(j.installs[i], lost.String()+".x")
		return
	}
	step := cmp.Or(j.fromPin.Get("uses"), j.fromPin.Get("task"))
	p.reportMissingRuntime(wholeOf(step.Word()), lost, fmt.Sprintf("Install %s.x beside the SDK of global.json.", lost))
}

var titleVersionPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)\b\d+(\.[\dx]+)*\b`) })

// renames are the edits that bring the version in a step's title up to date.
func (p *page) renames(one install) []rewrite.Edit {
	title := one.step.Get("name").Word()
	if p.file.Kind == textfile.Pipeline {
		title = one.step.Get("displayName").Word()
	}
	if title == nil {
		return nil
	}
	var edits []rewrite.Edit
	for _, at := range titleVersionPattern().FindAllStringIndex(title.Text, -1) {
		t := token{title, at[0], at[1]}
		if v, ok := parseVersion(t.text()); ok && v.release == one.version.release {
			if edit, ok := p.change(t, p.successor(v)); ok {
				edits = append(edits, edit)
			}
		}
	}
	return edits
}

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
