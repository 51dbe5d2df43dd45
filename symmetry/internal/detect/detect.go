package detect

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/symmetry/internal/check"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/graph"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A Group is a group of symmetries, each of which has passed the exact check.
type Group struct {
	Generators []perm.Permutation
	Order      *big.Int
}

// Symmetries returns the full symmetry group of s. With signed a symmetry may negate
// columns, and with proportional it may scale inequalities. If ctx ends first, it
// returns the subgroup found so far together with an error.
func Symmetries(ctx context.Context, s *system.System, signed, proportional bool) (Group, error) {
	c, err := check.New(ctx, s, proportional)
	if err != nil {
		return Group{Order: big.NewInt(1)}, err
	}
	e := encode(c.Grouping, signed)
	// A generator is false only if hashes collided, which depends on the seed.
	for seed := uint64(0); ; seed = number.Mix(seed) {
		if group, exact := search(ctx, c, e, seed); exact {
			return group, fault.Stopped(ctx)
		}
	}
}

// search checks each generator as it comes, so that none is left to check at a stop.
func search(ctx context.Context, c *check.Checker, e *encoding, seed uint64) (group Group, exact bool) {
	exact = true
	group.Order = graph.Automorphisms(ctx, &e.Graph, seed, func(moves []graph.Move) {
		g, ok := e.decode(moves)
		exact = exact && ok && c.Permutation(g) == nil
		group.Generators = append(group.Generators, g)
	})
	return group, exact
}
