package symmetry

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// CheckMatrix decides whether g is a symmetry of the matrix A. If so it returns
// a permutation σ of the rows with P_σ A P_g = A, where P_g moves column j to
// g(j) and P_σ moves row i to σ(i). If not, it returns a [*Violation], in which
// the columns are x1, x2, … and row i of A is the inequality ri: A_i·x ≤ 0.
func CheckMatrix(a *lp.Matrix, g Permutation) (sigma Permutation, err error) {
	return CheckSystem(a, nil, g)
}

// CheckSystem is [CheckMatrix] for the system Ax ≤ b, so that also b^σ = b. A
// nil b is zero, which every σ keeps.
func CheckSystem(a *lp.Matrix, b []*big.Rat, g Permutation) (sigma Permutation, err error) {
	p, err := problemOfSystem(a, b)
	if err != nil {
		return Permutation{}, err
	}
	found, err := Check(p, g, Options{})
	if err != nil {
		return Permutation{}, err
	}
	moves := make([]lp.Move, len(found))
	for k, m := range found {
		moves[k] = lp.Move{From: m.From.Row, To: lp.SignedColumn{Column: m.To.Row}}
	}
	return trustedPermutation(moves), nil
}

// CheckSystemPair is [CheckSystem] for a given σ, which must have no signs. With
// a nil b it checks the pair for the matrix alone.
func CheckSystemPair(a *lp.Matrix, b []*big.Rat, g, sigma Permutation) error {
	p, err := problemOfSystem(a, b)
	if err != nil {
		return err
	}
	moves := make([]RowMove, len(sigma.moves))
	for k, m := range sigma.moves {
		if m.To.Negated {
			return invalid("σ negates row %d", m.From)
		}
		moves[k] = RowMove{From: lp.Inequality{Row: m.From}, To: lp.Inequality{Row: m.To.Column}}
	}
	return CheckPair(p, g, moves, Options{})
}

// problemOfSystem returns the program over Ax ≤ b with no costs or bounds.
func problemOfSystem(a *lp.Matrix, b []*big.Rat) (*lp.Problem, error) {
	if a == nil {
		return nil, invalid("the matrix is nil")
	}
	m, n := a.Dims()
	p := &lp.Problem{Constant: new(big.Rat), Matrix: *a, Columns: make([]lp.Column, n), Rows: make([]lp.Row, m)}
	if b == nil {
		b = slices.Repeat([]*big.Rat{p.Constant}, m)
	}
	if err := cmp.Or(checkLength(b, m), checkPoint(b)); err != nil {
		return nil, err
	}
	for j := range p.Columns {
		p.Columns[j] = lp.Column{Name: "x" + strconv.Itoa(j+1), Cost: p.Constant}
	}
	for i := range p.Rows {
		p.Rows[i] = lp.Row{Name: "r" + strconv.Itoa(i+1), Bounds: lp.AtMost(b[i])}
	}
	return p, nil
}

// CheckPair is [Check] for a given σ, whose moves may come in any order. It
// returns nil if g is a symmetry of p by way of σ, and a [*Violation] if not.
// Moves that do not permute the inequalities of p, or that have scales without
// o.ScaleRows, give [lp.ErrInvalid].
func CheckPair(p *lp.Problem, g Permutation, sigma []RowMove, o Options) error {
	if err := p.Validate(); err != nil {
		return err
	}
	s := newSystem(p)
	images, err := s.readSigma(sigma, o.ScaleRows)
	if err != nil {
		return err
	}
	if _, err := Check(p, g, o); err != nil {
		return err
	}
	for q := range inequality(len(s.rhs)) {
		to, moved := images[q]
		if !moved {
			to = scaledInequality{q, number.One}
		}
		if s.finite(q) && !slices.Equal(s.spell(scaledInequality{q, number.One}, g), s.spell(to, Permutation{})) {
			return violation("σ sends %s to %s, but g does not", s.describe(q), s.describe(to.inequality))
		}
	}
	return nil
}

type scaledInequality struct {
	inequality
	scale number.ID
}

// readSigma checks that moves permute the inequalities, and returns their images.
func (s *system) readSigma(moves []RowMove, mayScale bool) (map[inequality]scaledInequality, error) {
	images, reached := map[inequality]scaledInequality{}, map[inequality]bool{}
	for _, m := range moves {
		for _, x := range []lp.Inequality{m.From, m.To} {
			if x.Row < 0 || x.Row >= len(s.problem.Rows) || x.Side != lp.UpperSide && x.Side != lp.LowerSide || !s.finite(sideOf(x.Row, x.Side)) {
				return nil, invalid("σ names side %d of row %d, which is no inequality", x.Side, x.Row)
			}
			if _, scale := s.scaleOf(x); scale.Sign() != number.One || scale != number.One && !mayScale {
				return nil, invalid("σ scales row %d by %s, but a scale must be positive and needs ScaleRows", x.Row, s.text(scale))
			}
		}
		from, fromScale := s.scaleOf(m.From)
		to, toScale := s.scaleOf(m.To)
		images[from], reached[to] = scaledInequality{to, s.numbers.Quo(toScale, fromScale)}, true
	}
	unreached := func(m RowMove) bool { return !reached[sideOf(m.From.Row, m.From.Side)] }
	if len(images) < len(moves) || slices.ContainsFunc(moves, unreached) {
		return nil, invalid("σ is not a permutation of the inequalities")
	}
	return images, nil
}

// spell returns an inequality with its columns renamed by g: its terms by rising
// column, and last its right-hand side.
func (s *system) spell(q scaledInequality, g Permutation) []number.Term {
	terms := s.row(nil, q.row())
	for k, t := range terms {
		y, value := g.Image(int(t.Index)), q.sign()*s.numbers.Mul(q.scale, t.Value)
		if y.Negated {
			value = -value
		}
		terms[k] = number.Term{Index: int32(y.Column), Value: value}
	}
	slices.SortFunc(terms, func(a, b number.Term) int { return cmp.Compare(a.Index, b.Index) })
	return append(terms, number.Term{Index: none, Value: s.numbers.Mul(q.scale, s.rhs[q.inequality])})
}
