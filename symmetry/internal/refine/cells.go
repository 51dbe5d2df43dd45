package refine

import (
	"context"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/symmetry/internal/fault"
	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/partition"
	"github.com/orbitlp/orbitlp/symmetry/internal/system"
)

// A refiner splits the cells of an ordered partition by their block sums.
//
// Its elements are the columns, then their negatives if signs count, then both
// sides of every row. It walks the matrix itself and builds no graph.
type refiner struct {
	*system.System
	cells    *partition.Partition
	literals int32 // the number of elements that are columns or their negatives

	modulus  uint64
	residues []uint64 // by position in matrix.Values
	sums     []uint64 // by row or by column; all zero between splits
	touched  []int32  // holds every index of a nonzero sum
}

// Cells returns the classes that refinement finds modulo the given odd number, or the
// next lower one in which every denominator has an inverse. It returns nil if every
// column stands alone. With signed, a class may hold negated columns.
func Cells(ctx context.Context, s *system.System, signed bool, modulus uint64) (*system.Classes, error) {
	r := refiner{System: s, literals: int32(len(s.Columns)), modulus: modulus}
	if signed {
		r.literals *= 2
	}
	for ok := false; !ok; {
		if r.residues, ok = number.Residues(s.Matrix.Values(), r.modulus); !ok {
			r.modulus -= 2
		}
	}
	r.sums = make([]uint64, max(len(s.Columns), len(s.Problem.Rows)))
	r.touched = make([]int32, 0, len(r.sums))
	r.colour(signed)
	for classes, seen := int32(1), 0; ; {
		for _, cut := range r.cells.History()[seen:] {
			if seen++; cut.Cell < r.literals {
				classes++
			}
		}
		if classes >= r.literals {
			return nil, nil
		}
		if err := fault.Stopped(ctx); err != nil {
			return nil, err
		}
		cell, ok := r.cells.Next()
		switch {
		case !ok:
			return r.classes(), nil
		case cell < r.literals:
			r.splitRowsBy(cell)
		default:
			r.splitColumnsBy(cell)
		}
	}
}

// literal returns the signed column that element v stands for.
func (r *refiner) literal(v int32) lp.SignedColumn {
	if n := len(r.Columns); int(v) >= n {
		return lp.SignedColumn{Column: int(v) - n, Negated: true}
	}
	return lp.SignedColumn{Column: int(v)}
}

// colour parts the columns by cost and bounds, and the inequalities by their
// right-hand sides. The columns keep the first positions.
func (r *refiner) colour(signed bool) {
	r.cells = partition.New(int(r.literals) + len(r.RHS))
	for q, rhs := range r.RHS {
		r.cells.Mark(r.literals+int32(q), uint64(rhs))
	}
	r.cells.Split()
	for v := range r.literals {
		x := r.literal(v)
		if a := r.Columns[x.Column].Signed(x.Negated); a.Lower != number.Zero || a.Upper != number.Infinite {
			r.cells.Mark(v, number.Pair(a.Lower, a.Upper))
		}
	}
	r.cells.Split()
	for v := range r.literals {
		x := r.literal(v)
		key := uint64(uint32(r.Columns[x.Column].Signed(x.Negated).Cost)) << 1
		if signed && x.Negated && r.Crossed(x.Column) {
			key++ // zero is not within crossed bounds, so x must not meet −x
		}
		if key != 0 {
			r.cells.Mark(v, key)
		}
	}
	r.cells.Split()
}

// splitRowsBy parts the inequalities by their sums over a cell of columns.
func (r *refiner) splitRowsBy(cell int32) {
	for _, v := range r.cells.Members(cell) {
		x := r.literal(v)
		r.add(r.Matrix.Column(x.Column), x.Negated)
	}
	for _, i := range r.touched {
		sum, upper := r.sums[i], system.SideOf(int(i), lp.UpperSide)
		r.sums[i] = 0
		if sum != 0 && r.Finite(upper) {
			r.cells.Mark(r.literals+int32(upper), sum)
		}
		if lower := upper.Opposite(); sum != 0 && r.Finite(lower) {
			r.cells.Mark(r.literals+int32(lower), r.modulus-sum)
		}
	}
	r.touched = r.touched[:0]
	r.cells.Split()
}

// splitColumnsBy parts the columns by their sums over a cell of inequalities.
func (r *refiner) splitColumnsBy(cell int32) {
	for _, v := range r.cells.Members(cell) {
		q := system.Inequality(v - r.literals)
		if !r.Finite(q) {
			return // the cell of the sides that are not there
		}
		r.add(r.Matrix.Row(q.Row()), q.Side() == lp.LowerSide)
	}
	n := int32(len(r.Columns))
	for _, j := range r.touched {
		if sum := r.sums[j]; sum != 0 {
			r.sums[j] = 0
			if r.cells.Mark(j, sum); r.literals > n {
				r.cells.Mark(n+j, r.modulus-sum)
			}
		}
	}
	r.touched = r.touched[:0]
	r.cells.Split()
}

// add adds a row or a column, or its negative, to the sums.
func (r *refiner) add(line []lp.Entry, negated bool) {
	sums, residues, modulus := r.sums, r.residues, r.modulus
	for _, e := range line {
		sum, x := sums[e.Index], residues[e.Value]
		if sum == 0 {
			r.touched = append(r.touched, e.Index)
		}
		if negated {
			x = modulus - x
		}
		sums[e.Index] = min(sum+x, sum+x-modulus)
	}
}

// classes reads the partition of the columns off the cells.
func (r *refiner) classes() *system.Classes {
	n := int32(len(r.Columns))
	classes := system.NewClasses(int(n))
	ofCell := make([]system.SignedClass, r.literals)
	for j := range n {
		cell := r.cells.CellOf(j)
		signed := r.literals > n
		if signed && r.cells.CellOf(n+j) == cell {
			continue
		}
		if ofCell[cell] == system.Zeroed {
			classes.Count++
			if ofCell[cell] = system.SignedClass(classes.Count); signed {
				ofCell[r.cells.CellOf(n+j)] = -ofCell[cell]
			}
		}
		classes.Image[j] = ofCell[cell]
	}
	return classes
}
