package system

import (
	"context"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// WithRowsScaled returns s with every row divided by its norm.
func (s *System) WithRowsScaled(ctx context.Context) (*System, error) {
	scaled := *s
	scaled.RHS = make([]number.ID, len(s.RHS))
	rows := s.NewMatrixBuilder(s.Matrix.Nonzeros())
	var terms []number.Term
	for i := range s.Problem.Rows {
		if err := fault.Stopped(ctx); err != nil {
			return nil, err
		}
		terms = s.Row(terms[:0], i)
		scale := s.Numbers.Quo(number.One, s.norm(terms))
		rows.AddRow(scale, terms)
		for q := SideOf(i, lp.UpperSide); q.Row() == i; q++ {
			if scaled.RHS[q] = s.RHS[q]; s.Finite(q) {
				scaled.RHS[q] = s.Numbers.Mul(scale, s.RHS[q])
			}
		}
	}
	a, err := rows.Build(len(s.Columns))
	scaled.setMatrix(a)
	return &scaled, err
}

// A MatrixBuilder assembles a matrix row by row.
type MatrixBuilder struct {
	numbers  *number.Table
	triplets []lp.Triplet // their values are IDs until Build renumbers them
	count    int
}

// NewMatrixBuilder returns a builder for the numbers of s, with room for some nonzeros.
func (s *System) NewMatrixBuilder(nonzeros int) *MatrixBuilder {
	return &MatrixBuilder{numbers: s.Numbers, triplets: make([]lp.Triplet, 0, nonzeros)}
}

// AddRow appends the row scale·terms.
func (m *MatrixBuilder) AddRow(scale number.ID, terms []number.Term) {
	for _, t := range terms {
		m.triplets = append(m.triplets, lp.Triplet{Row: int32(m.count), Column: t.Index, Value: int32(m.numbers.Mul(scale, t.Value))})
	}
	m.count++
}

// Build returns the matrix, and uses up the builder.
func (m *MatrixBuilder) Build(columns int) (lp.Matrix, error) {
	offset := int32(m.numbers.Len())
	values := make([]*big.Rat, 2*offset)
	for k := range m.triplets {
		t := &m.triplets[k]
		if t.Value += offset; values[t.Value] == nil {
			values[t.Value] = m.numbers.Rat(number.ID(t.Value - offset))
		}
	}
	return lp.NewMatrix(m.count, columns, values, m.triplets)
}
