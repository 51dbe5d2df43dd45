package lp

import (
	"math"
	"math/big"

	"github.com/orbitlp/orbitlp/rat"
)

// A Matrix is an immutable sparse matrix, stored by rows and by columns. Models
// repeat few distinct coefficients, so an entry holds only a position in the
// list of those, and two entries are equal exactly if their positions are.
//
// The zero value has no rows and no columns. Copies are cheap. The slices that
// its methods return are the matrix's own and must not be changed.
type Matrix struct {
	values          []*big.Rat
	byRow, byColumn lines
}

// An Entry is a nonzero of a row or a column of a [Matrix].
type Entry struct {
	Index int32 // the column, in a row; the row, in a column
	Value int32 // a position in Matrix.Values
}

// A Triplet gives one coefficient to [NewMatrix].
type Triplet struct {
	Row, Column int32
	Value       int32 // a position in NewMatrix's values
}

// NewMatrix returns the rows×cols matrix with the given coefficients, in any
// order. Repeated positions add up and zeros are dropped. It is the bulk form
// of a [Builder], for readers of large files. Its errors wrap [ErrInvalid].
func NewMatrix(rows, cols int, values []*big.Rat, triplets []Triplet) (Matrix, error) {
	if min(rows, cols) < 0 || max(rows, cols, len(triplets)) >= math.MaxInt32 {
		return Matrix{}, invalid("no matrix has %d rows, %d columns and %d entries", rows, cols, len(triplets))
	}
	starts := make([]int32, cols+1)
	for _, t := range triplets {
		if uint(t.Row) >= uint(rows) || uint(t.Column) >= uint(cols) {
			return Matrix{}, invalid("entry (%d, %d) lies outside a %d×%d matrix", t.Row, t.Column, rows, cols)
		}
		if uint(t.Value) >= uint(len(values)) || values[t.Value] == nil {
			return Matrix{}, invalid("entry (%d, %d) has no value", t.Row, t.Column)
		}
		starts[t.Column]++
	}
	byColumn := sized(starts)
	for k := len(triplets) - 1; k >= 0; k-- {
		t := triplets[k]
		byColumn.prepend(t.Column, Entry{t.Row, t.Value})
	}
	// Transposing sorts each line, which brings repeats together.
	byRow := lines{make([]int32, rows+1), make([]Entry, len(triplets))}
	byColumn.transposeInto(&byRow)
	distinct := byRow.canonicalise(values)
	clear(byColumn.start)
	byRow.transposeInto(&byColumn)
	return Matrix{distinct, byRow, byColumn}, nil
}

// Dims returns the number of rows and of columns.
func (a *Matrix) Dims() (rows, cols int) { return a.byRow.count(), a.byColumn.count() }

// Nonzeros returns the number of entries.
func (a *Matrix) Nonzeros() int { return len(a.byRow.entries) }

// Values returns the distinct nonzero coefficients.
func (a *Matrix) Values() []*big.Rat { return a.values }

// Row returns the nonzeros of row i by rising column.
func (a *Matrix) Row(i int) []Entry { return a.byRow.line(i) }

// Column returns the nonzeros of column j by rising row.
func (a *Matrix) Column(j int) []Entry { return a.byColumn.line(j) }

// lines is one orientation of a matrix: line k is entries[start[k]:start[k+1]].
type lines struct {
	start   []int32
	entries []Entry
}

func (l *lines) count() int { return max(len(l.start)-1, 0) }

func (l *lines) line(k int) []Entry { return l.entries[l.start[k]:l.start[k+1]:l.start[k+1]] }

// sized returns lines of the given lengths, to be filled by prepend.
func sized(lengths []int32) lines {
	return lines{lengths, make([]Entry, accumulate(lengths))}
}

// accumulate turns the lengths of lines into their ends and returns the total.
func accumulate(lengths []int32) int32 {
	total := int32(0)
	for k, n := range lengths {
		total += n
		lengths[k] = total
	}
	return total
}

func (l *lines) prepend(k int32, e Entry) {
	l.start[k]--
	l.entries[l.start[k]] = e
}

// transposeInto fills t, whose starts are zero and whose entries have room.
func (l *lines) transposeInto(t *lines) {
	for _, e := range l.entries {
		t.start[e.Index]++
	}
	t.entries = t.entries[:accumulate(t.start)]
	for k := l.count() - 1; k >= 0; k-- {
		for _, e := range l.line(k) {
			t.prepend(e.Index, Entry{int32(k), e.Value})
		}
	}
}

// canonicalise adds up repeats in the sorted lines, drops zeros, and renumbers
// the values in order of first use. It returns the distinct ones.
func (l *lines) canonicalise(values []*big.Rat) []*big.Rat {
	const unseen, zero = 0, -1
	var table rat.Table
	enter := func(x *big.Rat) int32 {
		if x.Sign() == 0 {
			return zero
		}
		return table.Add(x) + 1
	}
	renumbered := make([]int32, len(values)) // unseen, zero, or one past the new position
	kept := l.entries[:0]
	for k := range l.count() {
		line := l.line(k)
		l.start[k] = int32(len(kept))
		for at := 0; at < len(line); at++ {
			e := line[at]
			id := renumbered[e.Value]
			if at+1 < len(line) && line[at+1].Index == e.Index {
				sum := new(big.Rat).Set(values[e.Value])
				for ; at+1 < len(line) && line[at+1].Index == e.Index; at++ {
					sum.Add(sum, values[line[at+1].Value])
				}
				id = enter(sum)
			} else if id == unseen {
				id = enter(values[e.Value])
				renumbered[e.Value] = id
			}
			if id != zero {
				kept = append(kept, Entry{e.Index, id - 1})
			}
		}
	}
	l.start[l.count()] = int32(len(kept))
	l.entries = kept
	return table.Values()
}
