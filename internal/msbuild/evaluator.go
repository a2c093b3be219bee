// Package msbuild evaluates project files as MSBuild does, with a model of the .NET SDK in place of the real one.
// It never runs a program or writes a file. What it cannot know is an [Unknown], never a guess.
//
// Each file is compiled once into steps, whose expressions refer to properties by slot. An evaluation runs the steps,
// and replays those groups of the model that an earlier one has run with the same inputs (memo.go).
package msbuild

import (
	"errors"
	"runtime"
	"sync"
	"sync/atomic"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/msbuild/sdk"
	"dotnet-base/internal/ospath"
	"dotnet-base/internal/xmldoc"
	"dotnet-base/rewrite"
)

// FileSystem is the tree that projects are read from. An Evaluator remembers its answers, so it must not change.
type FileSystem = function.FileSystem

// ErrOffLimits is what a FileSystem returns for a file that it must not reveal. The content is then unknown.
var ErrOffLimits = function.ErrOffLimits

// ErrMissingImport is the Kind of the fault for an import whose file does not exist, or whose path is empty.
var ErrMissingImport = errors.New("an imported file is missing")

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
	// Bridge is nil to behave as stock MSBuild does: Base and Type are ignored, TreatAsDefault and AssignOnce rejected.
	Bridge Bridge
	// Environment is nil for plans, which must not depend on who runs them.
	Environment map[string]string
	// SkipUnread evaluates as if an SDK or import that cannot be read here were empty, rather than making unknown
	// all that it might set. The caller must then answer for Evaluation.Unread.
	SkipUnread bool
}

// Evaluator parses each file and compiles each expression once. It is safe for concurrent use.
type Evaluator struct {
	*library
	files     FileSystem
	loaded    cache[string, loaded]
	imports   cache[pathFrom, *resolution]
	existence cache[pathFrom, existence]
	searches  function.SearchCache
}

// library is the part of an Evaluator that does not depend on the state of the tree.
type library struct {
	bridge      Bridge
	environment map[string]string
	skipUnread  bool
	paths       ospath.Rules // the only source of path rules, so that tests can run those of Windows anywhere

	symbols    *symbolTable
	compiler   expr.Compiler
	texts      cache[string, *expr.Text]
	conditions cache[string, *expr.Condition]
	compiled   cache[fileVersion, loaded]
	stretches  cache[itemsOfGroup, []stretch]
	identities cache[string, int32]
	identified atomic.Int32
	released   sync.Pool
}

// New makes an Evaluator.
func New(config Config) *Evaluator {
	l := &library{bridge: config.Bridge, environment: config.Environment, skipUnread: config.SkipUnread, paths: ospath.Host()}
	l.symbols = newSymbolTable(sdk.Properties(), l.environment)
	l.compiler = expr.Compiler{Bind: func(name string) expr.Symbol { return l.symbols.intern(name) }}
	l.released.New = func() any { return &Evaluation{run: run{spellings: map[string]*symbol{}}} }
	return &Evaluator{library: l, files: config.Files}
}

// WithFiles is an Evaluator over another state of the tree, which shares the parsed form of unchanged files.
func (e *Evaluator) WithFiles(files FileSystem) *Evaluator {
	return &Evaluator{library: e.library, files: files}
}

// Document parses a file, or returns the document that evaluations already share.
func (e *Evaluator) Document(path string) (*xmldoc.Document, error) {
	file, err := e.load(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return file.document, nil
}

// OS is the system that a build runs on, as $(OS) and IsOSPlatform see it. Path rules are always the host's.
type OS string

// The systems. The zero OS is the host's.
const (
	Linux   OS = "linux"
	Windows OS = "windows"
	MacOS   OS = "macos"
)

func (os OS) orHost() OS {
	switch {
	case os != "":
		return os
	case runtime.GOOS == "windows":
		return Windows
	case runtime.GOOS == "darwin":
		return MacOS
	}
	return Linux
}

// Request names one evaluation.
type Request struct {
	Project string // absolute
	Global  map[string]string
	OS      OS
	Trace   bool // record Evaluation.Trace, which is slow
}

// Evaluate reads a project. A fault in the user's files is a *diag.Error.
func (e *Evaluator) Evaluate(request Request) (*Evaluation, error) {
	project, err := e.load(request.Project)
	if err != nil {
		return nil, unreadable(request.Project, err)
	}
	evaluation := e.released.Get().(*Evaluation)
	if err := evaluation.run.evaluate(e, evaluation, project, request); err != nil {
		evaluation.Release()
		return nil, err
	}
	return evaluation, nil
}

// Escape makes text literal inside an MSBuild value or condition.
func Escape(text string) string { return function.Escape(text) }

// identify gives each key a small number of its own.
func (l *library) identify(key string) int32 {
	return l.identities.get(key, func() int32 { return l.identified.Add(1) })
}

func (l *library) text(source string) *expr.Text {
	return l.texts.get(source, func() *expr.Text { return l.compiler.Text(source) })
}

// condition is nil for empty source, which always holds.
func (l *library) condition(source string) *expr.Condition {
	if source == "" {
		return nil
	}
	return l.conditions.get(source, func() *expr.Condition { return l.compiler.Condition(source) })
}

// attrPosition is the place of an attribute or, if there is none of that name, of its element.
func attrPosition(element *xmldoc.Element, name string) diag.Position {
	if attr := element.Attr(name); attr != nil {
		return element.Document.Position(attr.Outer.Start)
	}
	return element.Position()
}
