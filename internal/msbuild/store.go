package msbuild

import "dotnet-base/internal/xmldoc"

// property is the current state of one property in an evaluation.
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

// store holds the properties that have been set, in that order. Finding one takes no hashing, and emptying the store
// costs no more than filling it did.
type store struct {
	properties []property
	positions  []int32 // by slot: 1 + the index in properties, or 0
}

// find returns nil for a property that is not set. The pointer is valid until the next add.
func (s *store) find(symbol *symbol) *property {
	if int(symbol.slot) >= len(s.positions) || s.positions[symbol.slot] == 0 {
		return nil
	}
	return &s.properties[s.positions[symbol.slot]-1]
}

func (s *store) findOrAdd(symbol *symbol, name string) *property {
	if found := s.find(symbol); found != nil {
		return found
	}
	return s.add(symbol, name)
}

func (s *store) add(symbol *symbol, name string) *property {
	if missing := int(symbol.slot) + 1 - len(s.positions); missing > 0 {
		s.positions = append(s.positions, make([]int32, missing)...)
	}
	s.properties = append(s.properties, property{symbol: symbol, name: name})
	s.positions[symbol.slot] = int32(len(s.properties))
	return &s.properties[len(s.properties)-1]
}

func (s *store) emptied() store {
	for i := range s.properties {
		s.positions[s.properties[i].symbol.slot] = 0
	}
	return store{s.properties[:0], s.positions}
}
