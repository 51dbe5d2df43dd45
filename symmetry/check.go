package symmetry

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/check"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A RowMove is one move of the paper's σ, which permutes inequalities. Renaming
// the columns of From by g, each x_j to ±x_k where g sends e_j to ±e_k, gives To.
type RowMove struct {
	From, To lp.Inequality
}

// Check decides whether g is a symmetry of p. If so it returns a σ with
// P_σ A P_g = A and b^σ = b, as its moves in the order of the rows; σ fixes the
// inequalities that it leaves out. Only To has a scale, and only under
// o.ScaleRows. If not, it returns a [*Violation] that names a cost, bound,
// integer mark or row that g fails to keep.
func Check(p *lp.Problem, g Permutation, o Options) ([]RowMove, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	c, err := check.New(context.Background(), system.New(p), o.ScaleRows)
	if err != nil {
		return nil, err
	}
	if err := c.Permutation(g.inner); err != nil {
		return nil, publicError(err)
	}
	return convert(c.Sigma(), func(m check.RowMove) RowMove { return RowMove(m) }), nil
}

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
	return Permutation{perm.Trusted(moves)}, nil
}

// CheckSystemPair is [CheckSystem] for a given σ, which must have no signs. With
// a nil b it checks the pair for the matrix alone.
func CheckSystemPair(a *lp.Matrix, b []*big.Rat, g, sigma Permutation) error {
	p, err := problemOfSystem(a, b)
	if err != nil {
		return err
	}
	moves := make([]RowMove, len(sigma.inner.Moves()))
	for k, m := range sigma.inner.Moves() {
		if m.To.Negated {
			return fault.Invalid("σ negates row %d", m.From)
		}
		moves[k] = RowMove{From: lp.Inequality{Row: m.From}, To: lp.Inequality{Row: m.To.Column}}
	}
	return CheckPair(p, g, moves, Options{})
}

// problemOfSystem returns the program over Ax ≤ b with no costs or bounds.
func problemOfSystem(a *lp.Matrix, b []*big.Rat) (*lp.Problem, error) {
	if a == nil {
		return nil, fault.Invalid("the matrix is nil")
	}
	m, n := a.Dims()
	p := &lp.Problem{Constant: new(big.Rat), Matrix: *a, Columns: make([]lp.Column, n), Rows: make([]lp.Row, m)}
	if b == nil {
		b = slices.Repeat([]*big.Rat{p.Constant}, m)
	}
	if err := cmp.Or(checkLength(b, m), perm.CheckPoint(b)); err != nil {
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
	moves := convert(sigma, func(m RowMove) check.RowMove { return check.RowMove(m) })
	return publicError(check.Pair(context.Background(), system.New(p), g.inner, moves, o.ScaleRows))
}
