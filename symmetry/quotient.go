package symmetry

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A stage is a step that has been confirmed, with the problems on its two sides.
type stage struct {
	before, after *lp.Problem
	step          lp.Step
}

// divide reduces the system by a partition of its columns: it substitutes,
// merges the inequalities that have become equal, and confirms the result.
func (s *system) divide(ctx context.Context, c *columnPartition, proportional bool) (*stage, error) {
	sub, err := s.substitute(ctx, c, proportional)
	if err != nil {
		return nil, err
	}
	groups, err := sub.group(ctx)
	if err != nil {
		return nil, err
	}
	step := lp.Step{Rows: groups.rowClasses()}
	step.Columns, step.Zero = c.lists()
	nameClasses(s.problem, &step)
	return sub.quotient(ctx, step)
}

// quotient confirms a well-formed step and builds the problem after it, the
// paper's retract with equal inequalities merged.
func (s *substitution) quotient(ctx context.Context, step lp.Step) (*stage, error) {
	if err := s.confirm(ctx, &step); err != nil {
		return nil, err
	}
	p := s.problem
	small := &lp.Problem{
		Name: p.Name, Sense: p.Sense, Constant: p.Constant,
		Columns: make([]lp.Column, len(step.Columns)), Rows: make([]lp.Row, len(step.Rows)),
	}
	for k, class := range step.Columns {
		small.Columns[k] = s.classColumn(class)
	}
	nonzeros := 0
	for _, class := range step.Rows {
		nonzeros += len(s.shapes.At(s.rows[leader(class).Row].shape))
	}
	rows := matrixRows{numbers: s.numbers, triplets: make([]lp.Triplet, 0, nonzeros)}
	for k, class := range step.Rows {
		if err := stopped(ctx); err != nil {
			return nil, err
		}
		var left form
		small.Rows[k], left = s.classRow(class)
		rows.add(left.factor, s.shapes.At(left.shape))
	}
	var err error
	if small.Matrix, err = rows.matrix(len(small.Columns)); err != nil {
		return nil, err
	}
	return &stage{p, small, step}, nil
}

func (s *system) classColumn(class lp.ColumnClass) lp.Column {
	first := class.Members[0]
	a := s.columns[first.Column].signed(first.Negated)
	cost := s.numbers.Rat(a.cost)
	if size := len(class.Members); size > 1 && a.cost != number.Zero {
		cost = new(big.Rat).Mul(cost, rat.Int(int64(size)))
	}
	return lp.Column{Name: class.Name, Cost: cost, Bounds: lp.Bounds{Lower: s.numbers.Rat(a.lower), Upper: s.numbers.Rat(a.upper)}}
}

func (s *substitution) classRow(class lp.RowClass) (row lp.Row, left form) {
	row.Name = class.Name
	if len(class.Lower) > 0 {
		h := s.scaled(s.scaleOf(class.Lower[0]))
		row.Lower, left = s.numbers.Rat(-h.rhs), form{h.left.shape, -h.left.factor}
	}
	if len(class.Upper) > 0 {
		h := s.scaled(s.scaleOf(class.Upper[0]))
		row.Upper, left = s.numbers.Rat(h.rhs), h.left
	}
	return row, left
}

// leader returns the first member of the side of a class that has the earlier row.
func leader(class lp.RowClass) lp.Inequality {
	if len(class.Upper) == 0 || len(class.Lower) > 0 && class.Lower[0].Row < class.Upper[0].Row {
		return class.Lower[0]
	}
	return class.Upper[0]
}

// shrinks reports whether the stage leaves fewer columns or fewer inequalities.
func (s *stage) shrinks() bool {
	return len(s.after.Columns) < len(s.before.Columns) ||
		slices.ContainsFunc(s.step.Rows, func(c lp.RowClass) bool { return max(len(c.Lower), len(c.Upper)) > 1 })
}

// crossedZero returns a column that the stage fixes at zero although its
// bounds do not hold zero, or none. Even a true symmetry can do that, to crossed
// bounds, and the stage would then hide that the problem is infeasible.
func (s *stage) crossedZero() int {
	for _, j := range s.step.Zero {
		if b := s.before.Columns[j].Bounds; b.Lower != nil && b.Lower.Sign() > 0 || b.Upper != nil && b.Upper.Sign() < 0 {
			return j
		}
	}
	return none
}
