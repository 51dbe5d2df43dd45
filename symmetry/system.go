package symmetry

import (
	"context"
	"fmt"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A system is a problem read as the paper's Ax ≤ b, with every number replaced
// by its ID. It is not safe for concurrent use, because its table grows.
type system struct {
	problem *lp.Problem
	numbers *number.Table
	matrix  lp.Matrix
	values  []number.ID // by position in matrix.Values
	columns []attributes
	rhs     []number.ID // by inequality; Infinite for a side that is not there
}

// An inequality is a side of a row, numbered 2·row + side. It reads
// sign·A_row·x ≤ rhs.
type inequality int32

func sideOf(row int, side lp.Side) inequality { return inequality(2*row + int(side)) }

func (q inequality) row() int             { return int(q >> 1) }
func (q inequality) side() lp.Side        { return lp.Side(q & 1) }
func (q inequality) opposite() inequality { return q ^ 1 }
func (q inequality) sign() number.ID      { return number.ID(1 - 2*(q&1)) }

// attributes are what a symmetry must keep of a column, besides its entries.
type attributes struct {
	cost, lower, upper number.ID
	integer            bool
}

// signed returns the attributes of x, or of −x.
func (a attributes) signed(negated bool) attributes {
	if negated {
		return attributes{-a.cost, -a.upper, -a.lower, a.integer}
	}
	return a
}

// newSystem reads a problem that has passed Validate.
func newSystem(p *lp.Problem) *system {
	s := &system{
		problem: p, numbers: number.NewTable(len(p.Matrix.Values()) + 32),
		columns: make([]attributes, len(p.Columns)), rhs: make([]number.ID, 2*len(p.Rows)),
	}
	s.setMatrix(p.Matrix)
	cost, lower, upper := s.reader(number.Zero), s.reader(-number.Infinite), s.reader(number.Infinite)
	for j := range p.Columns {
		c := &p.Columns[j]
		s.columns[j] = attributes{cost.read(c.Cost), lower.read(c.Lower), upper.read(c.Upper), c.Integer}
	}
	for i := range p.Rows {
		s.rhs[sideOf(i, lp.UpperSide)] = upper.read(p.Rows[i].Upper)
		s.rhs[sideOf(i, lp.LowerSide)] = -lower.read(p.Rows[i].Lower)
	}
	return s
}

func (s *system) setMatrix(a lp.Matrix) {
	s.matrix, s.values = a, make([]number.ID, len(a.Values()))
	for k, x := range a.Values() {
		s.values[k] = s.numbers.ID(x)
	}
}

// A reader finds the IDs of a sequence of numbers, which often repeat a pointer.
type reader struct {
	numbers     *number.Table
	last        *big.Rat
	id, missing number.ID
}

func (s *system) reader(missing number.ID) reader {
	return reader{numbers: s.numbers, missing: missing}
}

func (r *reader) read(x *big.Rat) number.ID {
	if x == nil {
		return r.missing
	}
	if x != r.last {
		r.last, r.id = x, r.numbers.ID(x)
	}
	return r.id
}

// finite reports whether the side q is there.
func (s *system) finite(q inequality) bool { return s.rhs[q] != number.Infinite }

// constrains reports whether row i has a finite side.
func (s *system) constrains(i int) bool {
	return s.finite(sideOf(i, lp.UpperSide)) || s.finite(sideOf(i, lp.LowerSide))
}

// crossed reports whether the lower bound of column j exceeds the upper.
func (s *system) crossed(j int) bool { return s.numbers.Less(s.columns[j].upper, s.columns[j].lower) }

// row appends the terms of row i.
func (s *system) row(terms []number.Term, i int) []number.Term {
	for _, e := range s.matrix.Row(i) {
		terms = append(terms, number.Term{Index: e.Index, Value: s.values[e.Value]})
	}
	return terms
}

// norm returns the largest absolute value among the terms, or One if there are
// none. No signed permutation changes it.
func (s *system) norm(terms []number.Term) number.ID {
	largest := number.One
	for k, t := range terms {
		if k == 0 || s.numbers.Less(largest, t.Value.Abs()) {
			largest = t.Value.Abs()
		}
	}
	return largest
}

// normalised returns s with every row divided by its norm.
func (s *system) normalised(ctx context.Context) (*system, error) {
	scaled := *s
	scaled.rhs = make([]number.ID, len(s.rhs))
	rows := matrixRows{numbers: s.numbers, triplets: make([]lp.Triplet, 0, s.matrix.Nonzeros())}
	var terms []number.Term
	for i := range s.problem.Rows {
		if err := stopped(ctx); err != nil {
			return nil, err
		}
		terms = s.row(terms[:0], i)
		scale := s.numbers.Quo(number.One, s.norm(terms))
		rows.add(scale, terms)
		for q := sideOf(i, lp.UpperSide); q.row() == i; q++ {
			if scaled.rhs[q] = s.rhs[q]; s.finite(q) {
				scaled.rhs[q] = s.numbers.Mul(scale, s.rhs[q])
			}
		}
	}
	a, err := rows.matrix(len(s.columns))
	scaled.setMatrix(a)
	return &scaled, err
}

// describe names an inequality for a message.
func (s *system) describe(q inequality) string {
	name := s.problem.Rows[q.row()].Name
	switch {
	case !s.finite(q.opposite()):
		return fmt.Sprintf("row %q", name)
	case q.side() == lp.UpperSide:
		return fmt.Sprintf("the upper side of row %q", name)
	}
	return fmt.Sprintf("the lower side of row %q", name)
}

// name names x_j or −x_j for a message.
func (s *system) name(x lp.SignedColumn) string {
	if x.Negated {
		return fmt.Sprintf("-%q", s.problem.Columns[x.Column].Name)
	}
	return fmt.Sprintf("%q", s.problem.Columns[x.Column].Name)
}

// text writes a number for a message.
func (s *system) text(x number.ID) string {
	switch x {
	case number.Infinite:
		return "inf"
	case -number.Infinite:
		return "-inf"
	}
	return s.numbers.Rat(x).RatString()
}

// difference says how the attributes of x and y differ. It is empty if they do not.
func (s *system) difference(x, y lp.SignedColumn) string {
	a, b := s.columns[x.Column].signed(x.Negated), s.columns[y.Column].signed(y.Negated)
	contrast := func(what string, ofX, ofY number.ID) string {
		return fmt.Sprintf("the %s of %s is %s and that of %s is %s", what, s.name(x), s.text(ofX), s.name(y), s.text(ofY))
	}
	switch {
	case a == b:
		return ""
	case a.cost != b.cost:
		return contrast("cost", a.cost, b.cost)
	case a.lower != b.lower:
		return contrast("lower bound", a.lower, b.lower)
	case a.upper != b.upper:
		return contrast("upper bound", a.upper, b.upper)
	case b.integer:
		x, y = y, x
	}
	return fmt.Sprintf("%s is an integer column and %s is not", s.name(x), s.name(y))
}

// matrixRows assembles a matrix row by row.
type matrixRows struct {
	numbers  *number.Table
	triplets []lp.Triplet // their values are IDs until matrix renumbers them
	count    int
}

// add appends the row scale·terms.
func (m *matrixRows) add(scale number.ID, terms []number.Term) {
	for _, t := range terms {
		m.triplets = append(m.triplets, lp.Triplet{Row: int32(m.count), Column: t.Index, Value: int32(m.numbers.Mul(scale, t.Value))})
	}
	m.count++
}

func (m *matrixRows) matrix(columns int) (lp.Matrix, error) {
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

// stopped returns an error that wraps that of ctx, once ctx has ended.
func stopped(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return fmt.Errorf("symmetry: stopped: %w", err)
	}
	return nil
}
