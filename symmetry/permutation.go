package symmetry

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A Permutation is a signed permutation g of the columns, an element of the
// paper's Oₙ(ℤ): it sends each unit vector e_j to some ±e_k. It stores only the
// columns that it moves, so it serves for every n that includes those.
//
// A Permutation is immutable and cheap to copy. The zero value is the identity.
type Permutation struct {
	// moves is sorted by From and lists no fixed column. Its From and its
	// To.Column run through the same set.
	moves []lp.Move
}

// NewPermutation returns the permutation that makes the given moves, in any
// order, and fixes every other column. Its errors wrap [lp.ErrInvalid].
func NewPermutation(moves lp.Generator) (Permutation, error) {
	moves = slices.SortedFunc(slices.Values(moves), compareMoves)
	reached := make([]bool, len(moves))
	for k, m := range moves {
		target, found := findMove(moves, m.To.Column)
		switch {
		case m.From < 0:
			return Permutation{}, invalid("a permutation moves column %d", m.From)
		case k > 0 && moves[k-1].From == m.From:
			return Permutation{}, invalid("a permutation moves column %d twice", m.From)
		case !found || reached[target]:
			return Permutation{}, invalid("a permutation sends two columns to column %d", m.To.Column)
		}
		reached[target] = true
	}
	return trustedPermutation(moves), nil
}

// trustedPermutation is NewPermutation for moves known to be a bijection. It
// takes over the slice.
func trustedPermutation(moves []lp.Move) Permutation {
	moves = slices.DeleteFunc(moves, func(m lp.Move) bool { return m.To == lp.SignedColumn{Column: m.From} })
	if len(moves) == 0 {
		return Permutation{}
	}
	slices.SortFunc(moves, compareMoves)
	return Permutation{moves}
}

func compareMoves(a, b lp.Move) int { return cmp.Compare(a.From, b.From) }

// findMove returns the position of the move from col among sorted moves.
func findMove(moves []lp.Move, col int) (position int, found bool) {
	return slices.BinarySearchFunc(moves, col, func(m lp.Move, col int) int { return cmp.Compare(m.From, col) })
}

// Moves returns the moves of g by rising column, which leave out the columns
// that it fixes. The slice is the caller's.
func (g Permutation) Moves() lp.Generator { return slices.Clone(g.moves) }

// Image returns ±e_k, where g sends the unit vector of the column.
func (g Permutation) Image(column int) lp.SignedColumn {
	if k, found := findMove(g.moves, column); found {
		return g.moves[k].To
	}
	return lp.SignedColumn{Column: column}
}

// signedImage is Image for x_j or −x_j.
func (g Permutation) signedImage(x lp.SignedColumn) lp.SignedColumn {
	y := g.Image(x.Column)
	y.Negated = y.Negated != x.Negated
	return y
}

// IsIdentity reports whether g fixes every column.
func (g Permutation) IsIdentity() bool { return len(g.moves) == 0 }

// Equal reports whether g and h are the same permutation.
func (g Permutation) Equal(h Permutation) bool { return slices.Equal(g.moves, h.moves) }

// Compose returns the product gh, which applies g first and then h. As in the
// paper, permutations act from the right: x^(gh) = (x^g)^h.
func (g Permutation) Compose(h Permutation) Permutation {
	moves := make([]lp.Move, 0, len(g.moves)+len(h.moves))
	for _, m := range g.moves {
		moves = append(moves, lp.Move{From: m.From, To: h.signedImage(m.To)})
	}
	for _, m := range h.moves {
		if _, moved := findMove(g.moves, m.From); !moved {
			moves = append(moves, m)
		}
	}
	return trustedPermutation(moves)
}

// Inverse returns g⁻¹.
func (g Permutation) Inverse() Permutation {
	moves := make([]lp.Move, len(g.moves))
	for k, m := range g.moves {
		moves[k] = lp.Move{From: m.To.Column, To: lp.SignedColumn{Column: m.From, Negated: m.To.Negated}}
	}
	return trustedPermutation(moves)
}

// Act returns x^g: where g sends e_j to ±e_k, entry k of the result is ±x_j.
// It fails with [lp.ErrInvalid] if x is too short for g or has a nil entry.
func (g Permutation) Act(x []*big.Rat) ([]*big.Rat, error) {
	if err := cmp.Or(g.fits(len(x)), checkPoint(x)); err != nil {
		return nil, err
	}
	return g.act(x), nil
}

func (g Permutation) act(x []*big.Rat) []*big.Rat {
	y := slices.Clone(x)
	for _, m := range g.moves {
		y[m.To.Column] = withSign(x[m.From], m.To.Negated)
	}
	return y
}

// fits reports an error unless g permutes the first n columns.
func (g Permutation) fits(n int) error {
	if last := len(g.moves) - 1; last >= 0 && g.moves[last].From >= n {
		return invalid("a permutation moves column %d, but there are only %d columns", g.moves[last].From, n)
	}
	return nil
}

func checkPoint(x []*big.Rat) error {
	if j := slices.Index(x, nil); j >= 0 {
		return invalid("entry %d of the point is nil", j)
	}
	return nil
}

// withSign returns x itself, or −x as a new number.
func withSign(x *big.Rat, negated bool) *big.Rat {
	if negated {
		return new(big.Rat).Neg(x)
	}
	return x
}
