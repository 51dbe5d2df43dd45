package symmetry

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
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
	stages  []*stage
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
		return nil, invalid("unknown method %d", o.By)
	case len(o.Generators) > 0 && len(o.Orbits) > 0:
		return nil, invalid("give generators or orbits, not both")
	}
	if len(o.Generators) > 0 || len(o.Orbits) > 0 {
		claimed, err := newSystem(r.Problem).divideByClaim(ctx, o)
		if err != nil {
			return nil, err
		}
		r.extend(claimed)
	}
	for {
		next, err := round(ctx, r.Problem, o)
		if err != nil {
			return nil, err
		}
		if !r.extend(next) {
			return r, nil
		}
	}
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

// extend appends a stage, which may be nil, if it is sound and of any use.
func (r *Reduction) extend(s *stage) bool {
	if s == nil || !s.shrinks() || s.crossedZero() != none {
		return false
	}
	r.push(s)
	return true
}

func (r *Reduction) push(s *stage) {
	r.Problem, r.Map.Steps, r.stages = s.after, append(r.Map.Steps, s.step), append(r.stages, s)
}

// round returns the next stage, or nil if it is clear that there is none.
func round(ctx context.Context, p *lp.Problem, o ReduceOptions) (*stage, error) {
	var suggested *columnPartition
	if o.Options == (Options{}) {
		var settled bool
		if suggested, settled = sift(ctx, p); settled && suggested == nil {
			return nil, stopped(ctx)
		}
	}
	if err := stopped(ctx); err != nil {
		return nil, err
	}
	s := newSystem(p)
	if o.By == DetectedOrbits {
		group, err := s.detect(ctx, o.Options)
		if err != nil || len(group.Generators) == 0 && !o.ScaleRows {
			return nil, err
		}
		return s.divideByGroup(ctx, group.Generators, o.ScaleRows)
	}
	if suggested != nil {
		if next, err := s.divide(ctx, suggested, false); !isViolation(err) {
			return next, err
		}
	}
	return s.divideByRefinement(ctx, o.Options)
}

// divideByRefinement is divideEquitably on the better view of s.
func (s *system) divideByRefinement(ctx context.Context, o Options) (*stage, error) {
	plain, err := s.divideEquitably(ctx, s, Options{Signed: o.Signed})
	if err != nil || !o.ScaleRows {
		return plain, err
	}
	// Scaling can also part rows whose sums were equal, so neither partition is
	// always the coarser.
	normalised, err := s.normalised(ctx)
	if err != nil {
		return nil, err
	}
	scaled, err := s.divideEquitably(ctx, normalised, o)
	if err == nil && plain != nil && len(plain.after.Columns) < len(scaled.after.Columns) {
		return plain, nil
	}
	return scaled, err
}

// divideEquitably divides s by the coarsest equitable partition of view, which
// is s or its normalised form. If that merges no columns it returns nil, unless
// proportional rows are to merge.
func (s *system) divideEquitably(ctx context.Context, view *system, o Options) (*stage, error) {
	// A modulus fails only if it divides the difference of two block sums.
	for modulus := uint64(prime); ; modulus -= 2 {
		classes, err := view.equitable(ctx, o.Signed, modulus)
		if err != nil || classes == nil && !o.ScaleRows {
			return nil, err
		}
		if classes == nil {
			classes = singletons(len(s.columns))
		}
		if next, err := s.divide(ctx, classes, o.ScaleRows); !isViolation(err) {
			return next, err
		}
	}
}

func (s *system) divideByClaim(ctx context.Context, o ReduceOptions) (*stage, error) {
	if len(o.Generators) > 0 {
		c, err := s.newChecker(ctx, o.ScaleRows)
		if err != nil {
			return nil, err
		}
		if err := c.checkAll(ctx, o.Generators); err != nil {
			return nil, err
		}
		return s.divideByGroup(ctx, o.Generators, o.ScaleRows)
	}
	orbits, err := o.Orbits.complete(len(s.columns))
	if err != nil {
		return nil, err
	}
	classes := partitionByOrbits(len(s.columns), orbits)
	for j, y := range classes.image {
		if x := (lp.SignedColumn{Column: j}); y == zeroed && s.difference(x, opposite(x)) != "" {
			return nil, s.notZero(j, s.difference(x, opposite(x)))
		}
	}
	next, err := s.divide(ctx, classes, o.ScaleRows)
	if o.ScaleRows && isViolation(err) {
		// Rows that vanish leave their scales open, and one may be the right choice.
		if plain, plainErr := s.divide(ctx, classes, false); !isViolation(plainErr) {
			return plain, plainErr
		}
	}
	return next, err
}

// divideByGroup divides s by the orbits of symmetries that have been checked.
func (s *system) divideByGroup(ctx context.Context, generators []Permutation, proportional bool) (*stage, error) {
	orbits, err := OrbitsOf(len(s.columns), generators...)
	if err != nil {
		return nil, err
	}
	next, err := s.divide(ctx, partitionByOrbits(len(s.columns), orbits), proportional)
	if err != nil {
		return nil, err
	}
	for _, g := range generators {
		if !g.IsIdentity() {
			next.step.Generators = append(next.step.Generators, g.Moves())
		}
	}
	return next, nil
}

func isViolation(err error) bool {
	var v *Violation
	return errors.As(err, &v)
}
