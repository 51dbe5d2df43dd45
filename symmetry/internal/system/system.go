package system

import (
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// None stands in place of an index.
const None = -1

// A System is a problem read as the paper's Ax ≤ b, with every number replaced
// by its ID. It is not safe for concurrent use, because its table grows.
type System struct {
	Problem *lp.Problem
	Numbers *number.Table
	Matrix  lp.Matrix
	Values  []number.ID // by position in Matrix.Values
	Columns []Attributes
	RHS     []number.ID // by inequality; Infinite for a side that is not there
}

// An Inequality is a side of a row, numbered 2·row + side. It reads
// sign·A_row·x ≤ rhs.
type Inequality int32

// SideOf returns a side of a row.
func SideOf(row int, side lp.Side) Inequality { return Inequality(2*row + int(side)) }

// Row returns the row of q.
func (q Inequality) Row() int { return int(q >> 1) }

// Side returns which side of its row q is.
func (q Inequality) Side() lp.Side { return lp.Side(q & 1) }

// Opposite returns the other side of the row.
func (q Inequality) Opposite() Inequality { return q ^ 1 }

// Sign returns One for an upper side and −One for a lower.
func (q Inequality) Sign() number.ID { return number.ID(1 - 2*(q&1)) }

// Attributes are what a symmetry must keep of a column, besides its entries.
type Attributes struct {
	Cost, Lower, Upper number.ID
	Integer            bool
}

// Signed returns the attributes of x, or of −x.
func (a Attributes) Signed(negated bool) Attributes {
	if negated {
		return Attributes{-a.Cost, -a.Upper, -a.Lower, a.Integer}
	}
	return a
}

// New reads a problem that has passed Validate.
func New(p *lp.Problem) *System {
	s := &System{
		Problem: p, Numbers: number.NewTable(),
		Columns: make([]Attributes, len(p.Columns)), RHS: make([]number.ID, 2*len(p.Rows)),
	}
	s.setMatrix(p.Matrix)
	cost, lower, upper := s.reader(number.Zero), s.reader(-number.Infinite), s.reader(number.Infinite)
	for j := range p.Columns {
		c := &p.Columns[j]
		s.Columns[j] = Attributes{cost.read(c.Cost), lower.read(c.Lower), upper.read(c.Upper), c.Integer}
	}
	for i := range p.Rows {
		s.RHS[SideOf(i, lp.UpperSide)] = upper.read(p.Rows[i].Upper)
		s.RHS[SideOf(i, lp.LowerSide)] = -lower.read(p.Rows[i].Lower)
	}
	return s
}

func (s *System) setMatrix(a lp.Matrix) {
	s.Matrix, s.Values = a, make([]number.ID, len(a.Values()))
	for k, x := range a.Values() {
		s.Values[k] = s.Numbers.ID(x)
	}
}

// A reader finds the IDs of a sequence of numbers, which often repeat a pointer.
type reader struct {
	numbers     *number.Table
	last        *big.Rat
	id, missing number.ID
}

func (s *System) reader(missing number.ID) reader {
	return reader{numbers: s.Numbers, missing: missing}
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

// Finite reports whether the side q is there.
func (s *System) Finite(q Inequality) bool { return s.RHS[q] != number.Infinite }

// Constrains reports whether row i has a finite side.
func (s *System) Constrains(i int) bool {
	return s.Finite(SideOf(i, lp.UpperSide)) || s.Finite(SideOf(i, lp.LowerSide))
}

// Crossed reports whether the lower bound of column j exceeds the upper.
func (s *System) Crossed(j int) bool { return s.Numbers.Less(s.Columns[j].Upper, s.Columns[j].Lower) }

// Row appends the terms of row i.
func (s *System) Row(terms []number.Term, i int) []number.Term {
	for _, e := range s.Matrix.Row(i) {
		terms = append(terms, number.Term{Index: e.Index, Value: s.Values[e.Value]})
	}
	return terms
}

// norm returns the largest absolute value among the terms, or One if there are
// none. No signed permutation changes it.
func (s *System) norm(terms []number.Term) number.ID {
	largest := number.One
	for k, t := range terms {
		if k == 0 || s.Numbers.Less(largest, t.Value.Abs()) {
			largest = t.Value.Abs()
		}
	}
	return largest
}

// Export returns scale·q in the terms of package lp.
func (s *System) Export(q Inequality, scale number.ID) lp.Inequality {
	exported := lp.Inequality{Row: q.Row(), Side: q.Side()}
	if scale != number.One {
		exported.Scale = s.Numbers.Rat(scale)
	}
	return exported
}

// Import undoes [System.Export].
func (s *System) Import(x lp.Inequality) (q Inequality, scale number.ID) {
	if x.Scale == nil {
		return SideOf(x.Row, x.Side), number.One
	}
	return SideOf(x.Row, x.Side), s.Numbers.ID(x.Scale)
}

// IsSide reports whether x names a side of a row, finite or not.
func (s *System) IsSide(x lp.Inequality) bool {
	return x.Row >= 0 && x.Row < len(s.Problem.Rows) && (x.Side == lp.UpperSide || x.Side == lp.LowerSide)
}
