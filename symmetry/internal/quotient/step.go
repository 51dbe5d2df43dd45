package quotient

import (
	"context"
	"fmt"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/check"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// FromStep confirms the partition that a step describes, and the generators that it
// lists. The step may be anything.
func FromStep(ctx context.Context, s *system.System, step lp.Step) (*Partition, error) {
	if err := fault.Stopped(ctx); err != nil {
		return nil, err
	}
	classes, err := columnsOfStep(s, step)
	if err != nil {
		return nil, err
	}
	scaled, err := rowsOfStep(s, step)
	if err != nil {
		return nil, err
	}
	sub, err := s.Substitute(ctx, classes, scaled)
	if err != nil {
		return nil, err
	}
	if err := confirm(ctx, sub, &step); err != nil {
		return nil, err
	}
	confirmed := &Partition{sub, step}
	if j := confirmed.CrossedZero(); j != system.None {
		return nil, notZero(s, j, "that is outside its bounds")
	}
	return confirmed, checkGenerators(ctx, s, step.Generators, scaled)
}

// columnsOfStep checks that a step partitions the columns.
func columnsOfStep(s *system.System, step lp.Step) (*system.Classes, error) {
	seen := make([]bool, len(s.Columns))
	see := func(j int) error {
		switch {
		case j < 0 || j >= len(seen):
			return fault.Invalid("there is no column %d", j)
		case seen[j]:
			return fault.Invalid("column %q is listed twice", s.Problem.Columns[j].Name)
		}
		seen[j] = true
		return nil
	}
	classes := system.NewClasses(len(s.Columns))
	for _, class := range step.Columns {
		if len(class.Members) == 0 {
			return nil, fault.Invalid("the column class %q is empty", class.Name)
		}
		for _, x := range class.Members {
			if err := see(x.Column); err != nil {
				return nil, err
			}
		}
		classes.AddClass(class.Members)
	}
	for _, j := range step.Zero {
		if err := see(j); err != nil {
			return nil, err
		}
	}
	if j := slices.Index(seen, false); j >= 0 {
		return nil, fault.Invalid("column %q is in no class", s.Problem.Columns[j].Name)
	}
	return classes, nil
}

// rowsOfStep checks that a step partitions the inequalities, and reports whether
// it scales any.
func rowsOfStep(s *system.System, step lp.Step) (scaled bool, err error) {
	seen := make([]bool, len(s.RHS))
	for _, class := range step.Rows {
		if len(class.Lower)+len(class.Upper) == 0 {
			return false, fault.Invalid("the row class %q is empty", class.Name)
		}
		for _, x := range slices.Concat(class.Lower, class.Upper) {
			q := system.SideOf(x.Row, x.Side)
			switch {
			case !s.IsSide(x):
				return false, fault.Invalid("there is no row %d with a side %d", x.Row, x.Side)
			case !s.Finite(q):
				return false, fault.Invalid("the row class %q holds an infinite side of row %q", class.Name, s.Problem.Rows[x.Row].Name)
			case seen[q]:
				return false, fault.Invalid("%s is listed twice", s.Describe(q))
			case x.Scale != nil && x.Scale.Sign() <= 0:
				return false, fault.Invalid("the scale of %s is not positive", s.Describe(q))
			}
			seen[q], scaled = true, scaled || x.Scale != nil && s.Numbers.ID(x.Scale) != number.One
		}
	}
	for q := range system.Inequality(len(seen)) {
		if s.Finite(q) && !seen[q] {
			return false, fault.Invalid("%s is in no class", s.Describe(q))
		}
	}
	return scaled, nil
}

// checkGenerators checks the generators of a step. They may scale rows if it does.
func checkGenerators(ctx context.Context, s *system.System, listed []lp.Generator, scaled bool) error {
	if len(listed) == 0 {
		return nil
	}
	generators := make([]perm.Permutation, len(listed))
	for k, moves := range listed {
		var err error
		if generators[k], err = perm.New(moves); err != nil {
			return fmt.Errorf("%w, in generator %d", err, k+1)
		}
	}
	c, err := check.New(ctx, s, scaled)
	if err != nil {
		return err
	}
	return c.All(ctx, generators)
}
