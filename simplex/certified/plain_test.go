package certified_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
)

// This file answers the questions by plain repeated solving.

// edited returns a copy of p whose rows and columns may be changed.
func edited(p *lp.Problem) *lp.Problem {
	q := *p
	q.Columns, q.Rows = slices.Clone(p.Columns), slices.Clone(p.Rows)
	return &q
}

func plainSolve(t *testing.T, p *lp.Problem) *lp.Certificate {
	result, err := simplex.Solve(t.Context(), p, simplex.Options{})
	require.NoError(t, err)
	return result.Certificate
}

// plainRange returns the values that form·x takes on the feasible points of p.
func plainRange(t *testing.T, p *lp.Problem, form lp.Vector) (b lp.Bounds, feasible bool) {
	q := edited(p)
	q.Constant = rat.Int(0)
	for j := range q.Columns {
		q.Columns[j].Cost = form.At(j)
	}
	q.Sense = lp.Minimize
	least := plainSolve(t, q)
	q.Sense = lp.Maximize
	return lp.Bounds{Lower: least.Objective, Upper: plainSolve(t, q).Objective}, least.Status != lp.Infeasible
}

func isFeasible(t *testing.T, p *lp.Problem) bool {
	_, feasible := plainRange(t, p, nil)
	return feasible
}

// isConflict reports whether the members are infeasible and minimal, or else none of a
// feasible problem.
func isConflict(t *testing.T, p *lp.Problem, members []lp.Member) bool {
	if len(members) == 0 {
		return isFeasible(t, p)
	}
	for omitted := -1; omitted < len(members); omitted++ {
		q := edited(p)
		for j := range q.Columns {
			q.Columns[j].Bounds = lp.Bounds{}
		}
		for i := range q.Rows {
			q.Rows[i].Bounds = lp.Bounds{}
		}
		for k, member := range members {
			to, from := boundsIn(q, member), boundsIn(p, member)
			if k != omitted && member.Side == lp.LowerSide {
				to.Lower = from.Lower
			} else if k != omitted {
				to.Upper = from.Upper
			}
		}
		if isFeasible(t, q) != (omitted >= 0) {
			return false
		}
	}
	return true
}

func boundsIn(p *lp.Problem, member lp.Member) *lp.Bounds {
	if member.OfColumn {
		return &p.Columns[member.Index].Bounds
	}
	return &p.Rows[member.Index].Bounds
}

// areRanges reports whether each column has its range, or there rightly are none.
func areRanges(t *testing.T, p *lp.Problem, r *lp.Ranges) bool {
	answer := plainSolve(t, p)
	if answer.Status == lp.Infeasible || answer.Status == lp.Unbounded && r.Within != nil {
		return len(r.Columns) == 0 && r.Answer != nil && r.Answer.Status == answer.Status
	}
	if r.Within != nil {
		gap, value := new(big.Rat).Abs(answer.Objective), new(big.Rat).Sub(answer.Objective, p.Constant)
		gap.Mul(gap, r.Within)
		var terms []lp.Term
		for j, column := range p.Columns {
			terms = append(terms, lp.Times(column.Cost, j))
		}
		s, err := simplex.NewSolver(p, simplex.Options{})
		require.NoError(t, err)
		_, err = s.AddRow(lp.Row{Bounds: lp.Between(new(big.Rat).Sub(value, gap), new(big.Rat).Add(value, gap))}, terms...)
		require.NoError(t, err)
		p = s.Problem()
	}
	for _, c := range r.Columns {
		if want, _ := plainRange(t, p, lp.Vector{{Index: c.Column, Value: rat.Int(1)}}); !sameBounds(want, c.Bounds) {
			return false
		}
	}
	return r.Answer == nil || r.Answer.Status == answer.Status
}

func sameBounds(a, b lp.Bounds) bool {
	return rat.Equal(a.Lower, b.Lower) && rat.Equal(a.Upper, b.Upper)
}

// isPruning reports whether the kept rows imply exactly the removed ones.
func isPruning(t *testing.T, p *lp.Problem, r *lp.Pruning) bool {
	kept := make([]bool, len(p.Rows))
	for _, row := range r.Kept {
		kept[row.Row] = true
	}
	for i, row := range p.Rows {
		q := edited(p)
		for k := range q.Rows {
			if k == i || !kept[k] {
				q.Rows[k].Bounds = lp.Bounds{}
			}
		}
		var form lp.Vector
		for _, e := range p.Matrix.Row(i) {
			form = append(form, lp.Nonzero{Index: int(e.Index), Value: p.Matrix.Values()[e.Value]})
		}
		b, feasible := plainRange(t, q, form)
		implied := !feasible || (row.Lower == nil || b.Lower != nil && b.Lower.Cmp(row.Lower) >= 0) &&
			(row.Upper == nil || b.Upper != nil && b.Upper.Cmp(row.Upper) <= 0)
		if implied == kept[i] {
			return false
		}
	}
	return len(r.Kept)+len(r.Removed) == len(p.Rows) && r.Infeasible != isFeasible(t, p)
}

// isTrue reports whether plain solving agrees with the answer in a finding.
func isTrue(t *testing.T, p *lp.Problem, f *lp.Finding) bool {
	switch {
	case f.Conflict != nil:
		return isConflict(t, p, f.Conflict.Members)
	case f.Ranges != nil:
		return areRanges(t, p, f.Ranges)
	}
	return isPruning(t, p, f.Pruning)
}
