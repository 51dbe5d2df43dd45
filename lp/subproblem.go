package lp

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/rat"
)

// Select returns the problem that has only the given rows and columns of p, in the
// given order. Nil stands for none. Its errors wrap [ErrInvalid].
func (p *Problem) Select(rows, columns []int) (*Problem, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	q := &Problem{Name: p.Name, Sense: p.Sense, Constant: p.Constant}
	place := make([]int32, len(p.Columns)) // one past the new position
	for _, j := range columns {
		if j < 0 || j >= len(p.Columns) || place[j] != 0 {
			return nil, invalid("column %d is selected twice, or the problem lacks it", j)
		}
		q.Columns = append(q.Columns, p.Columns[j])
		place[j] = int32(len(q.Columns))
	}
	var triplets []Triplet
	for k, i := range rows {
		if i < 0 || i >= len(p.Rows) {
			return nil, invalid("row %d is selected, but the problem has %d", i, len(p.Rows))
		}
		q.Rows = append(q.Rows, p.Rows[i])
		for _, e := range p.Matrix.Row(i) {
			if place[e.Index] != 0 {
				triplets = append(triplets, Triplet{int32(k), place[e.Index] - 1, e.Value})
			}
		}
	}
	var err error
	if q.Matrix, err = NewMatrix(len(q.Rows), len(q.Columns), p.Matrix.Values(), triplets); err != nil {
		return nil, err
	}
	return q, nil
}

// Region returns a problem whose feasible points are those that the ranges speak of.
// It has no objective and no integer marks. If Within is set and Answer is optimal,
// it has one more row than p, which limits c·x. Its errors wrap [ErrInvalid].
func (r *Ranges) Region(p *Problem) (*Problem, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	q := &Problem{Constant: rat.Int(0), Columns: slices.Clone(p.Columns), Rows: slices.Clone(p.Rows), Matrix: p.Matrix}
	for j := range q.Columns {
		q.Columns[j].Cost, q.Columns[j].Integer = q.Constant, false
	}
	if r.Within == nil {
		return q, nil
	}
	if r.Within.Sign() < 0 || r.Answer == nil || r.Answer.Status != Optimal || r.Answer.Objective == nil {
		return nil, invalid("a region near the optimum needs an optimum, and a gap that is not negative")
	}
	gap := new(big.Rat).Abs(r.Answer.Objective)
	gap.Mul(gap, r.Within)
	limit := new(big.Rat).Sub(r.Answer.Objective, p.Constant)
	if p.Sense == Maximize {
		q.Rows = append(q.Rows, Row{"objective", AtLeast(limit.Sub(limit, gap))})
	} else {
		q.Rows = append(q.Rows, Row{"objective", AtMost(limit.Add(limit, gap))})
	}
	values, triplets := slices.Clone(p.Matrix.Values()), make([]Triplet, 0, p.Matrix.Nonzeros()+len(p.Columns))
	for j, column := range p.Columns {
		for _, e := range p.Matrix.Column(j) {
			triplets = append(triplets, Triplet{e.Index, int32(j), e.Value})
		}
		values, triplets = append(values, column.Cost), append(triplets, Triplet{int32(len(p.Rows)), int32(j), int32(len(values))})
	}
	var err error
	if q.Matrix, err = NewMatrix(len(q.Rows), len(q.Columns), values, triplets); err != nil {
		return nil, err
	}
	return q, nil
}
