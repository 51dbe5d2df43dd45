package system

import (
	"context"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A Substitution holds the rows of a system after a column partition has been
// put into them: the paper's A·P·M_r. Rows that have become equal up to sign,
// or proportional if that counts, share one stored normal vector.
type Substitution struct {
	*System
	Classes      *Classes
	proportional bool
	Normals      *number.Vectors
	Rows         []LeftSide    // by row; meaningless for a row with no finite side
	Sums         *number.Sums  // scratch; nil if every column stands alone
	terms        []number.Term // scratch
}

// A LeftSide is the vector Factor·Normal. The entry of a normal with the least
// index is positive, and where proportion counts its norm is one. The factor of the
// zero vector is Zero.
type LeftSide struct {
	Normal int32
	Factor number.ID
}

// Negated returns the opposite vector.
func (l LeftSide) Negated() LeftSide { return LeftSide{l.Normal, -l.Factor} }

// Substitute puts the classes into every row that has a finite side. With
// proportional, the positive multiples of an inequality count as the same.
func (s *System) Substitute(ctx context.Context, c *Classes, proportional bool) (*Substitution, error) {
	sub := &Substitution{System: s, Classes: c, proportional: proportional, Rows: make([]LeftSide, len(s.Problem.Rows))}
	// Make room for rows that shrink half as much as the columns. More wastes
	// memory on very symmetric models, and less makes the tables grow by copying.
	expect := func(now int) int { return int(min(int64(now), 2*int64(now)*int64(c.Count)/int64(len(c.Image)+1))) }
	sub.Normals = number.NewVectors(c.Count, expect(len(sub.Rows)), expect(s.Matrix.Nonzeros()))
	if c.Count < len(c.Image) {
		sub.Sums = number.NewSums(s.Numbers, s.Values, len(s.Columns), max(len(s.Columns), len(s.RHS)))
	}
	for i := range sub.Rows {
		if err := fault.Stopped(ctx); err != nil {
			return nil, err
		}
		if s.Constrains(i) {
			sub.Rows[i] = sub.substituteRow(i)
		}
	}
	return sub, nil
}

// LeftSideOf is Rows[i], also for a row with no finite side. Such a row can add
// to Normals, after which an earlier [Grouping] must not be used.
func (s *Substitution) LeftSideOf(i int) LeftSide {
	if s.Constrains(i) {
		return s.Rows[i]
	}
	return s.substituteRow(i)
}

func (s *Substitution) substituteRow(i int) LeftSide {
	image, values, row := s.Classes.Image, s.Values, s.Matrix.Row(i)
	terms := slices.Grow(s.terms[:0], len(row))
	for _, e := range row {
		if y := image[e.Index]; y != Zeroed {
			terms = append(terms, number.Term{Index: y.Class(), Value: y.Sign() * values[e.Value]})
		}
	}
	if s.Sums != nil {
		s.Sums.Add(terms)
		terms = s.Sums.Take(terms[:0])
	}
	s.terms = terms
	factor := s.Normalise(terms)
	return LeftSide{s.Normals.Add(terms), factor}
}

// Normalise turns a vector into its normal and returns the factor.
func (s *Substitution) Normalise(terms []number.Term) number.ID {
	first := number.Term{Index: math.MaxInt32}
	for _, t := range terms {
		if t.Index < first.Index {
			first = t
		}
	}
	factor := first.Value.Sign()
	if s.proportional {
		factor *= s.norm(terms)
	}
	if factor != number.One {
		for k := range terms {
			terms[k].Value = s.Numbers.Quo(terms[k].Value, factor)
		}
	}
	return factor
}

// A HalfSpace is the inequality Left·y ≤ RHS.
type HalfSpace struct {
	Left LeftSide
	RHS  number.ID
}

// Scaled returns the inequality q after substitution, times a positive scale.
func (s *Substitution) Scaled(q Inequality, scale number.ID) HalfSpace {
	f := s.Rows[q.Row()]
	return HalfSpace{LeftSide{f.Normal, q.Sign() * s.Numbers.Mul(scale, f.Factor)}, s.Numbers.Mul(scale, s.RHS[q])}
}

// Divisor returns what q must be divided by to equal every inequality that counts
// as the same. That leaves its factor at 1, −1 or 0.
func (s *Substitution) Divisor(q Inequality) number.ID {
	switch factor := s.Rows[q.Row()].Factor; {
	case !s.proportional:
		return number.One
	case factor != number.Zero:
		return factor.Abs()
	case s.RHS[q] != number.Zero:
		return s.RHS[q].Abs()
	}
	// Any scale gives 0 ≤ 0, but only this one makes rows that were symmetric
	// before the substitution weigh the same in the column sums.
	return s.norm(s.Row(nil, q.Row()))
}
