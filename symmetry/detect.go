package symmetry

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/detect"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A Group is a group of symmetries of a problem.
type Group struct {
	// Generators generate the group. Each has passed the exact test of [Check].
	Generators []Permutation

	// Orbits holds every column, in the order of [OrbitsOf].
	Orbits Orbits

	// Order counts the permutations of the columns in the group. Permuting equal
	// rows adds nothing to it.
	Order *big.Int

	// Partial says that the search was stopped. The other fields are still exact,
	// but for a subgroup: the full group may be larger and have coarser orbits.
	Partial bool
}

// Detect finds the full symmetry group of p, integer marks included.
//
// If ctx ends first, it returns the subgroup found so far, marked Partial,
// together with an error that wraps that of ctx.
func Detect(ctx context.Context, p *lp.Problem, o Options) (*Group, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	found, stop := detect.Symmetries(ctx, system.New(p), o.Signed, o.ScaleRows)
	orbits, err := perm.OrbitsOf(len(p.Columns), found.Generators...)
	if err != nil {
		return nil, err
	}
	return &Group{publicPermutations(found.Generators), publicOrbits(orbits), found.Order, stop != nil}, stop
}
