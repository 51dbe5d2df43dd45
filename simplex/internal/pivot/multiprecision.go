package pivot

import (
	"errors"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// A Guide suggests a better basis for a model.
type Guide func(model *form.Model, start form.Basis) form.Basis

type floatSolver struct {
	*solver[field.Float]
	floats *field.Floats
}

// Multiprecision runs from a basis in floats of so many limbs, under the given scaling
// exponents. If that precision proves too short, the claim has no
// status. Its only errors are the meter's.
//
// On a dense model it takes turns with the guide: a few sure pivots of its own,
// then many cheap ones that may or may not help.
func Multiprecision(meter *form.Meter, model *form.Model, exponents []int, start form.Basis, limbs int, guide Guide) (form.Claim, error) {
	const (
		maxRounds  = 40 // a guide that has not finished by then is not helping
		denseShare = 4  // with one entry in so many, the guide's dense matrix costs little more

		// The pivots of a turn, which cost about as much as preparing the guide's matrix.
		turnPivots, columnsPerPivot = 4, 8
	)
	floats := field.NewFloats(limbs)
	s := floatSolver{newSolver(meter, floats, model, exponents, start), floats}
	dense := int64(model.Rows)*int64(model.Columns) <= denseShare*int64(model.Matrix.Nonzeros())
	for round := 0; ; round++ {
		last := !dense || round == maxRounds
		if s.budget = turnPivots + model.Columns/columnsPerPivot; last {
			s.budget = form.PivotBudget(len(s.vars))
		}
		status, err := s.run()
		if errors.Is(err, errBudget) && !last {
			if err = s.precondition(guide); err == nil {
				continue
			}
		}
		if errors.Is(err, errBudget) || errors.Is(err, errPrecision) {
			status, err = 0, nil
		}
		return form.Claim{Status: status, Basis: s.basis(), Witness: int(s.witness)}, err
	}
}

// precondition moves to the guide's basis. A model that float64 cannot handle is often
// tame in the coordinates of a nearby basis, with the nonbasic variables as
// columns and the basic ones as rows, so that is what the guide is shown. That
// matrix is dense, which is why sparse models go without.
func (s floatSolver) precondition(guide Guide) error {
	s.restoreCosts()
	var original []int32 // the variable that each of the local model's stands for
	for v := range s.vars {
		if s.vars[v].canEnter() {
			original = append(original, int32(v))
		}
	}
	matrix, err := s.localMatrix(original)
	if err != nil {
		return err
	}
	model := &form.Model{Rows: len(s.head), Columns: len(original), Matrix: &matrix}
	original = append(original, s.head...)
	start := make(form.Basis, len(original))
	for k, v := range original {
		x, cost := &s.vars[v], &s.zero
		if start[k] = x.at; x.at != lp.Basic {
			cost = &x.reduced
		}
		model.Cost = append(model.Cost, s.floats.Rat(cost))
		model.Bounds = append(model.Bounds, lp.Bounds{Lower: s.offset(x.lower, x), Upper: s.offset(x.upper, x)})
	}
	s.head = s.head[:0]
	for k, at := range guide(model, start) {
		if x := &s.vars[original[k]]; at == lp.Basic {
			x.at, s.head = at, append(s.head, original[k])
		} else {
			s.setNonbasic(x, at)
		}
	}
	return nil
}

// localMatrix returns the rates at which the basic variables rise with the given
// nonbasic ones.
func (s floatSolver) localMatrix(nonbasic []int32) (lp.Matrix, error) {
	values := make([]*big.Rat, 0, len(nonbasic)*len(s.head))
	triplets := make([]lp.Triplet, 0, cap(values))
	for j, v := range nonbasic {
		if err := s.meter.Err(); err != nil {
			return lp.Matrix{}, err
		}
		s.computeColumn(v)
		for i := range s.column {
			s.floats.Neg(&s.column[i], &s.column[i])
			triplets = append(triplets, lp.Triplet{Row: int32(i), Column: int32(j), Value: int32(len(values))})
			values = append(values, s.floats.Rat(&s.column[i]))
		}
	}
	return lp.NewMatrix(len(s.head), len(nonbasic), values, triplets)
}

// offset returns how far a bound, which may be infinite, lies from the value of x.
func (s floatSolver) offset(bound *field.Float, x *variable[field.Float]) *big.Rat {
	if bound == nil {
		return nil
	}
	return s.floats.Rat(s.difference(&s.scratch[0], bound, &x.value))
}
