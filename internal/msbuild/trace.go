package msbuild

import "dotnet-base/internal/xmldoc"

// EventKind says what an Event records.
type EventKind uint8

// The kinds of event.
const (
	EnterFile  EventKind = iota // Name is the path; Element is the Import or what implies it, and nil for the project
	LeaveFile                   // Name is the path
	SkipImport                  // Reason says why: a false condition, a repeat, no match, unreadable
	Assign                      // Name took Value
	SkipAssign                  // Reason says why; Guard is the element whose condition was false
	Read                        // Element used Name, in its value or its condition, while it had Value
	Decide                      // the condition of Element, in a user's file, came out as Holds; an unknown one is not recorded
)

// The reasons for SkipImport and SkipAssign. An unreadable import gives the reason of its Unknown instead.
const (
	FalseCondition   = "the condition is false"
	EarlierBranch    = "an earlier When was taken"
	AlreadyImported  = "it is already imported"
	NoMatch          = "no file matches"
	RestoreOutput    = "restore generated it, and projects are taken as not restored"
	DefeatedByGlobal = "a global property cannot be changed"
	AssignedOnce     = "an earlier assignment is marked AssignOnce" // it is Value.Definition
	AlreadySet       = "it is only a default, and the property has a value"
)

// Event is one step of an evaluation.
type Event struct {
	Kind    EventKind
	Name    string
	Value   Value
	Element *xmldoc.Element
	// Origin is that of the file that holds Element or, for EnterFile and LeaveFile, of the file itself.
	Origin      Origin
	Guard       *xmldoc.Element
	Reason      string
	InCondition bool
	Holds       bool
}

func (r *run) record(event Event) {
	if r.tracing {
		event.Origin = r.file.origin
		r.result.Trace = append(r.result.Trace, event)
	}
}

// recordSkipped traces the assignments and imports among steps that guard keeps from running.
func (r *run) recordSkipped(steps []step, guard *xmldoc.Element, reason string) {
	if !r.tracing {
		return
	}
	for i := range steps {
		switch s := &steps[i]; s.kind {
		case assignStep:
			r.record(Event{Kind: SkipAssign, Name: s.element.Name, Element: s.element, Guard: guard, Reason: reason})
		case importStep:
			r.record(Event{Kind: SkipImport, Name: s.element.AttrValue("Project"), Element: s.element, Guard: guard, Reason: reason})
		default:
			r.recordSkipped(s.children, guard, reason)
		}
	}
}
