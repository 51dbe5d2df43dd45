package report

import (
	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry"
)

func dimensions(p *lp.Problem) string {
	return Count(len(p.Rows), "row") + ", " + Count(len(p.Columns), "column") + ", " + Count(p.Matrix.Nonzeros(), "nonzero")
}

// Model writes the size of p.
func (r *Report) Model(p *lp.Problem) { r.Field("Model", "%s", dimensions(p)) }

// Shrinkage writes how far a reduction shrank p.
func (r *Report) Shrinkage(p *lp.Problem, reduction *symmetry.Reduction) {
	r.Model(p)
	if len(reduction.Map.Steps) > 0 {
		r.Reduced(reduction.Problem, reduction.Map)
	} else {
		r.Field("Reduced", "no: found nothing to merge")
	}
}

// Reduced writes the size of the small model that m leads to.
func (r *Report) Reduced(small *lp.Problem, m *lp.Map) {
	r.Field("Reduced", "%s, in %s", dimensions(small), Count(len(m.Steps), "round"))
}

// SameAnswer writes what a verified map proves about p.
func (r *Report) SameAnswer(p *lp.Problem, m *lp.Map) {
	original := "the original"
	if m.Relaxed && p.HasIntegers() {
		original = "the original's linear relaxation"
	}
	r.Field("Proof", "verified: the same status and optimum as %s", original)
}
