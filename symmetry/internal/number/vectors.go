package number

import "slices"

// A Term is a nonzero entry of a sparse vector. The terms of a vector have
// distinct indices and come in any order.
type Term struct {
	Index int32
	Value ID
}

// Vectors numbers distinct sparse vectors 0, 1, 2, … as it meets them.
type Vectors struct {
	vectors [][]Term
	room    []Term // the unused end of the newest block of terms
	index   index
	dense   []ID // scratch, all Zero between calls
}

// blockTerms is the most terms that Vectors allocates ahead of need.
const blockTerms = 1 << 12

// NewVectors returns an empty set for vectors with indices below dimension.
func NewVectors(dimension int) *Vectors {
	return &Vectors{index: newIndex(32), dense: make([]ID, dimension)}
}

// Len returns the count of vectors.
func (s *Vectors) Len() int { return len(s.vectors) }

// At returns vector k, with its terms in the order first given. The slice is
// the set's own.
func (s *Vectors) At(k int32) []Term { return s.vectors[k] }

// Add returns the number of v, and keeps a copy if it is new.
func (s *Vectors) Add(v []Term) int32 {
	hash := hashTerms(v)
	k, free := s.index.find(hash, func(k int32) bool { return s.equal(v, s.vectors[k]) })
	if k >= 0 {
		return k
	}
	if len(s.room) < len(v) {
		s.room = make([]Term, max(len(v), min(blockTerms, 64+8*len(s.vectors))))
	}
	s.vectors = append(s.vectors, s.room[:copy(s.room, v)])
	s.room = s.room[len(v):]
	return s.index.add(hash, free)
}

// Find returns the number of v, or −1.
func (s *Vectors) Find(v []Term) int32 {
	k, _ := s.index.find(hashTerms(v), func(k int32) bool { return s.equal(v, s.vectors[k]) })
	return k
}

func (s *Vectors) equal(v, w []Term) bool {
	if len(v) != len(w) {
		return false
	}
	if slices.Equal(v, w) {
		return true
	}
	for _, t := range v {
		s.dense[t.Index] = t.Value
	}
	differ := slices.ContainsFunc(w, func(t Term) bool { return s.dense[t.Index] != t.Value })
	for _, t := range v {
		s.dense[t.Index] = Zero
	}
	return !differ
}

func hashTerms(v []Term) uint64 {
	var hash uint64
	for _, t := range v {
		hash += Mix(Pair(t.Index, t.Value))
	}
	return hash
}
