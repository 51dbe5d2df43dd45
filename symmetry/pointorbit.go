package symmetry

import (
	"encoding/binary"
	"iter"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/rat"
)

// OrbitOfPoint returns the orbit x^G under the group G that the generators
// generate. It yields each point once, x first, in a slice of its own. An orbit
// can be as large as the group, so points are found only as they are asked for,
// and memory grows with those. Its errors wrap [lp.ErrInvalid].
func OrbitOfPoint(x []*big.Rat, generators ...Permutation) (iter.Seq[[]*big.Rat], error) {
	if err := checkPoint(x); err != nil {
		return nil, err
	}
	for _, g := range generators {
		if err := g.fits(len(x)); err != nil {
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
