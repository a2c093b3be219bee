package companion

import (
	"fmt"
	"slices"
	"strings"

	"dotnet-base/internal/textfile"
	"dotnet-base/upgrade/plan"
)

// jobOf is the nearest map around n that has steps, or nil.
func jobOf(n *textfile.Node) *textfile.Node {
	for n != nil && n.Get("steps") == nil {
		n = n.Parent
	}
	return n
}

func (p *page) commandsUnder(ancestor *textfile.Node) []*textfile.Command {
	return slices.DeleteFunc(slices.Clone(p.file.Commands()), func(command *textfile.Command) bool {
		n := command.Words[0].Node
		for n != nil && n != ancestor {
			n = n.Parent
		}
		return n == nil
	})
}

// workOf is what a job's commands build, and the global.json that they run under; one that moved, if there are
// several. A job that does not show what it builds may build anything.
func (p *page) workOf(commands []*textfile.Command) (group, sdkPin) {
	built := p.builtByAll(commands)
	folders := []string{}
	if len(built) == 0 || slices.ContainsFunc(commands, runsScript) {
		built, folders = p.projects.all, append(folders, p.draft.Repository.Root)
	}
	for _, command := range commands {
		if command.Program() == "dotnet" {
			folders = append(folders, command.From...)
		}
	}
	for _, folder := range folders {
		if pin, _ := p.pinFor(folder); pin.moved() {
			return built, pin
		}
	}
	return built, sdkPin{}
}

func isInMatrix(n *textfile.Node) bool {
	for n != nil && n.Key != "matrix" {
		n = n.Parent
	}
	return n != nil
}

// legOf is the value of a matrix in which a token, or a part of it, is written, or nil.
func (p *page) legOf(t token) *textfile.Node {
	for _, span := range t.spans() {
		if n := p.scalarAt(span); isInMatrix(n) {
			return n
		}
	}
	return nil
}

// addLeg puts a new value after the token's in a matrix. It declines if include or exclude name that dimension, or
// if the legs are maps: the new leg would then need values that only a person can choose.
func (p *page) addLeg(t token, text string) {
	p.keep(t)
	leg := p.legOf(t)
	list := leg.Parent
	// The leg may be only a part of the token: net${{ matrix.version }}.
	before, after, isPart := strings.Cut(t.text(), leg.Text)
	value, hasBefore := strings.CutPrefix(text, before)
	value, hasAfter := strings.CutSuffix(value, after)
	if slices.ContainsFunc(list.Items(), func(n *textfile.Node) bool { return n.Text == value }) {
		return
	}
	edit, ok := p.file.AddElement(leg, value)
	for _, special := range slices.Concat(list.Parent.Get("include").Items(), list.Parent.Get("exclude").Items()) {
		ok = ok && special.Get(leg.Key) == nil
	}
	if ok && isPart && hasBefore && hasAfter {
		p.propose("matrix", edit)
		return
	}
	p.reportOn(t, plan.Finding{
		Rule: "matrix-without-new-version", Severity: plan.Warning,
		Message: fmt.Sprintf("The matrix has a leg for %s, and none for %s.", t.text(), text),
		Remedy:  "Add one, with the other values that it needs.",
	})
}
