package msbuild

import (
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"dotnet-base/internal/msbuild/expr"
	"dotnet-base/internal/msbuild/sdk"
)

// symbol is a property's name in every letter case, with what holds for it before any file is read.
type symbol struct {
	name string // as first met
	slot int32
	// initial is the escaped value that the toolset or the environment gives, and origin says which.
	initial string
	origin  Origin
	// derive computes a built-in property that depends on the evaluation.
	derive     func(*run) (string, error)
	reserved   bool // it cannot be assigned
	unmodelled bool
}

// symbolTable gives each property name its slot. It is safe for concurrent use.
type symbolTable struct {
	toolset, environment map[string]string // by lower-cased name
	bySpelling           cache[string, *symbol]
	byLowerCase          cache[string, *symbol]
	slots                atomic.Int32
}

func newSymbolTable(toolset, environment map[string]string) *symbolTable {
	return &symbolTable{toolset: byLowerCaseName(toolset), environment: byLowerCaseName(environment)}
}

// byLowerCaseName drops what cannot name a property. Of names that differ only in case, the last in order counts.
func byLowerCaseName(values map[string]string) map[string]string {
	lower := make(map[string]string, len(values))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if expr.IsName(name) {
			lower[strings.ToLower(name)] = values[name]
		}
	}
	return lower
}

func (t *symbolTable) intern(name string) *symbol {
	return t.bySpelling.get(name, func() *symbol {
		lower := strings.ToLower(name)
		return t.byLowerCase.get(lower, func() *symbol { return t.newSymbol(name, lower) })
	})
}

func (t *symbolTable) newSymbol(name, lower string) *symbol {
	s := &symbol{name: name, slot: t.slots.Add(1) - 1, unmodelled: sdk.Unmodelled(name)}
	s.derive, s.reserved = builtIn(lower)
	fromToolset, inToolset := t.toolset[lower]
	fromEnvironment, inEnvironment := t.environment[lower]
	switch {
	case lower == "os":
		s.origin = FromEnvironment
	case inToolset:
		// The environment's install folders are passed over: they would lead away from the model.
		s.initial, s.origin, s.derive = fromToolset, FromReserved, nil
	case inEnvironment && !s.reserved:
		s.initial, s.origin, s.derive = fromEnvironment, FromEnvironment, nil
	case s.derive != nil:
		s.origin = FromReserved
	}
	return s
}
