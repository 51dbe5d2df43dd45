package symmetry

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/notation"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// ParseGenerators reads one permutation a line, each in disjoint cycles of p's
// column names: (x1 x2)(x3 x4). Columns left out are fixed.
//
// A cycle runs through signed columns, and its mirror image is understood:
//
//	(x -x)          negates x
//	(x -y)          swaps x with −y
//	(x y -x -y)     is a quarter turn
//	(x y)(-x -y)    is (x y) with its mirror image written out
//
// Spaces or commas part the names. A name may hold balanced brackets, as x(2,a)
// does; any name may stand in double quotes, with Go's escapes: -"COL 1". Blank
// lines are skipped, and # before a name or a cycle starts a comment.
//
// A fault in the text is a [*ParseError]. Whether the permutations are
// symmetries is for [Check] to say.
func ParseGenerators(text string, p *lp.Problem) ([]Permutation, error) {
	generators, err := notation.ParseGenerators(text, p)
	return publicPermutations(generators), publicError(err)
}

// ParseOrbits reads one orbit a line, as p's column names with or without
// brackets around them. Names and comments are as in [ParseGenerators]. The
// line "x -y" says that x equals −y on the fixed space, and a line with both x
// and -x makes its columns zero. Columns left out are fixed.
//
// A fault in the text is a [*ParseError]. Whether the orbits are safe to reduce
// by is for [Reduce] to say.
func ParseOrbits(text string, p *lp.Problem) (Orbits, error) {
	orbits, err := notation.ParseOrbits(text, p)
	return publicOrbits(orbits), publicError(err)
}

// Format writes g in cycles of p's column names, as [ParseGenerators] reads it:
// (x1 x2)(x3 x4), or () for the identity. A name is quoted only if it could be
// misread. A column that p lacks is written as its number, counted from one.
func (g Permutation) Format(p *lp.Problem) string { return notation.FormatPermutation(g.inner, p) }

// String writes g in cycles as the paper does, with the columns counted from
// one: (1 2)(3 4) swaps columns 0 and 1, and columns 2 and 3.
func (g Permutation) String() string { return g.Format(nil) }

// Format writes o as one line of p's column names, as [ParseOrbits] reads it.
// An orbit that is zero ends with the opposite of its first member: x y -x.
func (o Orbit) Format(p *lp.Problem) string { return notation.FormatOrbit(perm.Orbit(o), p) }
