package symmetry

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// Lift turns a certificate for r.Problem into one for the original. Each column
// takes the value of its class, and the multiplier of a merged inequality is
// shared equally among its members. The lifted point is in general no vertex.
//
// A true certificate lifts to a true one, but Lift does not check that it is
// true; package verify does. It returns a [*Violation] only for a multiplier on
// a side that is not there.
func (r *Reduction) Lift(c *lp.Certificate) (*lp.Certificate, error) {
	if r == nil || r.start == nil {
		return nil, fault.Invalid("the reduction did not come from Reduce or Apply")
	}
	small := r.start
	if len(r.rounds) > 0 {
		small = r.rounds[len(r.rounds)-1].After
	}
	lifted, err := usedParts(small, c)
	if err != nil {
		return nil, err
	}
	lifted.Relaxed = r.relaxed
	for _, round := range slices.Backward(r.rounds) {
		switch c.Status {
		case lp.Optimal:
			lifted.Primal = round.LiftPoint(lifted.Primal)
			lifted.Dual, err = round.LiftMultipliers(lifted.Dual, round.Before.Sense)
		case lp.Infeasible:
			lifted.Farkas, err = round.LiftFarkas(lifted.Farkas)
		case lp.Unbounded:
			lifted.Primal, lifted.Ray = round.LiftPoint(lifted.Primal), round.LiftPoint(lifted.Ray)
		}
		if err != nil {
			return nil, publicError(err)
		}
	}
	return lifted, nil
}

// usedParts copies the parts of c that its status uses, if they fit p.
func usedParts(p *lp.Problem, c *lp.Certificate) (*lp.Certificate, error) {
	if c == nil {
		return nil, fault.Invalid("the certificate is nil")
	}
	var err error
	vector := func(name string, v []*big.Rat, length int) []*big.Rat {
		if len(v) != length {
			err = cmp.Or(err, fault.Invalid("the %s vector has %d entries, and the reduced problem needs %d", name, len(v), length))
		} else if k := slices.Index(v, nil); k >= 0 {
			err = cmp.Or(err, fault.Invalid("entry %d of the %s vector is nil", k, name))
		}
		return slices.Clone(v)
	}
	used := &lp.Certificate{Status: c.Status}
	switch c.Status {
	case lp.Optimal:
		if used.Objective = c.Objective; c.Objective == nil {
			return nil, fault.Invalid("the objective is nil")
		}
		used.Primal, used.Dual = vector("primal", c.Primal, len(p.Columns)), vector("dual", c.Dual, len(p.Rows))
	case lp.Infeasible:
		used.Farkas = vector("Farkas", c.Farkas, len(p.Rows))
	case lp.Unbounded:
		used.Primal, used.Ray = vector("primal", c.Primal, len(p.Columns)), vector("ray", c.Ray, len(p.Columns))
	default:
		return nil, fault.Invalid("the certificate has the unknown status %d", c.Status)
	}
	return used, err
}
