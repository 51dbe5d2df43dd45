package perm

import (
	"cmp"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// Opposite returns −x.
func Opposite(x lp.SignedColumn) lp.SignedColumn {
	return lp.SignedColumn{Column: x.Column, Negated: !x.Negated}
}

// A Permutation sends each unit vector e_j to some ±e_k. It stores only the columns
// that it moves. It is immutable and cheap to copy, and the zero value is the identity.
type Permutation struct {
	// moves is sorted by From and lists no fixed column. Its From and its
	// To.Column run through the same set.
	moves []lp.Move
}

// New returns the permutation that makes the given moves, in any
// order, and fixes every other column. Its errors wrap [lp.ErrInvalid].
func New(moves lp.Generator) (Permutation, error) {
	moves = slices.SortedFunc(slices.Values(moves), compareMoves)
	reached := make([]bool, len(moves))
	for k, m := range moves {
		target, found := findMove(moves, m.To.Column)
		switch {
		case m.From < 0:
			return Permutation{}, fault.Invalid("a permutation moves column %d", m.From)
		case k > 0 && moves[k-1].From == m.From:
			return Permutation{}, fault.Invalid("a permutation moves column %d twice", m.From)
		case !found || reached[target]:
			return Permutation{}, fault.Invalid("a permutation sends two columns to column %d", m.To.Column)
		}
		reached[target] = true
	}
	return Trusted(moves), nil
}

// Trusted is [New] for moves known to be a bijection. It takes over the slice.
func Trusted(moves []lp.Move) Permutation {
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
// that it fixes. The slice is g's own and must not be changed.
func (g Permutation) Moves() lp.Generator { return g.moves }

// Image returns ±e_k, where g sends the unit vector of the column.
func (g Permutation) Image(column int) lp.SignedColumn {
	if k, found := findMove(g.moves, column); found {
		return g.moves[k].To
	}
	return lp.SignedColumn{Column: column}
}

// SignedImage is Image for x_j or −x_j.
func (g Permutation) SignedImage(x lp.SignedColumn) lp.SignedColumn {
	y := g.Image(x.Column)
	y.Negated = y.Negated != x.Negated
	return y
}

// IsIdentity reports whether g fixes every column.
func (g Permutation) IsIdentity() bool { return len(g.moves) == 0 }

// Equal reports whether g and h are the same permutation.
func (g Permutation) Equal(h Permutation) bool { return slices.Equal(g.moves, h.moves) }

// Compose returns the product gh, which applies g first and then h.
func (g Permutation) Compose(h Permutation) Permutation {
	moves := make([]lp.Move, 0, len(g.moves)+len(h.moves))
	for _, m := range g.moves {
		moves = append(moves, lp.Move{From: m.From, To: h.SignedImage(m.To)})
	}
	for _, m := range h.moves {
		if _, moved := findMove(g.moves, m.From); !moved {
			moves = append(moves, m)
		}
	}
	return Trusted(moves)
}

// Inverse returns g⁻¹.
func (g Permutation) Inverse() Permutation {
	moves := make([]lp.Move, len(g.moves))
	for k, m := range g.moves {
		moves[k] = lp.Move{From: m.To.Column, To: lp.SignedColumn{Column: m.From, Negated: m.To.Negated}}
	}
	return Trusted(moves)
}

// Fits reports an error unless g permutes the first n columns.
func (g Permutation) Fits(n int) error {
	if last := len(g.moves) - 1; last >= 0 && g.moves[last].From >= n {
		return fault.Invalid("a permutation moves column %d, but there are only %d columns", g.moves[last].From, n)
	}
	return nil
}

// Cycles returns the cycles of g, each from its least column, not negated. A cycle
// that does not hold both x and −x has a mirror image, which is left out.
func (g Permutation) Cycles() [][]lp.SignedColumn {
	var cycles [][]lp.SignedColumn
	seen := make([]bool, len(g.moves))
	for k, m := range g.moves {
		if seen[k] {
			continue
		}
		var cycle []lp.SignedColumn
		for x := (lp.SignedColumn{Column: m.From}); cycle == nil || x != cycle[0]; x = g.SignedImage(x) {
			position, _ := findMove(g.moves, x.Column)
			seen[position], cycle = true, append(cycle, x)
		}
		cycles = append(cycles, cycle)
	}
	return cycles
}
