package msbuild

import (
	"iter"
	"sync/atomic"
)

// Names is a list of properties that many evaluations are asked for, looked up once for all of them.
// It is safe for concurrent use.
type Names struct {
	spellings []string
	found     atomic.Pointer[foundNames]
}

type foundNames struct {
	table   *symbolTable
	symbols []*symbol
}

// NewNames keeps spellings.
func NewNames(spellings []string) *Names { return &Names{spellings: spellings} }

// Values yields each of the names with what Property gives for it.
func (e *Evaluation) Values(names *Names) iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for i, symbol := range names.in(e.run.symbols) {
			if !yield(names.spellings[i], e.run.publicValue(symbol)) {
				return
			}
		}
	}
}

func (n *Names) in(table *symbolTable) []*symbol {
	found := n.found.Load()
	if found == nil || found.table != table {
		found = &foundNames{table: table}
		for _, spelling := range n.spellings {
			found.symbols = append(found.symbols, table.intern(spelling))
		}
		n.found.Store(found)
	}
	return found.symbols
}
