package symmetry

import (
	"context"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
)

// A columnPartition replaces each column by ±y_k for one of count classes, or
// by zero. No class is empty.
type columnPartition struct {
	image []signedClass // by column
	count int
}

// A signedClass is ±(k+1) for ±y_k.
type signedClass int32

const zeroed signedClass = 0

func signedClassOf(class int, negated bool) signedClass {
	if negated {
		return -signedClass(class + 1)
	}
	return signedClass(class + 1)
}

func (c signedClass) class() int32    { return int32(max(c, -c)) - 1 }
func (c signedClass) sign() number.ID { return number.ID(c>>31 | 1) }

// singletons returns the partition that leaves n columns as they are.
func singletons(n int) *columnPartition {
	c := &columnPartition{make([]signedClass, n), n}
	for j := range c.image {
		c.image[j] = signedClass(j + 1)
	}
	return c
}

// partitionByOrbits returns the partition of n columns into orbits that hold
// each of them once.
func partitionByOrbits(n int, orbits Orbits) *columnPartition {
	c := &columnPartition{image: make([]signedClass, n)}
	for _, orbit := range orbits {
		if !orbit.Zero {
			c.addClass(orbit.Members)
		}
	}
	return c
}

func (c *columnPartition) addClass(members []lp.SignedColumn) {
	for _, x := range members {
		c.image[x.Column] = signedClassOf(c.count, x.Negated)
	}
	c.count++
}

// lists returns the classes, unnamed, and the zeroed columns, all rising.
func (c *columnPartition) lists() (classes []lp.ColumnClass, zero []int) {
	sizes := make([]int32, c.count)
	for j, y := range c.image {
		if y == zeroed {
			zero = append(zero, j)
		} else {
			sizes[y.class()]++
		}
	}
	classes = make([]lp.ColumnClass, c.count)
	room := make([]lp.SignedColumn, len(c.image)-len(zero))
	for k, size := range sizes {
		classes[k].Members, room = room[:0:size], room[size:]
	}
	for j, y := range c.image {
		if y != zeroed {
			class := &classes[y.class()]
			class.Members = append(class.Members, lp.SignedColumn{Column: j, Negated: y < 0})
		}
	}
	return classes, zero
}

// A substitution holds the rows of a system after a column partition has been
// put into them: the paper's A·P·M_r. Rows that have become equal up to sign,
// or proportional if that counts, share one stored shape.
type substitution struct {
	*system
	partition    *columnPartition
	proportional bool
	shapes       *number.Vectors
	rows         []form       // by row; meaningless for a row with no finite side
	sums         *number.Sums // scratch; nil if every column stands alone
}

// A form is the vector factor·shape. The entry of a shape with the least index
// is positive, and where proportion counts its norm is one. The factor of the
// zero vector is Zero.
type form struct {
	shape  int32
	factor number.ID
}

// substitute puts a partition into every row that has a finite side.
func (s *system) substitute(ctx context.Context, c *columnPartition, proportional bool) (*substitution, error) {
	sub := &substitution{system: s, partition: c, proportional: proportional, rows: make([]form, len(s.problem.Rows))}
	// Expect the rows to shrink half as much as the columns.
	expect := func(now int) int { return int(min(int64(now), 2*int64(now)*int64(c.count)/int64(len(c.image)+1))) }
	sub.shapes = number.NewVectors(c.count, expect(len(sub.rows)), expect(s.matrix.Nonzeros()))
	if c.count < len(c.image) {
		sub.sums = number.NewSums(s.numbers, s.values, len(s.columns), max(len(s.columns), len(s.rhs)))
	}
	var terms []number.Term
	for i := range sub.rows {
		if err := stopped(ctx); err != nil {
			return nil, err
		}
		if s.constrains(i) {
			terms = sub.substituteRow(terms, i)
			factor := sub.standardise(terms)
			sub.rows[i] = form{sub.shapes.Add(terms), factor}
		}
	}
	return sub, nil
}

// substituteRow returns row i after substitution, in the given room if it fits.
func (s *substitution) substituteRow(room []number.Term, i int) []number.Term {
	image, values, row := s.partition.image, s.values, s.matrix.Row(i)
	terms := slices.Grow(room[:0], len(row))
	for _, e := range row {
		if y := image[e.Index]; y != zeroed {
			terms = append(terms, number.Term{Index: y.class(), Value: y.sign() * values[e.Value]})
		}
	}
	if s.sums == nil {
		return terms
	}
	s.sums.Add(terms)
	return s.sums.Take(terms[:0])
}

// standardise turns a vector into its shape and returns the factor.
func (s *substitution) standardise(terms []number.Term) number.ID {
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
			terms[k].Value = s.numbers.Quo(terms[k].Value, factor)
		}
	}
	return factor
}

// A halfSpace is the inequality left·y ≤ rhs.
type halfSpace struct {
	left form
	rhs  number.ID
}

// scaled returns the inequality q after substitution, times a positive scale.
func (s *substitution) scaled(q inequality, scale number.ID) halfSpace {
	f := s.rows[q.row()]
	return halfSpace{form{f.shape, q.sign() * s.numbers.Mul(scale, f.factor)}, s.numbers.Mul(scale, s.rhs[q])}
}

// unit returns what q must be divided by to equal every inequality that counts
// as the same. That leaves its factor at 1, −1 or 0.
func (s *substitution) unit(q inequality) number.ID {
	switch factor := s.rows[q.row()].factor; {
	case !s.proportional:
		return number.One
	case factor != number.Zero:
		return factor.Abs()
	case s.rhs[q] != number.Zero:
		return s.rhs[q].Abs()
	}
	// Any scale gives 0 ≤ 0, but only this one makes rows that were symmetric
	// before the substitution weigh the same in the column sums.
	return s.norm(s.row(nil, q.row()))
}
