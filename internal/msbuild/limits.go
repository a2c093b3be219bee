package msbuild

import (
	"errors"

	"dotnet-base/internal/diag"
	"dotnet-base/internal/msbuild/function"
)

// The limits of one evaluation, which docs/safety.md states with those of the packages expr and function.
// Each is far above what real projects need.
const (
	maxImportDepth   = 100        // imports within imports
	maxChooseDepth   = 50         // MSBuild's own limit
	maxValueLength   = 4 << 20    // bytes in one expanded value
	maxExpandedTotal = 64 << 20   // bytes in all expanded values
	maxItems         = 100_000    // items of one type
	maxMetadata      = 1_000_000  // metadata values given to the items of one type
	maxMatchingSteps = 50_000_000 // comparisons of paths and their characters, for the wildcards of imports or for one type of item
	maxTraceEvents   = 100_000
)

// longValue is the length from which reading a value counts towards maxExpandedTotal, as making one always does.
const longValue = 256

func isPastLimit(err error) bool {
	_, ok := errors.AsType[function.LimitError](err)
	return ok
}

// refusal places a limit's error.
func refusal(at diag.Position, err error) *diag.Error {
	limit, _ := errors.AsType[function.LimitError](err)
	return &diag.Error{Position: at, Cause: err.Error(), Remedy: "simplify it; docs/safety.md lists the limits", Kind: limit}
}

// Spend implements expr.Scope.
func (r *run) Spend(length int) error {
	r.expanded += length
	switch {
	case length > maxValueLength:
		return function.PastLimit("a value grows beyond the limit of %d MiB", maxValueLength>>20)
	case r.expanded > maxExpandedTotal:
		return function.PastLimit("the project's values together grow beyond the limit of %d MiB", maxExpandedTotal>>20)
	}
	return nil
}
