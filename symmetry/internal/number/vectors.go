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
	terms []Term
	start []int32 // vector k is terms[start[k]:start[k+1]]
	index Index
	dense []ID // scratch, all Zero between calls
}

// NewVectors returns an empty set for vectors with indices below dimension. It
// has room for the given counts of vectors and terms.
func NewVectors(dimension, vectors, terms int) *Vectors {
	return &Vectors{make([]Term, 0, terms), make([]int32, 1, vectors+1), NewIndex(vectors), make([]ID, dimension)}
}

// Len returns the count of vectors.
func (s *Vectors) Len() int { return len(s.start) - 1 }

// At returns vector k, with its terms in the order first given. The slice is
// the set's own.
func (s *Vectors) At(k int32) []Term { return s.terms[s.start[k]:s.start[k+1]] }

// Add returns the number of v, and keeps a copy if it is new.
func (s *Vectors) Add(v []Term) int32 {
	hash := hashTerms(v)
	k, free := s.index.Find(hash, func(k int32) bool { return s.equal(v, s.At(k)) })
	if k >= 0 {
		return k
	}
	s.terms = append(s.terms, v...)
	s.start = append(s.start, int32(len(s.terms)))
	return s.index.Add(hash, free)
}

// Find returns the number of v, or −1.
func (s *Vectors) Find(v []Term) int32 {
	k, _ := s.index.Find(hashTerms(v), func(k int32) bool { return s.equal(v, s.At(k)) })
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
