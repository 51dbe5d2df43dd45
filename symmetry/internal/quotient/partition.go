package quotient

import (
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A Partition is an equitable partition of a system that has been confirmed.
type Partition struct {
	sub  *system.Substitution
	step lp.Step
}

// byClasses completes classes of columns to a partition: it substitutes them, merges
// the inequalities that have become equal, and confirms the result.
func byClasses(ctx context.Context, s *system.System, c *system.Classes, proportional bool) (*Partition, error) {
	sub, err := s.Substitute(ctx, c, proportional)
	if err != nil {
		return nil, err
	}
	groups, err := sub.Group(ctx)
	if err != nil {
		return nil, err
	}
	step := lp.Step{Rows: rowClasses(groups)}
	step.Columns, step.Zero = c.Lists()
	if err := confirm(ctx, sub, &step); err != nil {
		return nil, err
	}
	nameClasses(s.Problem, &step)
	return &Partition{sub, step}, nil
}

// Shrinks reports whether the quotient has fewer columns or fewer inequalities.
func (p *Partition) Shrinks() bool {
	return len(p.step.Columns) < len(p.sub.Columns) ||
		slices.ContainsFunc(p.step.Rows, func(c lp.RowClass) bool { return max(len(c.Lower), len(c.Upper)) > 1 })
}

// CrossedZero returns a column that p fixes at zero although its bounds do not hold
// zero, or None. Even a true symmetry can do that, to crossed bounds, and the quotient
// would then hide that the problem is infeasible.
func (p *Partition) CrossedZero() int {
	for _, j := range p.step.Zero {
		if a := p.sub.Columns[j]; a.Lower > number.Zero || a.Upper < number.Zero {
			return j
		}
	}
	return system.None
}
