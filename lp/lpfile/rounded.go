package lpfile

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile/internal/draft"
	"github.com/orbitlp/orbitlp/rat"
)

// FindRounded looks among the coefficients, sides and bounds of p for a decimal
// such as 0.333333333333, which the Fractions of [lp.Reading] would replace. It
// returns the first with its fraction, or two nils.
//
// Such rounding is a common reason why a model is infeasible in exact arithmetic,
// though floating-point solvers find a point.
func FindRounded(p *lp.Problem) (decimal, fraction *big.Rat) {
	if p.Validate() != nil {
		return nil, nil
	}
	numbers := append([]*big.Rat(nil), p.Matrix.Values()...)
	for _, row := range p.Rows {
		numbers = append(numbers, row.Lower, row.Upper)
	}
	for _, c := range p.Columns {
		numbers = append(numbers, c.Lower, c.Upper)
	}
	for _, x := range numbers {
		if x == nil || x.IsInt() {
			continue
		}
		if fraction := draft.SimpleFraction(rat.Format(x), x); fraction != nil {
			return x, fraction
		}
	}
	return nil, nil
}
