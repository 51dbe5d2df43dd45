package check

import (
	"cmp"
	"context"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// Pair returns nil if g is a symmetry of s by way of the given σ.
func Pair(ctx context.Context, s *system.System, g perm.Permutation, sigma []RowMove, proportional bool) error {
	images, err := readSigma(s, sigma, proportional)
	if err != nil {
		return err
	}
	c, err := New(ctx, s, proportional)
	if err != nil {
		return err
	}
	if err := c.Permutation(g); err != nil {
		return err
	}
	for q := range system.Inequality(len(s.RHS)) {
		from := scaledInequality{q, number.One}
		to, moved := images[q]
		if !moved {
			to = from
		}
		if s.Finite(q) && !slices.Equal(renamed(s, from, g), renamed(s, to, perm.Permutation{})) {
			return fault.Violationf("σ sends %s to %s, but g does not", s.Describe(q), s.Describe(to.Inequality))
		}
	}
	return nil
}

type scaledInequality struct {
	system.Inequality
	scale number.ID
}

// readSigma checks that moves permute the inequalities, and returns their images.
func readSigma(s *system.System, moves []RowMove, mayScale bool) (map[system.Inequality]scaledInequality, error) {
	images, reached := map[system.Inequality]scaledInequality{}, map[system.Inequality]bool{}
	for _, m := range moves {
		for _, x := range []lp.Inequality{m.From, m.To} {
			if !s.IsSide(x) || !s.Finite(system.SideOf(x.Row, x.Side)) {
				return nil, fault.Invalid("σ names side %d of row %d, which is no inequality", x.Side, x.Row)
			}
			if _, scale := s.Import(x); scale.Sign() != number.One || scale != number.One && !mayScale {
				return nil, fault.Invalid("σ scales row %d by %s, but a scale must be positive and needs ScaleRows", x.Row, s.Text(scale))
			}
		}
		from, fromScale := s.Import(m.From)
		to, toScale := s.Import(m.To)
		images[from], reached[to] = scaledInequality{to, s.Numbers.Quo(toScale, fromScale)}, true
	}
	unreached := func(m RowMove) bool { return !reached[system.SideOf(m.From.Row, m.From.Side)] }
	if len(images) < len(moves) || slices.ContainsFunc(moves, unreached) {
		return nil, fault.Invalid("σ is not a permutation of the inequalities")
	}
	return images, nil
}

// renamed returns an inequality with its columns renamed by g: its terms by rising
// column, and last its right-hand side.
func renamed(s *system.System, q scaledInequality, g perm.Permutation) []number.Term {
	terms := s.Row(nil, q.Row())
	for k, t := range terms {
		y, value := g.Image(int(t.Index)), q.Sign()*s.Numbers.Mul(q.scale, t.Value)
		if y.Negated {
			value = -value
		}
		terms[k] = number.Term{Index: int32(y.Column), Value: value}
	}
	slices.SortFunc(terms, func(a, b number.Term) int { return cmp.Compare(a.Index, b.Index) })
	return append(terms, number.Term{Index: system.None, Value: s.Numbers.Mul(q.scale, s.RHS[q.Inequality])})
}
