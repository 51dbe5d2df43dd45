// Package gonum is a worked example of testing a floating-point solver with
// package lptest. The solver is Gonum's optimize/convex/lp; this file adapts it,
// and the tests compare it with exact answers.
//
// It is a module of its own, so that users of orbitlp do not depend on Gonum.
// Run go test in its folder.
package gonum

import (
	"errors"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/mat"
	floatlp "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/orbitlp/orbitlp/lp"
)

// solve returns the status and optimum that Gonum finds for p, or the error with
// which it gives up.
func solve(p *lp.Problem) (lp.Status, float64, error) {
	sign := 1.0 // Gonum minimises
	if p.Sense == lp.Maximize {
		sign = -1
	}
	costs := make([]float64, len(p.Columns))
	for j, c := range p.Columns {
		costs[j] = sign * toFloat(c.Cost)
	}
	g, h := inequalities(p)
	c, a, b := floatlp.Convert(costs, g, h, nil, nil)
	switch value, _, err := floatlp.Simplex(c, a, b, 1e-10, nil); {
	case err == nil:
		return lp.Optimal, sign*value + toFloat(p.Constant), nil
	case errors.Is(err, floatlp.ErrInfeasible):
		return lp.Infeasible, 0, nil
	case errors.Is(err, floatlp.ErrUnbounded):
		return lp.Unbounded, 0, nil
	default:
		return 0, 0, err
	}
}

// inequalities writes the rows and bounds of p as Gx ≤ h. The first is 0 ≤ 1,
// because a Gonum matrix cannot be empty.
func inequalities(p *lp.Problem) (g *mat.Dense, h []float64) {
	n := len(p.Columns)
	entries, h := make([]float64, n), []float64{1}
	add := func(row []float64, b lp.Bounds) {
		if b.Upper != nil {
			entries, h = slices.Concat(entries, row), append(h, toFloat(b.Upper))
		}
		if b.Lower != nil {
			for _, x := range row {
				entries = append(entries, -x)
			}
			h = append(h, -toFloat(b.Lower))
		}
	}
	for i, r := range p.Rows {
		row := make([]float64, n)
		for _, e := range p.Matrix.Row(i) {
			row[e.Index] = toFloat(p.Matrix.Values()[e.Value])
		}
		add(row, r.Bounds)
	}
	for j, c := range p.Columns {
		row := make([]float64, n)
		row[j] = 1
		add(row, c.Bounds)
	}
	return mat.NewDense(len(h), n, entries), h
}

func toFloat(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
