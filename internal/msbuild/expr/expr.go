// Package expr compiles and evaluates MSBuild's two small languages: text with $(...) references, and conditions.
//
// Compiling never fails. MSBuild reports a fault only when it reaches it, so a fault is kept in the compiled form and
// returned by the evaluation. Compiled forms are immutable and may be shared between goroutines.
package expr

import (
	"errors"
	"fmt"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/function"
)

// Symbol is whatever a Scope knows a property by. It is chosen at compile time, so that no name is looked up later.
type Symbol any

// Compiler holds what compiled forms depend on.
type Compiler struct {
	Bind func(property string) Symbol
}

// Scope is the state of the evaluation that an expression reads.
type Scope interface {
	// Property gives a value in its escaped form, or an *Unknown.
	Property(Symbol) (string, error)
	// Exists answers the condition function for one unescaped path.
	Exists(path string) (bool, error)
	// AdjustSlashes is asked about text that holds a backslash, in case it is a path.
	AdjustSlashes(text string) string
	// Spend is told the length of each new value before it is kept, and may refuse it.
	Spend(length int) error
	Functions() *function.Context
	// Stack is room for the arguments of calls in progress.
	Stack() *[]function.Value
}

// Unknown says why something cannot be known here. As an error, it is the outcome of whatever depends on it.
// At is empty if the expression itself is the cause.
type Unknown struct {
	Reason string
	At     diag.Position
}

func (u *Unknown) Error() string { return u.Reason }

// The limits on an expression, which docs/safety.md states.
const (
	maxNesting = 32      // parentheses and negations, or property functions, within one another
	maxSource  = 1 << 20 // bytes in a condition, or in text that refers to properties
)

var (
	errTooDeep = function.PastLimit("it is nested beyond the limit of %d levels", maxNesting)
	errTooLong = function.PastLimit("the expression is longer than the limit of %d MiB", maxSource>>20)
)

func isPastLimit(err error) bool {
	_, ok := errors.AsType[function.LimitError](err)
	return ok
}

func isUnknown(err error) bool {
	_, unknown := err.(*Unknown)
	return unknown
}

// quote shows a piece of the user's text in a message, cut to a length that fits a line.
func quote(text string) string {
	const longest = 100
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "..."
	}
	return `"` + text + `"`
}

// IsName reports whether text can name a property or an item type.
func IsName(text string) bool {
	for i := range len(text) {
		c := text[i]
		letter := c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_'
		if !letter && (i == 0 || !isDigit(c) && c != '-') {
			return false
		}
	}
	return text != ""
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
