package explain

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
)

// A limit is the bounds of a row or of a column, under its name.
type limit struct {
	name string
	lp.Bounds
}

// limits returns the rows of p and then its columns.
func limits(p *lp.Problem) []limit {
	all := make([]limit, 0, len(p.Rows)+len(p.Columns))
	for _, r := range p.Rows {
		all = append(all, limit{r.Name, r.Bounds})
	}
	for _, c := range p.Columns {
		all = append(all, limit{c.Name, c.Bounds})
	}
	return all
}

func (n *narrator) proof() {
	n.section("Proof")
	switch p, answer := n.problems[0], n.answers[0]; answer.Status {
	case lp.Optimal:
		n.optimality(p, answer)
	case lp.Infeasible:
		n.infeasibility(p, answer)
	default:
		n.unboundedness(p, answer)
	}
	n.say("%s.", n.verdict(maxObjective))
	n.say("This proof was verified against the original model, in exact arithmetic.")
}

func (n *narrator) unboundedness(p *lp.Problem, answer *lp.Certificate) {
	const feasible = "The point is feasible for Λ, and no bound stands in the way of the ray."
	if !printable(p) {
		n.say("%s The objective improves along it.", feasible)
		return
	}
	rate := new(big.Rat)
	for j, c := range p.Columns {
		rate.Add(rate, mul(c.Cost, answer.Ray[j]))
	}
	n.say("%s Each step along it changes the objective by %s.", feasible, fraction(rate))
}

func (n *narrator) optimality(p *lp.Problem, answer *lp.Certificate) {
	costs := make([]*big.Rat, len(p.Columns))
	for j, c := range p.Columns {
		costs[j] = c.Cost
	}
	lowerSign, word := 1, "at least"
	if p.Sense == lp.Maximize {
		lowerSign, word = -1, "at most"
	}
	total := answer.Objective
	if printable(p) {
		n.say("Multiply these bounds of Λ as shown, and add them up. Their left sides give the objective.")
		total = n.addUp(p, multipliers(p, answer.Dual, costs), lowerSign, p.Constant)
	} else {
		n.say("Multiples of the bounds of %s of Λ, and of those of its columns, add up to a bound on the objective.", count(nonzeros(answer.Dual), "row"))
	}
	n.say("So the objective is %s %s at every feasible point, and the point above reaches that.", word, fraction(total))
}

func (n *narrator) infeasibility(p *lp.Problem, answer *lp.Certificate) {
	for _, l := range limits(p) {
		if l.Crossed() {
			n.say("The lower bound of %s, %s, exceeds its upper bound, %s.", name(l.name), decimal(l.Lower), decimal(l.Upper))
			return
		}
	}
	if !printable(p) {
		n.say("Multiples of %s of Λ and of the bounds of its columns add up to the claim that 0 is positive.", count(nonzeros(answer.Farkas), "row"))
		return
	}
	n.say("Multiply these bounds of Λ as shown, and add them up. Their left sides cancel.")
	total := n.addUp(p, multipliers(p, answer.Farkas, nil), 1, new(big.Rat))
	n.say("So a feasible point would give 0 ≥ %s, which is false.", fraction(total))
}

func nonzeros(v []*big.Rat) int {
	return len(slices.DeleteFunc(slices.Clone(v), func(x *big.Rat) bool { return x.Sign() == 0 }))
}

// multipliers returns y and then d = c − Aᵗy. Nil costs are zero.
func multipliers(p *lp.Problem, y, costs []*big.Rat) []*big.Rat {
	all := append(make([]*big.Rat, 0, len(y)+len(p.Columns)), y...)
	var product big.Rat
	for j := range p.Columns {
		d := new(big.Rat)
		if costs != nil {
			d.Set(costs[j])
		}
		for _, e := range p.Matrix.Column(j) {
			if y[e.Index].Sign() != 0 {
				d.Sub(d, product.Mul(y[e.Index], p.Matrix.Values()[e.Value]))
			}
		}
		all = append(all, d)
	}
	return all
}

// addUp tabulates each multiplier times the bound that its sign selects, and
// returns their sum with the constant.
func (n *narrator) addUp(p *lp.Problem, multipliers []*big.Rat, lowerSign int, constant *big.Rat) *big.Rat {
	lines, total := [][]string{{"bound", "multiplier", "product"}}, constant
	for k, l := range limits(p) {
		m, side := multipliers[k], l.Upper
		switch m.Sign() {
		case 0:
			continue
		case lowerSign:
			side, l.Upper = l.Lower, nil
		default:
			l.Lower = nil
		}
		lines = append(lines, []string{name(l.name) + " " + relation(l.Bounds, decimal), fraction(m), fraction(mul(m, side))})
		total = add(total, mul(m, side))
	}
	if constant.Sign() != 0 {
		lines = append(lines, []string{"constant", "", fraction(constant)})
	}
	n.table(len(lines[0]), append(lines, []string{"sum", "", fraction(total)}))
	return total
}
