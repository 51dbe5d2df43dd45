package quotient

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
)

// LiftPoint returns M_r·y.
func (r *Round) LiftPoint(y []*big.Rat) []*big.Rat {
	x := zeroVector(len(r.Before.Columns))
	for k, class := range r.Step.Columns {
		value := bothSigns{plus: y[k]}
		for _, member := range class.Members {
			x[member.Column] = value.get(member.Negated)
		}
	}
	return x
}

// LiftMultipliers lifts a vector in which, when minimising, a positive entry
// uses the lower side of its row.
func (r *Round) LiftMultipliers(small []*big.Rat, sense lp.Sense) ([]*big.Rat, error) {
	y := zeroVector(len(r.Before.Rows))
	for k, class := range r.Step.Rows {
		if small[k].Sign() == 0 {
			continue
		}
		members, side, sideName := class.Upper, lp.UpperSide, "upper"
		if (small[k].Sign() > 0) == (sense == lp.Minimize) {
			members, side, sideName = class.Lower, lp.LowerSide, "lower"
		}
		if len(members) == 0 {
			return nil, fault.Violationf("the multiplier %s of row %q needs the %s bound, which is infinite",
				small[k].RatString(), class.Name, sideName)
		}
		distribute(y, small[k], members, side)
	}
	return y, nil
}

// LiftFarkas lifts a proof of infeasibility. Crossed bounds are a proof that
// needs no multipliers, and a step can both make and unmake a crossed row.
func (r *Round) LiftFarkas(small []*big.Rat) ([]*big.Rat, error) {
	y := zeroVector(len(r.Before.Rows))
	if slices.ContainsFunc(r.Before.Rows, lp.Row.Crossed) ||
		slices.ContainsFunc(r.Before.Columns, lp.Column.Crossed) {
		return y, nil
	}
	if k := slices.IndexFunc(r.After.Rows, lp.Row.Crossed); k >= 0 {
		distribute(y, rat.Int(1), r.Step.Rows[k].Lower, lp.LowerSide)
		distribute(y, rat.Int(-1), r.Step.Rows[k].Upper, lp.UpperSide)
		return y, nil
	}
	return r.LiftMultipliers(small, lp.Minimize)
}

// distribute adds to y the multiplier of one side of a class, in equal shares.
// Where both sides of a row get a share, their net proves no less than the two.
func distribute(y []*big.Rat, multiplier *big.Rat, members []lp.Inequality, side lp.Side) {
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
