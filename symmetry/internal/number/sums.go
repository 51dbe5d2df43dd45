package number

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Sums adds terms into a sparse vector, exactly. Most numbers of a model are
// fractions over one small denominator, and their numerators add as machine words.
// The rest add
// as fractions, and only where an index has more than one term.
type Sums struct {
	table       *Table
	denominator int64
	words       []int64 // by ID plus half the length: its numerator, or 0 if that is no word

	sums    []sum
	touched []int32 // the indices in use
	large   []Term  // the terms that are not in sums[·].numerator

	known map[int64]ID // by numerator
	last  struct {
		numerator int64
		id        ID
	}
}

type sum struct {
	numerator int64
	first     ID
	terms     uint32
}

// maxDenominator leaves half of a word for numerators and for sums.
const maxDenominator = 1 << 31

// NewSums returns an empty vector with indices below dimension. It is fastest
// on the given values, and no index may get more than maxTerms terms at a time.
func NewSums(t *Table, values []ID, dimension, maxTerms int) *Sums {
	s := &Sums{
		table: t, denominator: 1, words: make([]int64, 2*t.Len()),
		sums: make([]sum, dimension), touched: make([]int32, 0, dimension), known: map[int64]ID{},
	}
	for _, x := range values {
		if _, den, ok := t.small(x); ok && s.denominator%den != 0 {
			if common := s.denominator / gcd(s.denominator, den) * den; common <= maxDenominator {
				s.denominator = common
			}
		}
	}
	limit := uint64(math.MaxInt64 / int64(maxTerms+1))
	for _, x := range values {
		if num, den, ok := t.small(x); ok && s.denominator%den == 0 {
			if hi, numerator := bits.Mul64(num, uint64(s.denominator/den)); hi == 0 && numerator <= limit {
				s.words[t.Len()+int(x.Abs())], s.words[t.Len()-int(x.Abs())] = int64(numerator), -int64(numerator)
			}
		}
	}
	return s
}

// small returns |x| as a fraction of words, if it is one.
func (t *Table) small(x ID) (num uint64, den int64, ok bool) {
	y := t.Rat(x.Abs())
	if y.Num().BitLen() > 63 || y.Denom().BitLen() > 31 {
		return 0, 0, false
	}
	return y.Num().Uint64(), y.Denom().Int64(), true
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Add adds terms, whose indices may repeat, to the vector.
func (s *Sums) Add(terms []Term) {
	sums, words := s.sums, s.words
	for _, t := range terms {
		entry := &sums[t.Index]
		if entry.terms == 0 {
			entry.first = t.Value
			s.touched = append(s.touched, t.Index)
		}
		entry.terms++
		if k := uint(len(words)/2 + int(t.Value)); k < uint(len(words)) && words[k] != 0 {
			entry.numerator += words[k]
		} else {
			s.large = append(s.large, t)
		}
	}
}

// Take appends the nonzero entries to terms, in the order in which their indices
// first came, and empties the vector.
func (s *Sums) Take(terms []Term) []Term {
	fractions := s.addLarge()
	terms = slices.Grow(terms, len(s.touched))
	for _, index := range s.touched {
		entry := &s.sums[index]
		x := entry.first
		if entry.terms > 1 {
			if fractions != nil && fractions[index] != nil {
				x = s.table.ID(fractions[index])
			} else {
				x = s.fromNumerator(entry.numerator)
			}
		}
		if x != Zero {
			terms = append(terms, Term{index, x})
		}
		*entry = sum{}
	}
	s.touched, s.large = s.touched[:0], s.large[:0]
	return terms
}

// addLarge returns the entries that have several terms, not all of them words.
func (s *Sums) addLarge() map[int32]*big.Rat {
	var fractions map[int32]*big.Rat
	for _, t := range s.large {
		entry := s.sums[t.Index]
		if entry.terms == 1 {
			continue
		}
		if fractions == nil {
			fractions = map[int32]*big.Rat{}
		}
		z := fractions[t.Index]
		if z == nil {
			z = big.NewRat(entry.numerator, s.denominator)
			fractions[t.Index] = z
		}
		z.Add(z, s.table.Rat(t.Value))
	}
	return fractions
}

func (s *Sums) fromNumerator(numerator int64) ID {
	if numerator != s.last.numerator {
		id, ok := s.known[numerator]
		if !ok {
			id = s.table.ID(big.NewRat(numerator, s.denominator))
			s.known[numerator] = id
		}
		s.last.numerator, s.last.id = numerator, id
	}
	return s.last.id
}
