package lptest

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest/internal/models"
)

// Options give the shape of a generated problem. The zero value leaves the
// size to the seed: one to four rows and columns, small enough for [BruteForce].
type Options struct {
	Rows, Columns int

	// RowTerms is the most terms that a row is drawn with; zero means four.
	RowTerms int

	// Degenerate makes ties the rule. In a planted problem every row and column
	// has a bound through the planted point, many with a zero multiplier. In a
	// random one most rows have a bound through one corner of the columns' bounds.
	Degenerate bool

	// Group lists signed permutations of the columns that must be symmetries of
	// the problem. Rows then counts orbits of rows, each of at most 4·Columns
	// rows, and a zero Columns covers the columns that the group moves.
	Group []lp.Generator
}

// Planted returns a problem that was built around a proof of the given status.
// It may minimise or maximise, and have bounds of every kind, fractions and a
// constant. The time it takes is linear in its size.
//
// No unbounded problem has a group whose orbits all hold both x and −x, so
// asking for one is an error.
func Planted(seed uint64, status lp.Status, o Options) (Case, error) {
	return linearCase(models.Planted(seed, status, models.Options(o)))
}

// Random returns a problem with no planned answer. Among small ones each status
// is common, and so is all that a solver must expect: free, fixed and empty
// columns, ranges, free rows and, rarely, a lower bound above its upper bound.
// [BruteForce] answers them.
func Random(seed uint64, o Options) (*lp.Problem, error) {
	return models.Random(seed, models.Options(o))
}

// BruteForce answers p by trying every vertex. It shares nothing with a simplex
// method, and its time is exponential: it suits up to about six rows and six
// columns. It ignores integer marks, and then marks the certificate Relaxed.
//
// Write p as min c·x subject to Gx ≥ h, with G of rank r. Every minimal face of
// the region solves r independent rows of Gx = h, also where the region holds a
// line and so has no vertex. If no such solution is feasible, nothing is. The
// best one is optimal exactly if c is a nonnegative combination of the rows that
// are tight there, and otherwise p is unbounded. See Schrijver, Theory of Linear
// and Integer Programming, §7.7 and §8.5.
func BruteForce(ctx context.Context, p *lp.Problem) (*lp.Certificate, error) {
	return models.BruteForce(ctx, p)
}

// RandomGroup returns generators of a group that permutes the given number of columns, at
// least two, for [Options]. It is cyclic, dihedral or symmetric, or made from such groups:
// their action on pairs or on two sets at once, or a direct or wreath product. The group is
// never trivial, may fix some columns, and has its columns shuffled.
func RandomGroup(seed uint64, columns int) ([]lp.Generator, error) {
	return models.RandomGroup(seed, columns)
}
