package number

import (
	"slices"
)

// An IndexSet is a set of rows or columns that can be listed and emptied in time
// in step with its size.
type IndexSet struct {
	Holds []bool // by index; for reading only
	list  []int32
}

// NewIndexSet returns an empty set for the indices below n.
func NewIndexSet(n int) IndexSet { return IndexSet{make([]bool, n), make([]int32, 0, n)} }

// Add puts k in the set.
func (s *IndexSet) Add(k int32) {
	if !s.Holds[k] {
		s.Holds[k], s.list = true, append(s.list, k)
	}
}

// Full reports whether the set holds every index.
func (s *IndexSet) Full() bool { return len(s.list) == len(s.Holds) }

// Sorted returns the members, rising. The slice is the set's own.
func (s *IndexSet) Sorted() []int32 {
	// Sorting costs about this many steps of a scan for each member.
	const sortCost = 32
	if len(s.list) < len(s.Holds)/sortCost {
		slices.Sort(s.list)
		return s.list
	}
	s.list = s.list[:0]
	for k, held := range s.Holds {
		if held {
			s.list = append(s.list, int32(k))
		}
	}
	return s.list
}

// Clear empties the set.
func (s *IndexSet) Clear() {
	for _, k := range s.list {
		s.Holds[k] = false
	}
	s.list = s.list[:0]
}
