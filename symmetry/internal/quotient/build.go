package quotient

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A Round is a step of a reduction, with the problems on its two sides.
type Round struct {
	Before, After *lp.Problem
	Step          lp.Step
}

// Quotient builds the problem with one column and one row for each class: the paper's
// retract, with equal inequalities merged.
func (p *Partition) Quotient(ctx context.Context) (*Round, error) {
	rows, lefts := make([]lp.Row, len(p.step.Rows)), make([]system.LeftSide, len(p.step.Rows))
	for k, class := range p.step.Rows {
		rows[k], lefts[k] = classRow(p.sub, class)
	}
	after, err := build(ctx, p.sub, p.step.Columns, rows, lefts)
	if err != nil {
		return nil, err
	}
	return &Round{p.sub.Problem, after, p.step}, nil
}

// Retract is [Retract] for the classes of p and all rows.
func (p *Partition) Retract(ctx context.Context) (*lp.Problem, error) {
	return retract(ctx, p.sub, len(p.sub.Rows))
}

// Retract builds the paper's retract, which merges no rows: it multiplies the costs and
// the first m rows of s by M_r. The classes need not be equitable. Each has the name and
// the bounds of its least column.
func Retract(ctx context.Context, s *system.System, c *system.Classes, m int) (*lp.Problem, error) {
	sub, err := s.Substitute(ctx, c, false)
	if err != nil {
		return nil, err
	}
	return retract(ctx, sub, m)
}

func retract(ctx context.Context, s *system.Substitution, m int) (*lp.Problem, error) {
	columns, _ := s.Classes.Lists()
	for k := range columns {
		columns[k].Name = s.Problem.Columns[columns[k].Members[0].Column].Name
	}
	lefts := make([]system.LeftSide, m)
	for i := range lefts {
		lefts[i] = s.LeftSideOf(i)
	}
	return build(ctx, s, columns, slices.Clone(s.Problem.Rows[:m]), lefts)
}

// build returns the problem over the classes of columns with the given rows.
func build(ctx context.Context, s *system.Substitution, columns []lp.ColumnClass, rows []lp.Row, lefts []system.LeftSide) (*lp.Problem, error) {
	p := s.Problem
	small := &lp.Problem{Name: p.Name, Sense: p.Sense, Constant: p.Constant, Columns: make([]lp.Column, len(columns)), Rows: rows}
	for k, class := range columns {
		small.Columns[k] = classColumn(s.System, class)
	}
	nonzeros := 0
	for _, left := range lefts {
		nonzeros += len(s.Normals.At(left.Normal))
	}
	matrix := s.NewMatrixBuilder(nonzeros)
	for _, left := range lefts {
		if err := fault.Stopped(ctx); err != nil {
			return nil, err
		}
		matrix.AddRow(left.Factor, s.Normals.At(left.Normal))
	}
	var err error
	if small.Matrix, err = matrix.Build(len(columns)); err != nil {
		return nil, err
	}
	return small, nil
}

// classColumn returns the column with the bounds of the first member and the summed cost.
func classColumn(s *system.System, class lp.ColumnClass) lp.Column {
	of := func(x lp.SignedColumn) system.Attributes { return s.Columns[x.Column].Signed(x.Negated) }
	first := of(class.Members[0])
	cost := s.Numbers.Rat(first.Cost)
	if size := len(class.Members); size > 1 && first.Cost != number.Zero {
		cost = new(big.Rat).Mul(cost, rat.Int(int64(size)))
	}
	for _, x := range class.Members[1:] {
		if own := of(x).Cost; own != first.Cost { // never in an equitable partition
			cost = new(big.Rat).Add(cost, s.Numbers.Rat(own))
			cost.Sub(cost, s.Numbers.Rat(first.Cost))
		}
	}
	bounds := lp.Bounds{Lower: s.Numbers.Rat(first.Lower), Upper: s.Numbers.Rat(first.Upper)}
	return lp.Column{Name: class.Name, Cost: cost, Bounds: bounds, Integer: first.Integer}
}

func classRow(s *system.Substitution, class lp.RowClass) (row lp.Row, left system.LeftSide) {
	row.Name = class.Name
	if len(class.Lower) > 0 {
		h := s.Scaled(s.Import(class.Lower[0]))
		row.Lower, left = s.Numbers.Rat(-h.RHS), h.Left.Negated()
	}
	if len(class.Upper) > 0 {
		h := s.Scaled(s.Import(class.Upper[0]))
		row.Upper, left = s.Numbers.Rat(h.RHS), h.Left
	}
	return row, left
}
