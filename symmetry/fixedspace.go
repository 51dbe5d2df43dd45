package symmetry

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/perm"
)

// A FixedSpace is the paper's Fix_G(ℝⁿ): the points that a group G fixes. It
// depends on the orbits of G alone, and has one dimension for each that is not
// Zero. Those count as orbits 1, …, k in the order of their least columns, and
// that column is the representative. Orbits need not be contiguous.
//
// A FixedSpace is immutable. The zero value has n = 0.
type FixedSpace struct {
	n     int
	basis [][]lp.SignedColumn // v_1, …, v_k; each starts with its representative, not negated
}

// NewFixedSpace returns the fixed space in ℝⁿ of any group with these orbits.
// Its errors wrap [lp.ErrInvalid].
func NewFixedSpace(n int, orbits Orbits) (FixedSpace, error) {
	all, err := orbits.inner().Complete(n)
	if err != nil {
		return FixedSpace{}, err
	}
	f := FixedSpace{n: n}
	for _, o := range all {
		if !o.Zero {
			f.basis = append(f.basis, o.Members)
		}
	}
	return f, nil
}

// Dim returns the dimension k of the fixed space.
func (f FixedSpace) Dim() int { return len(f.basis) }

// Basis returns v_1, …, v_k. Each is the sum of the signed unit vectors of one
// orbit, and is given as the list of those. The slices are the caller's.
func (f FixedSpace) Basis() [][]lp.SignedColumn {
	basis := make([][]lp.SignedColumn, len(f.basis))
	for k, v := range f.basis {
		basis[k] = slices.Clone(v)
	}
	return basis
}

// RetractionMatrix returns the n×k matrix M_r whose columns are the basis.
func (f FixedSpace) RetractionMatrix() *lp.Matrix {
	return f.basisMatrix(f.Dim(), func(k int) int { return k })
}

// InclusionMatrix returns the k×n matrix M_ι that picks the representatives out
// of a point, so that M_ι M_r = I.
func (f FixedSpace) InclusionMatrix() *lp.Matrix {
	entries := make([]lp.Triplet, f.Dim())
	for k := range entries {
		entries[k] = lp.Triplet{Row: int32(k), Column: int32(f.representative(k))}
	}
	return signMatrix(f.Dim(), f.n, entries)
}

// ProjectionMatrix returns the n×n matrix P = M_r M_ι, which replaces each
// column by its representative. It is a projection onto the fixed space, but not
// the orthogonal one: that is [FixedSpace.Barycenter].
func (f FixedSpace) ProjectionMatrix() *lp.Matrix { return f.basisMatrix(f.n, f.representative) }

func (f FixedSpace) representative(k int) int { return f.basis[k][0].Column }

// basisMatrix returns the matrix that has v_k in the column given by place.
func (f FixedSpace) basisMatrix(cols int, place func(k int) int) *lp.Matrix {
	entries := make([]lp.Triplet, 0, f.n)
	for k, v := range f.basis {
		for _, x := range v {
			entry := lp.Triplet{Row: int32(x.Column), Column: int32(place(k))}
			if x.Negated {
				entry.Value = 1
			}
			entries = append(entries, entry)
		}
	}
	return signMatrix(f.n, cols, entries)
}

// signMatrix returns the matrix in which value 0 stands for 1, and 1 for −1.
func signMatrix(rows, cols int, entries []lp.Triplet) *lp.Matrix {
	a, err := lp.NewMatrix(rows, cols, []*big.Rat{rat.Int(1), rat.Int(-1)}, entries)
	if err != nil {
		panic(fmt.Sprint("symmetry: a fixed space lies outside its own dimensions: ", err))
	}
	return &a
}

// Lift returns x = M_r y, the fixed point with coordinates y. It takes a
// solution of Ret(Sub(Λ)) to one of Λ. Its errors wrap [lp.ErrInvalid].
func (f FixedSpace) Lift(y []*big.Rat) ([]*big.Rat, error) {
	if err := cmp.Or(checkLength(y, f.Dim()), perm.CheckPoint(y)); err != nil {
		return nil, err
	}
	x := slices.Repeat([]*big.Rat{new(big.Rat)}, f.n)
	for k, v := range f.basis {
		for _, member := range v {
			x[member.Column] = perm.WithSign(y[k], member.Negated)
		}
	}
	return x, nil
}

// Barycenter returns the barycentre of the orbit x^G, which is a fixed point. It
// lists neither the group nor that orbit: the elements of G bring each column
// of an orbit to each place in it equally often, so the barycentre is the mean
// of x over every orbit of columns. Its errors wrap [lp.ErrInvalid].
func (f FixedSpace) Barycenter(x []*big.Rat) ([]*big.Rat, error) {
	if err := cmp.Or(checkLength(x, f.n), perm.CheckPoint(x)); err != nil {
		return nil, err
	}
	means := make([]*big.Rat, f.Dim())
	for k, v := range f.basis {
		sum := new(big.Rat)
		for _, member := range v {
			sum.Add(sum, perm.WithSign(x[member.Column], member.Negated))
		}
		means[k] = sum.Quo(sum, rat.Int(int64(len(v))))
	}
	return f.Lift(means)
}

func checkLength(x []*big.Rat, want int) error {
	if len(x) != want {
		return fault.Invalid("the vector has %d entries, not %d", len(x), want)
	}
	return nil
}
