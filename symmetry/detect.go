package symmetry

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/graph"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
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
	return newSystem(p).detect(ctx, o)
}

func (s *system) detect(ctx context.Context, o Options) (*Group, error) {
	group := &Group{Order: big.NewInt(1)}
	c, err := s.newChecker(ctx, o.ScaleRows)
	if err == nil {
		// A generator is false only if hashes collided, which depends on the seed.
		e, seed := c.encode(o.Signed), uint64(0)
		for !c.search(ctx, e, seed, group) {
			seed = number.Mix(seed)
		}
		err = stopped(ctx)
	}
	group.Partial = err != nil
	orbits, orbitsErr := OrbitsOf(len(s.columns), group.Generators...)
	if orbitsErr != nil {
		return nil, orbitsErr
	}
	group.Orbits = orbits
	return group, err
}

// search sets the generators and the order of group, and reports whether they
// are exact. It checks each as it comes, so that none is left to check at a stop.
func (c *checker) search(ctx context.Context, e *encoding, seed uint64, group *Group) (exact bool) {
	group.Generators, exact = nil, true
	group.Order = graph.Automorphisms(ctx, &e.Graph, seed, func(moves []graph.Move) {
		g, ok := e.decode(moves)
		exact = exact && ok && c.check(g) == nil
		group.Generators = append(group.Generators, g)
	})
	return exact
}
