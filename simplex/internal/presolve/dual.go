package presolve

import (
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// How many times as many rows as columns make a problem tall. Below these, the
// smaller basis does not pay for the longer rows or, where the dual needs a first
// phase that the problem itself does not, for that phase.
const tall, tallDespitePhaseOne = 1.5, 4

// isTall reports whether the dual of p has a much smaller basis. Fixed columns do
// not count, nor do those with one entry and at most one bound, which become
// bounds there. Without an objective the dual is a cone, on which every pivot is
// degenerate.
func isTall(p *simplex64.Problem) bool {
	columns := 0
	for j := range p.Columns.Len() {
		if width := p.Upper[j] - p.Lower[j]; width > 0 && (finite(width) || len(p.Columns.Line(j)) > 1) {
			columns++
		}
	}
	shape := float64(p.Rows) / float64(columns)
	return shape > tall && slices.ContainsFunc(p.Cost, func(c float64) bool { return c != 0 }) &&
		(shape > tallDespitePhaseOne || !startsDualFeasible(p))
}

// startsDualFeasible reports whether each column has the bound that its cost favours.
func startsDualFeasible(p *simplex64.Problem) bool {
	for v, cost := range p.Cost {
		if cost > 0 && !finite(p.Lower[v]) || cost < 0 && !finite(p.Upper[v]) {
			return false
		}
	}
	return true
}

// A dual is the dual of a problem. It has a row for each column, and a variable
// for each finite bound: that bound's multiplier, which is basic if the bound is
// tight. One bound of each column is moved to zero, which makes its multiplier
// the logical of that row.
type dual struct {
	problem simplex64.Problem
	bounds  []bound // by variable of the dual
}

type bound struct {
	variable int32
	at       lp.Position
}

func dualise(p *simplex64.Problem) *dual {
	n, infinity := p.Columns.Len(), math.Inf(1)
	d := &dual{problem: simplex64.Problem{Rows: n, WantOptimum: true}}
	q := &d.problem
	add := func(v int, at lp.Position, cost, lower, upper float64) {
		d.bounds = append(d.bounds, bound{int32(v), at})
		q.Cost, q.Lower, q.Upper = append(q.Cost, cost), append(q.Lower, lower), append(q.Upper, upper)
	}
	addColumn := func(entries []sparse.Entry, v int, at lp.Position, cost, lower, upper float64) {
		add(v, at, cost, lower, upper)
		q.Columns.Entries = append(q.Columns.Entries, entries...)
		q.Columns.EndLine()
	}
	q.Columns.Start, q.Columns.Entries = []int32{0}, make([]sparse.Entry, 0, len(p.Columns.Entries)+n)

	origin := make([]float64, n)
	for j := range origin {
		switch lower, upper := p.Lower[j], p.Upper[j]; {
		case finite(lower):
			if origin[j] = lower; finite(upper) && lower != upper {
				addColumn([]sparse.Entry{{Index: int32(j), Value: 1}}, j, lp.AtUpper, lower-upper, -infinity, 0)
			}
		case finite(upper):
			origin[j] = upper
		}
	}
	var rows sparse.Lines
	rows.Transpose(&p.Columns, p.Rows)
	for i := range p.Rows {
		row, lower, upper := rows.Line(i), p.Lower[n+i], p.Upper[n+i]
		activity := sparse.Dot(row, origin)
		if lower == upper {
			addColumn(row, n+i, lp.AtLower, activity-lower, -infinity, infinity)
			continue
		}
		if finite(lower) {
			addColumn(row, n+i, lp.AtLower, activity-lower, 0, infinity)
		}
		if finite(upper) {
			addColumn(row, n+i, lp.AtUpper, activity-upper, -infinity, 0)
		}
	}
	for j, cost := range p.Cost[:n] {
		switch lower, upper := p.Lower[j], p.Upper[j]; {
		case lower == upper:
			add(j, lp.AtLower, 0, -infinity, infinity)
		case finite(lower):
			add(j, lp.AtLower, 0, -infinity, cost)
		case finite(upper):
			add(j, lp.AtUpper, 0, cost, infinity)
		default:
			add(j, lp.AtLower, 0, cost, cost)
		}
	}
	return d
}

// complement returns the basis of p that goes with one of its dual. That is nil
// if two bounds of one variable are both tight, as only a singular basis has it.
func (d *dual) complement(p *simplex64.Problem, dualBasis form.Basis) form.Basis {
	basis := slices.Repeat(form.Basis{lp.Basic}, len(p.Cost))
	for k, b := range d.bounds {
		if dualBasis[k] != lp.Basic {
			continue
		}
		if basis[b.variable] != lp.Basic {
			return nil
		}
		basis[b.variable] = b.at
	}
	return basis
}
