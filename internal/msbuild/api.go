// Package msbuild evaluates project files as MSBuild does, with a model of the .NET SDK in place of the real one.
// It never runs a program or writes a file. What it cannot know is an [Unknown], never a guess.
package msbuild

import (
	"errors"
	"io/fs"
	"iter"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// FileSystem is the tree that projects are read from. Paths are absolute and clean. It is safe for concurrent use.
type FileSystem interface {
	// ReadText returns the same pointer for as long as the content is the same, which is what parsing is cached by.
	ReadText(path string) (*rewrite.Text, error)
	// Stat follows links. Only regular files and folders exist.
	Stat(path string) (isDir, exists bool)
	ReadDir(path string) ([]fs.DirEntry, error)
}

// ErrOffLimits is what a FileSystem returns for a file that it must not reveal. The content is then unknown.
var ErrOffLimits = errors.New("it lies outside the repository")

// Bridge supplies the generated MSBuild text that applies a declared Base or Type.
type Bridge interface {
	// File returns a file of the .base folder by its name there, or nil.
	File(name string) *rewrite.Text
	// CheckBase and SdkOfType return a *diag.Error, with no position, for a name that is not known.
	CheckBase(version string) error
	SdkOfType(name string) (string, error)
}

// Config is what all evaluations of an Evaluator have in common.
type Config struct {
	Files FileSystem
	// Bridge is nil to ignore Base and Type, as stock MSBuild does.
	Bridge Bridge
	// Environment is nil for plans, which must not depend on who runs them.
	Environment map[string]string
	// SkipUnread evaluates as if an SDK or import that cannot be read here were empty, rather than making unknown
	// all that it might set. The caller must then answer for Evaluation.Unread.
	SkipUnread bool
}

// Evaluator parses each file and compiles each expression once. It is safe for concurrent use.
type Evaluator struct{}

// New makes an Evaluator.
func New(config Config) *Evaluator { panic("TODO") }

// WithFiles is an Evaluator over another state of the tree, which shares the parsed form of unchanged files.
func (e *Evaluator) WithFiles(files FileSystem) *Evaluator { panic("TODO") }

// Document parses a file, or returns the document that evaluations already share.
func (e *Evaluator) Document(path string) (*xmldoc.Document, error) { panic("TODO") }

// OS is the system that a build runs on, as $(OS) and IsOSPlatform see it. Path rules are always the host's.
type OS string

// The systems. The zero OS is the host's.
const (
	Linux   OS = "linux"
	Windows OS = "windows"
	MacOS   OS = "macos"
)

// Request names one evaluation.
type Request struct {
	Project string // absolute
	Global  map[string]string
	OS      OS
	Trace   bool // record Evaluation.Trace, which is slow
}

// Evaluate reads a project. A fault in the user's files is a *diag.Error.
func (e *Evaluator) Evaluate(request Request) (*Evaluation, error) { panic("TODO") }

// Unknown says why something cannot be known here.
type Unknown struct {
	Reason string
	At     diag.Position
}

// Origin is the kind of place that a value comes from.
type Origin uint8

// The origins.
const (
	Unset Origin = iota
	FromReserved
	FromEnvironment
	FromGlobal
	FromUser
	FromBase
	FromType
	FromSDK
)

// Value is the final value of a property, unescaped.
type Value struct {
	Text       string
	Unknown    *Unknown // if not nil, Text is empty
	Origin     Origin
	Definition *xmldoc.Element // the assignment that won, if it is in a file
}

// Declaration is a Base or Type attribute.
type Declaration struct {
	Value string
	Root  *xmldoc.Element // the Project element that carries it
}

// Item is one evaluated item.
type Item struct {
	Type       string
	Include    string            // unescaped; wildcards are not expanded
	Metadata   map[string]string // by lower-cased name, after every Update
	Unknown    *Unknown          // its name, its metadata, or whether it exists at all
	Definition *xmldoc.Element
}

// Evaluation is the result for one Request. It is large: keep what you need of it, not the whole.
// It is not safe for concurrent use.
type Evaluation struct {
	Project *xmldoc.Document
	// Files are the user's files that were read, the project first, then in import order.
	Files []*xmldoc.Document
	// Sdks are the SDKs that the user's files name, in any of the three forms or through a Type, without versions.
	Sdks []string
	// UsesNETSdk is true if Microsoft.NET.Sdk was imported, directly or through another modelled SDK.
	UsesNETSdk bool
	// Unread lists the SDKs and imports that cannot be read here.
	Unread []*Unknown
	// Base is the declaration that counts, and Type the project's. Each is nil if there is none.
	Base, Type *Declaration
	// ReadsOS is true if a user's file asked which system it runs on.
	ReadsOS bool
	// Warnings are things that MSBuild would take differently elsewhere, such as an import in another letter case.
	Warnings []*diag.Error
	// Trace is in evaluation order.
	Trace []Event
}

// Property looks a name up in any letter case.
func (e *Evaluation) Property(name string) Value { panic("TODO") }

// Properties yields every property that has been set, under the spelling of its first assignment.
func (e *Evaluation) Properties() iter.Seq2[string, Value] { panic("TODO") }

// UserAssignments lists the property elements of the user's files whose conditions held, in order, whether or not
// they won. One that a global property defeated is included.
func (e *Evaluation) UserAssignments() []*xmldoc.Element { panic("TODO") }

// Items evaluates the user's items of one type, with Remove and Update applied.
func (e *Evaluation) Items(itemType string) ([]Item, error) { panic("TODO") }

// Test decides a condition against the final properties. Expand does the same for text, and unescapes the result.
// The file gives $(MSBuildThisFile...) its meaning; nil stands for the project.
func (e *Evaluation) Test(condition string, file *xmldoc.Document) (bool, *Unknown, error) {
	panic("TODO")
}

// Expand is described with Test.
func (e *Evaluation) Expand(text string, file *xmldoc.Document) (string, *Unknown, error) {
	panic("TODO")
}

// Release lets the next evaluation reuse e's memory. It is optional; e must not be used afterwards.
func (e *Evaluation) Release() { panic("TODO") }

// EventKind says what an Event records.
type EventKind uint8

// The kinds of event.
const (
	EnterFile  EventKind = iota // Name is the path, Element the Import
	LeaveFile                   // Name is the path
	SkipImport                  // Reason says why: a false condition, a repeat, no match, unreadable
	Assign                      // Name took Value
	SkipAssign                  // Reason says why; Guard is the element whose condition was false
	Read                        // Element used Name, in its value or its condition, while it had Value
)

// Event is one step of an evaluation.
type Event struct {
	Kind        EventKind
	Name        string
	Value       Value
	Element     *xmldoc.Element
	Origin      Origin // of the file that holds Element
	Guard       *xmldoc.Element
	Reason      string
	InCondition bool
}

// Escape makes text literal inside an MSBuild value or condition.
func Escape(text string) string { panic("TODO") }
