// Package scale rounds a model to float64, after scaling it by powers of two so
// that its numbers are near one. The scaling is found from logarithms, so the
// model's own numbers may lie far outside the range of a float64.
package scale

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// huge is the largest magnitude handed to the float engine, whose products must
// not overflow.
const huge = 1e60

// Units returns the unit in which to measure each variable, as an exponent of
// two. In those units the entry a_ij becomes a_ij·2^(unit[j] − unit[n+i]).
//
// A few passes centre each row and column on the geometric mean of its extremes.
// Then the largest entry of each column is brought to one. If the entries still
// differ wildly, a dearer method takes over.
func Units(model *form.Model) []int {
	const passes, wideSpread = 2, 30
	a := model.Matrix
	logs := make([]float32, len(a.Values()))
	for k, x := range a.Values() {
		logs[k] = float32(rat.Log2(x))
	}
	shifts := make([]float32, model.Columns+model.Rows)
	columns, rows := shifts[:model.Columns], shifts[model.Columns:]
	var spread float32 // the widest range within a column
	for pass := range passes {
		for i := range rows {
			least, most := extremes(a.Row(i), logs, columns)
			rows[i] = round((least + most) / 2)
		}
		for j := range columns {
			least, most := extremes(a.Column(j), logs, rows)
			if columns[j] = (least + most) / 2; pass == passes-1 {
				columns[j], spread = round(most), max(spread, most-least)
			}
		}
	}
	if spread > wideSpread {
		equilibrate(a, logs, rows, columns)
	}
	units := make([]int, len(shifts))
	for v, shift := range shifts {
		if units[v] = int(shift); v < model.Columns {
			units[v] = -units[v]
		}
	}
	centreBounds(model, units)
	return units
}

func round(x float32) float32 { return float32(math.Floor(float64(x) + 0.5)) }

// extremes returns the least and the greatest logarithm in a shifted line.
func extremes(line []lp.Entry, logs, shifts []float32) (least, most float32) {
	for k, e := range line {
		x := logs[e.Value] - shifts[e.Index]
		if x < least || k == 0 {
			least = x
		}
		if x > most || k == 0 {
			most = x
		}
	}
	return least, most
}

// centreBounds changes all units alike, which leaves the matrix as it is, so
// that a typical nonzero bound is near one.
func centreBounds(model *form.Model, units []int) {
	var typical mean
	for v, b := range model.Bounds {
		typical.add(b.Lower, -units[v])
		typical.add(b.Upper, -units[v])
	}
	for v := range units {
		units[v] += typical.value()
	}
}

// A mean is the geometric mean of nonzero numbers, as a rough exponent of two.
type mean struct{ sum, count int64 }

func (m *mean) add(x *big.Rat, shift int) {
	if x != nil && x.Sign() != 0 {
		m.sum += int64(x.Num().BitLen() - x.Denom().BitLen() + shift)
		m.count++
	}
}

func (m *mean) value() int { return int(m.sum / max(m.count, 1)) }

func wide(x *big.Rat) form.Wide { return form.Quotient(x.Num(), x.Denom()) }

// Round returns the model in the given units, with a typical cost near one.
func Round(model *form.Model, units []int) *simplex64.Problem {
	p := newProblem(model.Rows, roundMatrix(model, units))
	var typical mean
	for v, cost := range model.Cost {
		typical.add(cost, units[v])
	}
	for v, b := range model.Bounds {
		if cost := model.Cost[v]; cost.Sign() != 0 {
			p.Cost[v] = wide(cost).Scaled(units[v]-typical.value(), huge)
		}
		if b.Lower != nil {
			p.Lower[v] = wide(b.Lower).Scaled(-units[v], huge)
		}
		if b.Upper != nil {
			p.Upper[v] = wide(b.Upper).Scaled(-units[v], huge)
		}
	}
	return p
}

// newProblem returns a problem with free variables and no costs.
func newProblem(rows int, columns sparse.Lines) *simplex64.Problem {
	vars := columns.Len() + rows
	p := &simplex64.Problem{
		Rows: rows, Columns: columns,
		Cost: make([]float64, vars), Lower: make([]float64, vars), Upper: make([]float64, vars),
	}
	for v := range vars {
		p.Lower[v], p.Upper[v] = math.Inf(-1), math.Inf(1)
	}
	return p
}

func roundMatrix(model *form.Model, units []int) sparse.Lines {
	a := model.Matrix
	values := make([]form.Wide, len(a.Values()))
	for k, x := range a.Values() {
		values[k] = wide(x)
	}
	columns := sparse.Lines{Start: make([]int32, 1, model.Columns+1), Entries: make([]sparse.Entry, 0, a.Nonzeros())}
	rowUnits := units[model.Columns:]
	for j := range model.Columns {
		for _, e := range a.Column(j) {
			if x := values[e.Value].Scaled(units[j]-rowUnits[e.Index], huge); math.Abs(x) > 1/huge {
				columns.Add(e.Index, x)
			}
		}
		columns.EndLine()
	}
	return columns
}
