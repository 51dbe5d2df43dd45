package scale

import (
	"cmp"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/simplex64"
)

// far is the largest bound or cost after magnifying. What lies beyond is not in
// question, and would only drown what is.
const far = 1e6

// Refine returns the rounded problem p as seen from the exact solution of a basis
// that is nearly optimal: bounds are offsets from that solution, costs are its
// reduced costs, and each is magnified until its worst violation is near one.
// The float engine can then see what its tolerances hid (Gleixner, Steffy and
// Wolter, "Iterative refinement for linear programming", 2016).
func Refine(model *form.Model, exponents []int, p *simplex64.Problem, basis form.Basis, s *exact.Solution) *simplex64.Problem {
	type view struct{ lower, upper, cost form.Wide }
	views := make([]view, len(basis))
	var bounds, costs magnifier
	for v, b := range model.Bounds {
		view := &views[v]
		if b.Lower != nil {
			view.lower = s.Offset(v, b.Lower)
			bounds.observe(view.lower, -exponents[v], view.lower.Mantissa > 0)
		}
		if b.Upper != nil {
			view.upper = s.Offset(v, b.Upper)
			bounds.observe(view.upper, -exponents[v], view.upper.Mantissa < 0)
		}
		if basis[v] != lp.Basic && !form.Fixed(b) {
			view.cost = s.Reduced(v)
			costs.observe(view.cost, exponents[v], form.Improves(b, basis[v], cmp.Compare(view.cost.Mantissa, 0)))
		}
	}
	refined := newProblem(p.Rows, p.Columns)
	for v, b := range model.Bounds {
		refined.Cost[v] = views[v].cost.Scaled(exponents[v]+costs.shift(), far)
		if b.Lower != nil {
			refined.Lower[v] = views[v].lower.Scaled(bounds.shift()-exponents[v], far)
		}
		if b.Upper != nil {
			refined.Upper[v] = views[v].upper.Scaled(bounds.shift()-exponents[v], far)
		}
	}
	return refined
}

// A magnifier finds the power of two that brings the worst violation to one. If
// there is none, it does that for the typical number.
type magnifier struct {
	violated bool
	worst    int
	typical  mean
}

func (m *magnifier) observe(x form.Wide, shift int, violation bool) {
	if x.Mantissa == 0 {
		return
	}
	size := x.Log2() + shift
	m.typical.sum += int64(size)
	m.typical.count++
	if violation && (!m.violated || size > m.worst) {
		m.violated, m.worst = true, size
	}
}

func (m *magnifier) shift() int {
	if m.violated {
		return -m.worst
	}
	return -m.typical.value()
}
