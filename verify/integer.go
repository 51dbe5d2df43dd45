package verify

import (
	"cmp"
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
)

// integerCertificate checks the certificates that take integer marks into account:
// those with a tree, and those of unboundedness.
func (m *model) integerCertificate(ctx context.Context, c *lp.Certificate) error {
	integer := make([]bool, len(m.Columns))
	for j := range integer {
		integer[j] = m.Columns[j].Integer && !c.Relaxed
	}
	switch c.Status {
	case lp.Optimal:
		if err := m.attained(ctx, c); err != nil {
			return err
		}
		if err := m.checkWhole(integer, "its value", c.Primal); err != nil {
			return err
		}
		return checkTree(ctx, m.Problem, integer, c.Objective, c.Tree, usualBudget)
	case lp.Infeasible:
		return checkTree(ctx, m.Problem, integer, nil, c.Tree, usualBudget)
	case lp.Unbounded:
		// The point plus any whole multiple of the ray is then an integer point.
		if err := m.unbounded(ctx, c); err != nil {
			return err
		}
		return cmp.Or(m.checkWhole(integer, "its value", c.Primal), m.checkWhole(integer, "its change along the ray", c.Ray))
	}
	return invalid("the certificate has the unknown status %d", c.Status)
}

// attained checks that the point is feasible and has the claimed value.
func (m *model) attained(ctx context.Context, c *lp.Certificate) error {
	if c.Objective == nil {
		return invalid("the certificate has no objective value")
	}
	if err := checkShape("primal", c.Primal, len(m.Columns)); err != nil {
		return err
	}
	x := vectorOf(ctx, c.Primal)
	return cmp.Or(m.feasible(ctx, x), m.checkValue(dot(m.cost, x), c.Objective))
}

func (m *model) checkWhole(integer []bool, what string, x []*big.Rat) error {
	for j := range x {
		if integer[j] && !x[j].IsInt() {
			return m.place(j).reject("it is integer, but %s is %s", what, x[j].RatString())
		}
	}
	return nil
}
