package symmetry

import (
	"iter"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// An Orbit is a set of columns that a group sends to one another. At every
// point that the group fixes, its members, each with its sign, are equal.
type Orbit struct {
	// Members lists each column once. The first is the representative.
	Members []lp.SignedColumn

	// Zero says that the orbit holds both x and −x, so that its columns are zero
	// at every fixed point. The signs of the members then mean nothing.
	Zero bool
}

// Orbits are disjoint and not empty. Where they are an argument, a column that
// none of them holds is an orbit by itself.
type Orbits []Orbit

// OrbitsOf returns every orbit of n columns under the group that the generators
// generate. Members rise by column and orbits by their first member, which is
// never negated. It takes near-linear time in n and the number of moves. Its
// errors wrap [lp.ErrInvalid].
func OrbitsOf(n int, generators ...Permutation) (Orbits, error) {
	orbits, err := perm.OrbitsOf(n, innerPermutations(generators)...)
	return publicOrbits(orbits), err
}

// OrbitOfPoint returns the orbit x^G under the group G that the generators
// generate. It yields each point once, x first, in a slice of its own. An orbit
// can be as large as the group, so points are found only as they are asked for,
// and memory grows with those. Its errors wrap [lp.ErrInvalid].
func OrbitOfPoint(x []*big.Rat, generators ...Permutation) (iter.Seq[[]*big.Rat], error) {
	return perm.OrbitOfPoint(x, innerPermutations(generators)...)
}

func (o Orbits) inner() perm.Orbits {
	return convert(o, func(orbit Orbit) perm.Orbit { return perm.Orbit(orbit) })
}

func publicOrbits(orbits perm.Orbits) Orbits {
	return convert(orbits, func(orbit perm.Orbit) Orbit { return Orbit(orbit) })
}
