package symmetry

import (
	"context"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/quotient"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// Options widen what counts as a symmetry. The zero value means the paper's
// permutations of columns and inequalities.
type Options struct {
	// Signed looks for symmetries that also negate columns. A permutation or an
	// orbit that the caller supplies may have signs with or without it.
	Signed bool

	// ScaleRows counts the positive multiples of an inequality as the same.
	ScaleRows bool
}

// Method is a way to find the classes of columns that [Reduce] merges.
type Method int8

const (
	// Equitable takes the coarsest equitable partition. It needs no search, and
	// is never finer than the orbits.
	Equitable Method = iota

	// DetectedOrbits takes the orbits of the group that [Detect] finds, and
	// lists its generators in the map.
	DetectedOrbits
)

// ReduceOptions steer [Reduce]. The zero value reduces a linear program by
// equitable partitions.
type ReduceOptions struct {
	Options

	// Relax drops the integer marks, and so reduces the linear relaxation.
	Relax bool

	// By finds the classes of every round that has no claim.
	By Method

	// Generators or Orbits, but not both, may claim a symmetry. The claim is
	// checked, and the first round merges exactly its orbits. Orbits pass if they
	// are safe to reduce by, whether or not a group has them.
	Generators []Permutation
	Orbits     Orbits
}

// A Reduction is a smaller problem with the same answer as the original. Only
// one that [Reduce] or [Apply] returned can lift, and only while its problems and
// its map stay unchanged. Any number of goroutines may then use it.
type Reduction struct {
	// Problem is the smaller problem. It has no integer columns.
	Problem *lp.Problem

	// Map leads from the original to Problem. It has no steps if nothing shrank.
	Map *lp.Map

	start   *lp.Problem // the original, without integer marks
	rounds  []*quotient.Round
	relaxed bool
}

// Reduce merges the columns of p that symmetry makes equal, then the
// inequalities that have become equal, and repeats on the result until no more
// columns merge. A class bears the name of its first member, respelt if an MPS
// or LP file could not hold it.
//
// The reduction is false for integer programs, so those give [lp.ErrInteger]
// unless o.Relax is set. A false claim gives a [*Violation]. A true one is left
// unused in one case: when it would fix a column at zero whose bounds are
// crossed, and so hide that p is infeasible.
func Reduce(ctx context.Context, p *lp.Problem, o ReduceOptions) (*Reduction, error) {
	r, err := newReduction(p, o.Relax)
	switch {
	case err != nil:
		return nil, err
	case o.By != Equitable && o.By != DetectedOrbits:
		return nil, fault.Invalid("unknown method %d", o.By)
	case len(o.Generators) > 0 && len(o.Orbits) > 0:
		return nil, fault.Invalid("give generators or orbits, not both")
	}
	if len(o.Generators) > 0 || len(o.Orbits) > 0 {
		claimed, err := o.claim(ctx, system.New(r.Problem))
		if useful(claimed) {
			err = r.push(ctx, claimed)
		}
		if err != nil {
			return nil, publicError(err)
		}
	}
	for {
		found, err := quotient.Find(ctx, r.Problem, quotient.Options{Signed: o.Signed, ScaleRows: o.ScaleRows, Orbits: o.By == DetectedOrbits})
		if err != nil {
			return nil, publicError(err)
		}
		if !useful(found) {
			return r, nil
		}
		if err := r.push(ctx, found); err != nil {
			return nil, err
		}
	}
}

// claim confirms the generators or the orbits of o.
func (o ReduceOptions) claim(ctx context.Context, s *system.System) (*quotient.Partition, error) {
	if len(o.Generators) > 0 {
		return quotient.ByGenerators(ctx, s, innerPermutations(o.Generators), o.ScaleRows)
	}
	return quotient.ByOrbits(ctx, s, o.Orbits.inner(), o.ScaleRows)
}

// useful reports whether a partition, which may be nil, is sound and shrinks its problem.
func useful(p *quotient.Partition) bool {
	return p != nil && p.Shrinks() && p.CrossedZero() == system.None
}

// newReduction returns the reduction of p with no steps.
func newReduction(p *lp.Problem, relax bool) (*Reduction, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if p.HasIntegers() {
		if !relax {
			return nil, fmt.Errorf("symmetry: %w", lp.ErrInteger)
		}
		relaxation := *p
		p = &relaxation
		p.Columns = slices.Clone(p.Columns)
		for j := range p.Columns {
			p.Columns[j].Integer = false
		}
	}
	return &Reduction{Problem: p, Map: &lp.Map{Relaxed: relax}, start: p, relaxed: relax}, nil
}

// push adds the round that divides r.Problem by one of its partitions.
func (r *Reduction) push(ctx context.Context, p *quotient.Partition) error {
	round, err := p.Quotient(ctx)
	if err != nil {
		return err
	}
	r.Problem, r.Map.Steps, r.rounds = round.After, append(r.Map.Steps, round.Step), append(r.rounds, round)
	return nil
}
