package symmetry

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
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
		return nil, invalid("the reduction did not come from Reduce or Apply")
	}
	small := r.start
	if len(r.stages) > 0 {
		small = r.stages[len(r.stages)-1].after
	}
	lifted, err := usedParts(small, c)
	if err != nil {
		return nil, err
	}
	lifted.Relaxed = r.relaxed
	for _, s := range slices.Backward(r.stages) {
		switch c.Status {
		case lp.Optimal:
			lifted.Primal = s.liftPoint(lifted.Primal)
			lifted.Dual, err = s.liftMultipliers(lifted.Dual, s.before.Sense)
		case lp.Infeasible:
			lifted.Farkas, err = s.liftFarkas(lifted.Farkas)
		case lp.Unbounded:
			lifted.Primal, lifted.Ray = s.liftPoint(lifted.Primal), s.liftPoint(lifted.Ray)
		}
		if err != nil {
			return nil, err
		}
	}
	return lifted, nil
}

// usedParts copies the parts of c that its status uses, if they fit p.
func usedParts(p *lp.Problem, c *lp.Certificate) (*lp.Certificate, error) {
	if c == nil {
		return nil, invalid("the certificate is nil")
	}
	var err error
	vector := func(name string, v []*big.Rat, length int) []*big.Rat {
		if len(v) != length {
			err = cmp.Or(err, invalid("the %s vector has %d entries, and the reduced problem needs %d", name, len(v), length))
		} else if k := slices.Index(v, nil); k >= 0 {
			err = cmp.Or(err, invalid("entry %d of the %s vector is nil", k, name))
		}
		return slices.Clone(v)
	}
	used := &lp.Certificate{Status: c.Status}
	switch c.Status {
	case lp.Optimal:
		if used.Objective = c.Objective; c.Objective == nil {
			return nil, invalid("the objective is nil")
		}
		used.Primal, used.Dual = vector("primal", c.Primal, len(p.Columns)), vector("dual", c.Dual, len(p.Rows))
	case lp.Infeasible:
		used.Farkas = vector("Farkas", c.Farkas, len(p.Rows))
	case lp.Unbounded:
		used.Primal, used.Ray = vector("primal", c.Primal, len(p.Columns)), vector("ray", c.Ray, len(p.Columns))
	default:
		return nil, invalid("the certificate has the unknown status %d", c.Status)
	}
	return used, err
}

// liftPoint returns M_r·y.
func (s *stage) liftPoint(y []*big.Rat) []*big.Rat {
	x := zeroVector(len(s.before.Columns))
	for k, class := range s.step.Columns {
		value := bothSigns{plus: y[k]}
		for _, member := range class.Members {
			x[member.Column] = value.get(member.Negated)
		}
	}
	return x
}

// liftMultipliers lifts a vector in which, when minimising, a positive entry
// uses the lower side of its row.
func (s *stage) liftMultipliers(small []*big.Rat, sense lp.Sense) ([]*big.Rat, error) {
	y := zeroVector(len(s.before.Rows))
	for k, class := range s.step.Rows {
		if small[k].Sign() == 0 {
			continue
		}
		members, side, sideName := class.Upper, lp.UpperSide, "upper"
		if (small[k].Sign() > 0) == (sense == lp.Minimize) {
			members, side, sideName = class.Lower, lp.LowerSide, "lower"
		}
		if len(members) == 0 {
			return nil, violation("the multiplier %s of row %q needs the %s bound, which is infinite",
				small[k].RatString(), class.Name, sideName)
		}
		shareOut(y, small[k], members, side)
	}
	return y, nil
}

// liftFarkas lifts a proof of infeasibility. Crossed bounds are a proof that
// needs no multipliers, and a step can both make and unmake a crossed row.
func (s *stage) liftFarkas(small []*big.Rat) ([]*big.Rat, error) {
	y := zeroVector(len(s.before.Rows))
	if slices.ContainsFunc(s.before.Rows, lp.Row.Crossed) ||
		slices.ContainsFunc(s.before.Columns, lp.Column.Crossed) {
		return y, nil
	}
	if k := slices.IndexFunc(s.after.Rows, lp.Row.Crossed); k >= 0 {
		shareOut(y, rat.Int(1), s.step.Rows[k].Lower, lp.LowerSide)
		shareOut(y, rat.Int(-1), s.step.Rows[k].Upper, lp.UpperSide)
		return y, nil
	}
	return s.liftMultipliers(small, lp.Minimize)
}

// shareOut adds to y the multiplier of one side of a class, in equal shares.
// Where both sides of a row get a share, their net proves no less than the two.
func shareOut(y []*big.Rat, multiplier *big.Rat, members []lp.Inequality, side lp.Side) {
	share := bothSigns{plus: multiplier}
	if len(members) > 1 {
		share.plus = new(big.Rat).Quo(multiplier, rat.Int(int64(len(members))))
	}
	for _, member := range members {
		part := share.get(member.Side != side)
		if member.Scale != nil {
			part = new(big.Rat).Mul(part, member.Scale)
		}
		if earlier := y[member.Row]; earlier.Sign() != 0 {
			part = new(big.Rat).Add(part, earlier)
		}
		y[member.Row] = part
	}
}

// bothSigns lets the members of a class share a number and its negative.
type bothSigns struct{ plus, minus *big.Rat }

func (b *bothSigns) get(negated bool) *big.Rat {
	if !negated {
		return b.plus
	}
	if b.minus == nil {
		b.minus = new(big.Rat).Neg(b.plus)
	}
	return b.minus
}

func zeroVector(n int) []*big.Rat { return slices.Repeat([]*big.Rat{new(big.Rat)}, n) }
