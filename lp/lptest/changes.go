package lptest

import (
	"github.com/orbitlp/orbitlp/lp/lptest/internal/models"
)

// Shuffle returns the case with its rows and its columns in a random order. They
// keep their names. The status and the optimum stay the same.
func Shuffle(seed uint64, c Case) (Case, error) {
	return linearCase(models.Shuffle(seed, models.Case(c)))
}

// Scale returns the case with each row and each continuous column multiplied by
// a random number between 1/200 and 500 in size, half of them negative. The
// status and the optimum stay the same, but symmetry is mostly lost.
func Scale(seed uint64, c Case) (Case, error) {
	return linearCase(models.Scale(seed, models.Case(c)))
}

// AddRedundantRows returns the case with count more rows, which cut nothing off.
// Each is a combination of up to three rows and column bounds, some exact and
// some loosened. The status and the optimum stay the same, but symmetry may not.
func AddRedundantRows(seed uint64, c Case, count int) (Case, error) {
	return linearCase(models.AddRedundantRows(seed, models.Case(c), count))
}

// Dual returns the dual of the case's linear relaxation. It has the opposite
// sense, a row for each column, and columns y1, y2, … for the finite bounds: one
// for an equation, and none for a column's bound at zero.
//
// An optimal case keeps its optimum, and an unbounded one becomes infeasible.
// The dual of an infeasible problem may be unbounded or infeasible, so Dual
// first sets its costs to zero, which makes the dual unbounded.
func Dual(c Case) (Case, error) {
	return linearCase(models.Dual(models.Case(c)))
}
