package symmetry

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// Apply rebuilds the reduction of p that a map describes, such as one that was
// saved to a file or written by hand, so that it can lift certificates.
//
// It trusts nothing in the map. A step that is no partition gives
// [lp.ErrInvalid]. One that is not equitable, or that lists a false generator,
// gives a [*Violation]. Integer columns give [lp.ErrInteger] unless the map is
// relaxed.
func Apply(ctx context.Context, p *lp.Problem, m *lp.Map) (*Reduction, error) {
	if m == nil {
		return nil, invalid("the map is nil")
	}
	r, err := newReduction(p, m.Relaxed)
	if err != nil {
		return nil, err
	}
	for k, step := range m.Steps {
		next, err := newSystem(r.Problem).follow(ctx, step)
		switch {
		case isViolation(err):
			return nil, violation("step %d: %v", k+1, err)
		case errors.Is(err, lp.ErrInvalid):
			return nil, fmt.Errorf("%w, in step %d", err, k+1)
		case err != nil:
			return nil, err
		}
		r.push(next)
	}
	return r, nil
}

// follow takes a step that may be anything.
func (s *system) follow(ctx context.Context, step lp.Step) (*stage, error) {
	if err := stopped(ctx); err != nil {
		return nil, err
	}
	classes, err := s.columnsOfStep(step)
	if err != nil {
		return nil, err
	}
	scaled, err := s.rowsOfStep(step)
	if err != nil {
		return nil, err
	}
	sub, err := s.substitute(ctx, classes, scaled)
	if err != nil {
		return nil, err
	}
	next, err := sub.quotient(ctx, step)
	if err != nil {
		return nil, err
	}
	if j := next.crossedZero(); j != none {
		return nil, s.notZero(j, "that is outside its bounds")
	}
	return next, s.checkListed(ctx, step.Generators, scaled)
}

// columnsOfStep checks that a step partitions the columns.
func (s *system) columnsOfStep(step lp.Step) (*columnPartition, error) {
	seen := make([]bool, len(s.columns))
	see := func(j int) error {
		switch {
		case j < 0 || j >= len(seen):
			return invalid("there is no column %d", j)
		case seen[j]:
			return invalid("column %q is listed twice", s.problem.Columns[j].Name)
		}
		seen[j] = true
		return nil
	}
	classes := &columnPartition{image: make([]signedClass, len(s.columns))}
	for _, class := range step.Columns {
		if len(class.Members) == 0 {
			return nil, invalid("the column class %q is empty", class.Name)
		}
		for _, x := range class.Members {
			if err := see(x.Column); err != nil {
				return nil, err
			}
		}
		classes.addClass(class.Members)
	}
	for _, j := range step.Zero {
		if err := see(j); err != nil {
			return nil, err
		}
	}
	if j := slices.Index(seen, false); j >= 0 {
		return nil, invalid("column %q is in no class", s.problem.Columns[j].Name)
	}
	return classes, nil
}

// rowsOfStep checks that a step partitions the inequalities, and reports whether
// it scales any.
func (s *system) rowsOfStep(step lp.Step) (scaled bool, err error) {
	seen := make([]bool, len(s.rhs))
	for _, class := range step.Rows {
		if len(class.Lower)+len(class.Upper) == 0 {
			return false, invalid("the row class %q is empty", class.Name)
		}
		for _, x := range slices.Concat(class.Lower, class.Upper) {
			q := sideOf(x.Row, x.Side)
			switch {
			case x.Row < 0 || x.Row >= len(s.problem.Rows) || x.Side != lp.UpperSide && x.Side != lp.LowerSide:
				return false, invalid("there is no row %d with a side %d", x.Row, x.Side)
			case !s.finite(q):
				return false, invalid("the row class %q holds an infinite side of row %q", class.Name, s.problem.Rows[x.Row].Name)
			case seen[q]:
				return false, invalid("%s is listed twice", s.describe(q))
			case x.Scale != nil && x.Scale.Sign() <= 0:
				return false, invalid("the scale of %s is not positive", s.describe(q))
			}
			seen[q], scaled = true, scaled || x.Scale != nil && s.numbers.ID(x.Scale) != number.One
		}
	}
	for q := range inequality(len(seen)) {
		if s.finite(q) && !seen[q] {
			return false, invalid("%s is in no class", s.describe(q))
		}
	}
	return scaled, nil
}

// checkListed checks the generators of a step. They may scale rows if it does.
func (s *system) checkListed(ctx context.Context, listed []lp.Generator, scaled bool) error {
	if len(listed) == 0 {
		return nil
	}
	generators := make([]Permutation, len(listed))
	for k, moves := range listed {
		var err error
		if generators[k], err = NewPermutation(moves); err != nil {
			return fmt.Errorf("%w, in generator %d", err, k+1)
		}
	}
	c, err := s.newChecker(ctx, scaled)
	if err != nil {
		return err
	}
	return c.checkAll(ctx, generators)
}
