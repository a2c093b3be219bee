package msbuild

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/function"
	"dotnet-base/internal/xmldoc"
)

// Unknown says why something cannot be known here, and where the cause is.
type Unknown = expr.Unknown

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

func (o Origin) String() string {
	return [...]string{"unset", "reserved", "environment", "global", "user", "base", "type", "sdk"}[o]
}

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

	run run
}

// Property looks a name up in any letter case.
func (e *Evaluation) Property(name string) Value {
	return e.run.publicValue(e.run.lookUp(name))
}

// Initial is the value that a property had before any file was read: global, from the environment, or reserved.
func (e *Evaluation) Initial(name string) Value {
	symbol := e.run.lookUp(name)
	for _, global := range e.run.globals {
		if global.symbol == symbol {
			return shown(Value{Origin: FromGlobal}, global.escaped, nil)
		}
	}
	escaped, err := e.run.initial(symbol)
	return shown(Value{Origin: symbol.origin}, escaped, err)
}

// Properties yields every property that a file or a global property has set, under the spelling of its first assignment.
func (e *Evaluation) Properties() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, property := range e.run.store.first {
			if !yield(property.name, e.run.publicValue(property.symbol)) {
				return
			}
		}
	}
}

// UserAssignments lists the property elements of the user's files whose conditions held or are unknown, in order,
// whether or not they won. One that a global property defeated is included.
func (e *Evaluation) UserAssignments() []*xmldoc.Element { return slices.Clone(e.run.userAssignments) }

// Test decides a condition against the final properties. Expand does the same for text, and unescapes the result.
// The file gives $(MSBuildThisFile...) its meaning; nil stands for the project.
func (e *Evaluation) Test(condition string, file *xmldoc.Document) (bool, *Unknown, error) {
	compiled := e.run.condition(condition)
	if compiled == nil {
		return true, nil, nil
	}
	defer e.run.leave(e.run.visit(file))
	holds, err := compiled.Test(&e.run)
	unknown, err := e.run.sortOut(err)
	return holds, unknown, err
}

// Expand is described with Test.
func (e *Evaluation) Expand(text string, file *xmldoc.Document) (string, *Unknown, error) {
	defer e.run.leave(e.run.visit(file))
	expanded, err := e.run.text(text).Expand(&e.run)
	if err == nil && strings.Contains(expanded, modelFolderName) {
		err = &Unknown{Reason: dependsOnInstallFolder}
	}
	if err != nil {
		unknown, err := e.run.sortOut(err)
		return "", unknown, err
	}
	return function.Unescape(expanded), nil, nil
}

// sortOut splits the error of an expression that stands in no element into an unknown and a fault.
func (r *run) sortOut(err error) (*Unknown, error) {
	if err == nil {
		return nil, nil
	}
	at := diag.Position{File: r.file.document.Path}
	if unknown, ok := errors.AsType[*Unknown](err); ok {
		return located(unknown, func() diag.Position { return at }), nil
	}
	if isPastLimit(err) {
		return nil, refusal(at, err)
	}
	return nil, diag.Errorf(at, "%v", err)
}

// Release lets the next evaluation reuse e's memory. It is optional; e must not be used afterwards.
// What was taken from its fields and methods stays valid.
func (e *Evaluation) Release() {
	pool := &e.run.released
	*e = Evaluation{run: e.run.emptied()}
	pool.Put(e)
}
