package check

import (
	"path/filepath"
	"slices"
	"strings"

	"dotnet-base/internal/msbuild"
	"dotnet-base/internal/survey"
	"dotnet-base/internal/xmldoc"
)

// stage is how far an evaluation has come.
type stage uint8

const (
	inProps            stage = iota // before the SDK's props end; Directory.Build.props is here
	inBody                          // the project's body
	inTargets                       // a hook of the SDK's targets, or what follows them
	inDirectoryTargets              // Directory.Build.targets and what it imports
)

// step is an event in one of the user's files.
type step struct {
	*msbuild.Event
	index int // in the trace
	stage stage
	// imports are the Import elements that led to the file.
	imports []*xmldoc.Element
}

// build is one traced evaluation.
type build struct {
	survey.Build
	project *project
	// reads and assignments are the user's, in order.
	reads, assignments []step
	// defaults are the assignments by which the SDK's props fill in the project's identity, in order.
	defaults []step
	// firstUnread is the index of the first SDK or import that cannot be read, or else the trace's length.
	firstUnread int
	// held has the outcome of each condition that was decided.
	held map[*xmldoc.Element]bool
}

func newBuild(p *project, evaluated survey.Build) *build {
	b := &build{Build: evaluated, project: p, firstUnread: len(evaluated.Trace), held: map[*xmldoc.Element]bool{}}
	directoryTargets := b.Property("DirectoryBuildTargetsPath").Text
	type frame struct {
		stage   stage
		imports []*xmldoc.Element
	}
	var now frame
	var stack []frame
	for i := range b.Trace {
		event := &b.Trace[i]
		switch event.Kind {
		case msbuild.EnterFile:
			stack = append(stack, now)
			now.stage = now.stage.entering(event.Name, directoryTargets)
			now.imports = append(slices.Clip(now.imports), event.Element)
		case msbuild.LeaveFile:
			now, stack = stack[len(stack)-1], stack[:len(stack)-1]
			if len(stack) <= 1 && isSDKFile(event.Name, "Sdk.props") {
				now.stage = inBody
			}
		default:
			b.record(step{event, i, now.stage, now.imports})
		}
	}
	return b
}

func (s stage) entering(path, directoryTargets string) stage {
	switch {
	case isSDKFile(path, "Sdk.props"):
		return inProps
	case isSDKFile(path, "Sdk.targets"):
		return inTargets
	case s == inTargets && path == filepath.Clean(directoryTargets):
		return inDirectoryTargets
	}
	return s
}

func isSDKFile(path, name string) bool {
	_, inModel := msbuild.ModelPath(path)
	return inModel && strings.EqualFold(filepath.Base(path), name)
}

func (b *build) record(s step) {
	if s.Kind == msbuild.SkipImport && s.Value.Unknown != nil {
		b.firstUnread = min(b.firstUnread, s.index)
	}
	if s.Origin == msbuild.FromSDK && s.Kind == msbuild.Assign && s.stage == inProps && b.UsesNETSdk && isProjectIdentity(s.Name) {
		b.defaults = append(b.defaults, s)
	}
	if s.Origin != msbuild.FromUser || s.Element == nil || isGenerated(s.Element.Document.Path) {
		return
	}
	switch s.Kind {
	case msbuild.Read:
		b.reads = append(b.reads, s)
	case msbuild.Assign:
		b.assignments = append(b.assignments, s)
	case msbuild.Decide:
		b.held[s.Element] = s.Holds
	}
}

// valueBefore is what a property held just before a step.
func (b *build) valueBefore(s step, name string) msbuild.Value {
	for _, event := range slices.Backward(b.Trace[:s.index]) {
		if event.Kind == msbuild.Assign && strings.EqualFold(event.Name, name) {
			return event.Value
		}
	}
	return msbuild.Value{}
}

// turnsOutOtherwise reports whether an element's condition has the other outcome with the final properties.
func (b *build) turnsOutOtherwise(element *xmldoc.Element) bool {
	held, decided := b.held[element]
	holds, unknown, err := b.Test(element.AttrValue("Condition"), element.Document)
	return decided && unknown == nil && err == nil && holds != held
}

// guardsOwnProperty reports whether a read is in the condition of something that sets the same property: a
// set-if-empty, alone or for a whole group or Choose.
func guardsOwnProperty(read step) bool {
	scope := read.Element
	if scope.Name == "When" {
		scope = scope.Parent
	}
	for element := range scope.Walk {
		if isProperty(element) && strings.EqualFold(element.Name, read.Name) {
			return true
		}
	}
	return false
}

// lastAssignment is the user's last element to set a property, which the SDK may have built on since. It may be nil.
func (b *build) lastAssignment(name string) *xmldoc.Element {
	for _, assignment := range slices.Backward(b.assignments) {
		if strings.EqualFold(assignment.Name, name) {
			return assignment.Element
		}
	}
	return nil
}

func (b *build) show(value string) string { return b.project.repository.show(value) }
