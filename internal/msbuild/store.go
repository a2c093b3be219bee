package msbuild

import "dotnet-base/internal/xmldoc"

// property is the state of one property after an assignment. It is immutable, so evaluations can share it.
type property struct {
	symbol     *symbol
	name       string
	escaped    string
	unknown    *Unknown
	definition *xmldoc.Element
	origin     Origin
	lock       lock
}

// lock says why a property can no longer be assigned.
type lock uint8

const (
	unlocked lock = iota
	lockedAsGlobal
	lockedByAssignOnce
)

// store holds the properties that have been set. Finding one takes no hashing, and emptying the store costs no more
// than filling it did.
type store struct {
	bySlot []*property
	first  []*property // the first state of each, in order
	own    []property  // memory for the states that are not shared
}

// find returns nil for a property that is not set.
func (s *store) find(symbol *symbol) *property {
	if uint(symbol.slot) >= uint(len(s.bySlot)) {
		return nil
	}
	return s.bySlot[symbol.slot]
}

func (s *store) has(slot int32) bool { return int(slot) < len(s.bySlot) && s.bySlot[slot] != nil }

func (s *store) set(state property) {
	s.own = append(s.own, state)
	s.share(&s.own[len(s.own)-1])
}

func (s *store) share(state *property) {
	slot := int(state.symbol.slot)
	if slot >= len(s.bySlot) {
		s.bySlot = append(s.bySlot, make([]*property, slot+1-len(s.bySlot))...)
	}
	if s.bySlot[slot] == nil {
		s.first = append(s.first, state)
	}
	s.bySlot[slot] = state
}

func (s *store) emptied() store {
	for _, state := range s.first {
		s.bySlot[state.symbol.slot] = nil
	}
	return store{s.bySlot, s.first[:0], s.own[:0]}
}

// bitset is a set of small numbers.
type bitset []uint64

func (b bitset) has(n int32) bool { return int(n/64) < len(b) && b[n/64]&(1<<(n%64)) != 0 }

func (b *bitset) add(n int32) {
	if missing := int(n/64) + 1 - len(*b); missing > 0 {
		*b = append(*b, make([]uint64, missing)...)
	}
	(*b)[n/64] |= 1 << (n % 64)
}
