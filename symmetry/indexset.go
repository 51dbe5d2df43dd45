package symmetry

import "slices"

// An indexSet is a set of rows or columns that can be listed and emptied in time
// in step with its size.
type indexSet struct {
	holds []bool
	list  []int32
}

func newIndexSet(n int) indexSet { return indexSet{make([]bool, n), make([]int32, 0, n)} }

func (s *indexSet) add(k int32) {
	if !s.holds[k] {
		s.holds[k], s.list = true, append(s.list, k)
	}
}

func (s *indexSet) full() bool { return len(s.list) == len(s.holds) }

// sorted returns the members, rising. The slice is the set's own.
func (s *indexSet) sorted() []int32 {
	if len(s.list) < len(s.holds)/32 {
		slices.Sort(s.list)
		return s.list
	}
	s.list = s.list[:0]
	for k, held := range s.holds {
		if held {
			s.list = append(s.list, int32(k))
		}
	}
	return s.list
}

func (s *indexSet) clear() {
	for _, k := range s.list {
		s.holds[k] = false
	}
	s.list = s.list[:0]
}
