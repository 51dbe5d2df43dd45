package pivot

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
)

// Rational runs from a basis to a proof, in rationals alone. It also returns the
// final basis. Its only errors are the meter's.
func Rational(meter *form.Meter, model *form.Model, start form.Basis) (*form.Proof, form.Basis, error) {
	s := newSolver[big.Rat](meter, new(field.Rationals), model, make([]int, len(start)), start)
	status, err := s.run()
	if err != nil {
		return nil, nil, err
	}
	proof := &form.Proof{Status: status}
	switch status {
	case lp.Optimal:
		s.computeReduced(false)
		proof.Point, proof.Multipliers, proof.Value = point(s, model), multiple(1, s.inverseRow), new(big.Rat)
		for j, x := range proof.Point {
			proof.Value.Add(proof.Value, new(big.Rat).Mul(x, model.Cost[j]))
		}
	case lp.Infeasible:
		// The witness's row of B⁻¹ proves a lower bound on it, and its negative
		// an upper one.
		x, sign := &s.vars[s.witness], -1
		if x.upper != nil && x.value.Cmp(x.upper) > 0 {
			sign = 1
		}
		proof.Multipliers = multiple(sign, s.inverseRow)
	case lp.Unbounded:
		edge := make([]big.Rat, len(s.vars))
		edge[s.witness].SetInt64(1)
		for position, v := range s.head {
			edge[v].Neg(&s.column[position])
		}
		proof.Point, proof.Ray = point(s, model), multiple(-s.vars[s.witness].reduced.Sign(), edge[:model.Columns])
	}
	return proof, s.basis(), nil
}

func point(s *solver[big.Rat], model *form.Model) []*big.Rat {
	x := make([]*big.Rat, model.Columns)
	for j := range x {
		x[j] = new(big.Rat).Set(&s.vars[j].value)
	}
	return x
}

// multiple returns a copy of sign·vector, for a sign of ±1.
func multiple(sign int, vector []big.Rat) []*big.Rat {
	result := make([]*big.Rat, len(vector))
	for k := range vector {
		if result[k] = new(big.Rat).Set(&vector[k]); sign < 0 {
			result[k].Neg(result[k])
		}
	}
	return result
}
