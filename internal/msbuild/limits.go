package msbuild

import (
	"errors"
	"fmt"

	"dotnet-base/internal/msbuild/expr"
)

// The limits of one evaluation, which docs/limits.md states. Each is far above what real projects need.
const (
	maxImportDepth   = 100      // imports within imports
	maxNesting       = 100      // parentheses, negations and property functions within one another
	maxValueLength   = 16 << 20 // bytes in one expanded value
	maxExpandedTotal = 64 << 20 // bytes in all expanded values
	maxWildcardReach = 100_000  // files and folders that one wildcard in an Import looks at
	maxItems         = 100_000  // items of one type
)

// longValue is the length from which reading a value counts towards maxExpandedTotal, as making one always does.
const longValue = 1 << 10

// limitError is a refusal. Unlike a fault, it stands even under a condition that may be false.
type limitError string

func (e limitError) Error() string { return string(e) }

func pastLimit(format string, args ...any) error { return limitError(fmt.Sprintf(format, args...)) }

func isPastLimit(err error) bool {
	_, ok := errors.AsType[limitError](err)
	return ok || errors.Is(err, expr.ErrTooDeep)
}

// Spend implements expr.Scope.
func (r *run) Spend(length int) error {
	r.expanded += length
	switch {
	case length > maxValueLength:
		return pastLimit("a value grows beyond the limit of %d MiB", maxValueLength>>20)
	case r.expanded > maxExpandedTotal:
		return pastLimit("the project's values together grow beyond the limit of %d MiB", maxExpandedTotal>>20)
	}
	return nil
}
