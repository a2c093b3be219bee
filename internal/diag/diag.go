// Package diag keeps errors structured, with their place and remedy, until they are printed.
package diag

import (
	"cmp"
	"fmt"
)

// Position is a place in a file. Line and Column count from 1 and are 0 when they do not apply.
type Position struct {
	File         string
	Line, Column int
}

// String gives file:line:column, without the parts that are missing.
func (p Position) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Compare orders positions by file, line and column.
func (p Position) Compare(q Position) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// Error is a fault in the user's input.
type Error struct {
	Position
	Cause  string
	Remedy string
	// Kind, if not nil, is a sentinel that errors.Is finds, for callers that treat some faults differently.
	Kind error
}

// Errorf makes an Error whose cause is formatted.
func Errorf(at Position, format string, args ...any) *Error {
	return &Error{Position: at, Cause: fmt.Sprintf(format, args...)}
}

// WithRemedy returns a copy of e that also says what to do.
func (e *Error) WithRemedy(format string, args ...any) *Error {
	remedied := *e
	remedied.Remedy = fmt.Sprintf(format, args...)
	return &remedied
}

func (e *Error) Unwrap() error { return e.Kind }

func (e *Error) Error() string {
	if e.File == "" {
		return e.Cause
	}
	return e.Position.String() + ": " + e.Cause
}
