package symmetry

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/quotient"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A Substitution is the paper's Sub(Λ): the program Λ with every column replaced
// by the representative of its orbit, and confined to the fixed space. Every
// solution of it solves Λ.
type Substitution struct {
	// Problem has the n columns of Λ with their bounds, the costs ĉᵗ = cᵗP and
	// the m rows Â = AP. After those come n − k equations that say x ∈ Fix, one
	// for each column that is no representative: x_j − (Px)_j = 0.
	Problem *lp.Problem

	Fix FixedSpace
}

// A Retraction is the paper's Ret(Sub(Λ)): Sub(Λ) in the k coordinates of the
// fixed space. It has the status and the optimum of Λ, and Fix.Lift takes its
// solutions to solutions of Λ.
type Retraction struct {
	// Problem has the costs ĉᵗM_r and all m rows ÂM_r, equal ones too. Its
	// columns have the names and the bounds of the representatives.
	Problem *lp.Problem

	Fix FixedSpace

	columns []lp.Column // of Sub(Λ), for their names and bounds
}

// Substitute returns Sub(Λ) for the program p and the orbits of a group of its
// symmetries. It is the first half of a round of [Reduce], which goes on to
// retract and to merge equal rows, and it checks the orbits in the same way:
// those that are not safe give a [*Violation]. The paper's argument fails for
// integer columns, so those give [lp.ErrInteger].
func Substitute(ctx context.Context, p *lp.Problem, orbits Orbits, o Options) (*Substitution, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if p.HasIntegers() {
		return nil, lp.ErrInteger
	}
	fix, err := NewFixedSpace(len(p.Columns), orbits)
	if err != nil {
		return nil, err
	}
	checked, err := quotient.ByOrbits(ctx, system.New(p), orbits.inner(), o.ScaleRows)
	if err != nil {
		return nil, publicError(err)
	}
	if j := checked.CrossedZero(); j != system.None {
		return nil, violation("%q cannot be fixed at zero: its lower bound exceeds its upper bound", p.Columns[j].Name)
	}
	small, err := checked.Retract(ctx)
	if err != nil {
		return nil, err
	}
	// P = M_r M_ι, so Sub(Λ) is the inclusion of the retract.
	return (&Retraction{Problem: small, Fix: fix, columns: p.Columns}).Include()
}

// Retract applies the paper's retraction r, which multiplies by M_r. That leaves
// one column for each orbit and no need for the equations of the fixed space.
func (s *Substitution) Retract(ctx context.Context) (*Retraction, error) {
	if s == nil || s.Problem.Validate() != nil || len(s.Problem.Columns) != s.Fix.n || len(s.Problem.Rows) < s.Fix.n-s.Fix.Dim() {
		return nil, fault.Invalid("the substitution is not one that Substitute returned")
	}
	classes := system.NewClasses(s.Fix.n)
	for _, v := range s.Fix.basis {
		classes.AddClass(v)
	}
	small, err := quotient.Retract(ctx, system.New(s.Problem), classes, len(s.Problem.Rows)-(s.Fix.n-s.Fix.Dim()))
	if err != nil {
		return nil, err
	}
	return &Retraction{Problem: small, Fix: s.Fix, columns: slices.Clone(s.Problem.Columns)}, nil
}

// Include applies the paper's inclusion ι, which multiplies by M_ι and adds the
// equations of the fixed space. It gives back Sub(Λ), so r∘ι is the identity.
func (r *Retraction) Include() (*Substitution, error) {
	if r == nil || r.Problem.Validate() != nil || len(r.Problem.Columns) != r.Fix.Dim() || len(r.columns) != r.Fix.n {
		return nil, fault.Invalid("the retraction is not one that Retract returned")
	}
	small, fix := r.Problem, r.Fix
	p := *small
	p.Columns, p.Rows = slices.Clone(r.columns), slices.Clone(small.Rows)
	zero := new(big.Rat)
	for j := range p.Columns {
		p.Columns[j].Cost = zero
	}
	var entries []lp.Triplet
	for k, column := range small.Columns {
		p.Columns[fix.representative(k)] = column
		for _, e := range small.Matrix.Column(k) {
			entries = append(entries, lp.Triplet{Row: e.Index, Column: int32(fix.representative(k)), Value: e.Value})
		}
	}
	values, entries := fix.addEquations(&p, slices.Clone(small.Matrix.Values()), entries)
	var err error
	if p.Matrix, err = lp.NewMatrix(len(p.Rows), fix.n, values, entries); err != nil {
		return nil, err
	}
	return &Substitution{Problem: &p, Fix: fix}, nil
}

// addEquations appends the nonzero rows of (I − P)x = 0 to the rows of p, and their
// coefficients to a matrix in the making.
func (f FixedSpace) addEquations(p *lp.Problem, values []*big.Rat, entries []lp.Triplet) ([]*big.Rat, []lp.Triplet) {
	taken := make(map[string]bool, len(p.Rows))
	for _, row := range p.Rows {
		taken[row.Name] = true
	}
	projection, one, zero := f.ProjectionMatrix(), int32(len(values)), lp.Exactly(0)
	values = append(values, rat.Int(1))
	for _, x := range projection.Values() {
		values = append(values, new(big.Rat).Neg(x))
	}
	for j, column := range p.Columns {
		if len(projection.Column(j)) > 0 {
			continue // a representative
		}
		i, name := int32(len(p.Rows)), "fix_"+column.Name
		for taken[name] {
			name += "_" + strconv.Itoa(j+1)
		}
		taken[name], p.Rows = true, append(p.Rows, lp.Row{Name: name, Bounds: zero})
		entries = append(entries, lp.Triplet{Row: i, Column: int32(j), Value: one})
		for _, e := range projection.Row(j) {
			entries = append(entries, lp.Triplet{Row: i, Column: e.Index, Value: one + 1 + e.Value})
		}
	}
	return values, entries
}
