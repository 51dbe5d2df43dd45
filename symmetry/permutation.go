package symmetry

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// A Permutation is a signed permutation g of the columns, an element of the
// paper's Oₙ(ℤ): it sends each unit vector e_j to some ±e_k. It stores only the
// columns that it moves, so it serves for every n that includes those.
//
// A Permutation is immutable and cheap to copy. The zero value is the identity.
type Permutation struct {
	inner perm.Permutation
}

// NewPermutation returns the permutation that makes the given moves, in any
// order, and fixes every other column. Its errors wrap [lp.ErrInvalid].
func NewPermutation(moves lp.Generator) (Permutation, error) {
	g, err := perm.New(moves)
	return Permutation{g}, err
}

// Moves returns the moves of g by rising column, which leave out the columns
// that it fixes. The slice is the caller's.
func (g Permutation) Moves() lp.Generator { return slices.Clone(g.inner.Moves()) }

// Image returns ±e_k, where g sends the unit vector of the column.
func (g Permutation) Image(column int) lp.SignedColumn { return g.inner.Image(column) }

// IsIdentity reports whether g fixes every column.
func (g Permutation) IsIdentity() bool { return g.inner.IsIdentity() }

// Equal reports whether g and h are the same permutation.
func (g Permutation) Equal(h Permutation) bool { return g.inner.Equal(h.inner) }

// Compose returns the product gh, which applies g first and then h. As in the
// paper, permutations act from the right: x^(gh) = (x^g)^h.
func (g Permutation) Compose(h Permutation) Permutation { return Permutation{g.inner.Compose(h.inner)} }

// Inverse returns g⁻¹.
func (g Permutation) Inverse() Permutation { return Permutation{g.inner.Inverse()} }

// Act returns x^g: where g sends e_j to ±e_k, entry k of the result is ±x_j.
// It fails with [lp.ErrInvalid] if x is too short for g or has a nil entry.
func (g Permutation) Act(x []*big.Rat) ([]*big.Rat, error) { return g.inner.Act(x) }

func innerPermutations(generators []Permutation) []perm.Permutation {
	return convert(generators, func(g Permutation) perm.Permutation { return g.inner })
}

func publicPermutations(generators []perm.Permutation) []Permutation {
	return convert(generators, func(g perm.Permutation) Permutation { return Permutation{g} })
}

// convert applies f to each element. It keeps a nil slice nil.
func convert[A, B any](from []A, f func(A) B) []B {
	if from == nil {
		return nil
	}
	to := make([]B, len(from))
	for k, x := range from {
		to[k] = f(x)
	}
	return to
}
