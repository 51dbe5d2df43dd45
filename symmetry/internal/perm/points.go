package perm

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// Act returns x^g: where g sends e_j to ±e_k, entry k of the result is ±x_j.
// It fails with [lp.ErrInvalid] if x is too short for g or has a nil entry.
func (g Permutation) Act(x []*big.Rat) ([]*big.Rat, error) {
	if err := cmp.Or(g.Fits(len(x)), CheckPoint(x)); err != nil {
		return nil, err
	}
	return g.act(x), nil
}

func (g Permutation) act(x []*big.Rat) []*big.Rat {
	y := slices.Clone(x)
	for _, m := range g.moves {
		y[m.To.Column] = WithSign(x[m.From], m.To.Negated)
	}
	return y
}

// CheckPoint reports an error if x has a nil entry.
func CheckPoint(x []*big.Rat) error {
	if j := slices.Index(x, nil); j >= 0 {
		return fault.Invalid("entry %d of the point is nil", j)
	}
	return nil
}

// WithSign returns x itself, or −x as a new number.
func WithSign(x *big.Rat, negated bool) *big.Rat {
	if negated {
		return new(big.Rat).Neg(x)
	}
	return x
}

// OrbitOfPoint yields each point of x^G once, x first, by breadth-first search.
// Its errors wrap [lp.ErrInvalid].
func OrbitOfPoint(x []*big.Rat, generators ...Permutation) (iter.Seq[[]*big.Rat], error) {
	if err := CheckPoint(x); err != nil {
		return nil, err
	}
	for _, g := range generators {
		if err := g.Fits(len(x)); err != nil {
			return nil, err
		}
	}
	x, generators = slices.Clone(x), slices.Clone(generators)
	return func(yield func([]*big.Rat) bool) {
		var seen pointSet
		seen.add(x)
		if !yield(slices.Clone(x)) {
			return
		}
		for queue := [][]*big.Rat{x}; len(queue) > 0; queue = queue[1:] {
			for _, g := range generators {
				if y := g.act(queue[0]); seen.add(y) {
					if queue = append(queue, y); !yield(slices.Clone(y)) {
						return
					}
				}
			}
		}
	}, nil
}

// A pointSet keys each point by the positions of its entries in a table. The
// zero value is empty.
type pointSet struct {
	numbers rat.Table
	keys    map[string]bool
}

// add enters x and reports whether it is new.
func (s *pointSet) add(x []*big.Rat) bool {
	key := make([]byte, 0, len(x))
	for _, entry := range x {
		key = binary.AppendUvarint(key, uint64(s.numbers.Add(entry)))
	}
	if s.keys[string(key)] {
		return false
	}
	if s.keys == nil {
		s.keys = map[string]bool{}
	}
	s.keys[string(key)] = true
	return true
}
