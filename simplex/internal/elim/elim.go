// Package elim is sparse Gaussian elimination over any field.
package elim

import (
	"context"
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/field"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// An Entry is one nonzero of a row or a column.
type Entry[T any] struct {
	Index int32
	Value T
}

// A Step is one pivot of an elimination.
type Step[T any] struct {
	Row, Column int32
	Inverse     T          // of the pivot
	Lower       []Entry[T] // the rest of its column over the pivot, by row
	Upper       []Entry[T] // the rest of its row, by column
}

// An LU is the record of an elimination. A singular matrix leaves it with fewer
// steps than rows.
type LU[T any] struct {
	Steps []Step[T]
	Work  int // multiplications spent
}

const (
	searchLimit = 3 // columns that the pivot search looks at; more save little fill
	maxLoss     = 8 // bits that one pivot may cost; fewer leave no choice for sparsity
)

// An eliminator holds the part of the matrix that is still to be eliminated.
type eliminator[T any] struct {
	field         field.Field[T]
	columns       [][]Entry[T]
	rows          [][]int32
	byCount       sparse.Buckets // of the columns
	singletons    []int32        // rows that had one entry at some time
	place, seenIn []int32        // by row; see subtract
	entryArena    sparse.Arena[Entry[T]]
	indexArena    sparse.Arena[int32]
	lu            LU[T]
}

// Factor eliminates a square matrix by Markowitz's rule. It takes the columns,
// which hold no zeros, for its own.
func Factor[T any](ctx context.Context, f field.Field[T], columns [][]Entry[T]) (*LU[T], error) {
	n := len(columns)
	e := &eliminator[T]{
		field: f, columns: columns, rows: make([][]int32, n),
		place: make([]int32, n), seenIn: make([]int32, n),
	}
	e.lu.Steps = make([]Step[T], 0, n)
	e.byCount.Reset(n, n)
	for c, column := range columns {
		e.byCount.Put(int32(c), len(column))
		for k := range column {
			r := column[k].Index
			e.rows[r] = e.indexArena.Append(e.rows[r], int32(c))
		}
		e.lu.Work += len(column)
	}
	for r := range int32(n) {
		e.noteIfSingleton(r)
	}
	for {
		row, column := e.choose()
		if row < 0 {
			return &e.lu, nil
		}
		if err := e.pivot(ctx, row, column); err != nil {
			return nil, err
		}
	}
}

func (e *eliminator[T]) noteIfSingleton(row int32) {
	if len(e.rows[row]) == 1 {
		e.singletons = append(e.singletons, row)
	}
}

// choose returns a pivot that promises little fill, or -1 if none is left.
func (e *eliminator[T]) choose() (row, column int32) {
	for len(e.singletons) > 0 {
		row, e.singletons = e.singletons[0], e.singletons[1:]
		if len(e.rows[row]) == 1 {
			return row, e.rows[row][0]
		}
	}
	row, column = -1, -1
	best, searched := int64(math.MaxInt64), 0
	for count := 1; count <= len(e.columns)-len(e.lu.Steps); count++ {
		for c := e.byCount.First(count); c >= 0; c = e.byCount.Next(c) {
			r := e.shortestRow(e.columns[c])
			if fill := int64(count-1) * int64(len(e.rows[r])-1); fill < best {
				row, column, best = r, c, fill
			}
			if searched++; searched == searchLimit || best == 0 {
				return row, column
			}
		}
	}
	return row, column
}

// shortestRow returns the shortest row among the stable pivots of a column.
func (e *eliminator[T]) shortestRow(column []Entry[T]) int32 {
	top := math.MinInt
	for k := range column {
		top = max(top, e.field.Stability(&column[k].Value))
	}
	best := int32(-1)
	for k := range column {
		r := column[k].Index
		if (best < 0 || len(e.rows[r]) < len(e.rows[best])) && e.field.Stability(&column[k].Value) >= top-maxLoss {
			best = r
		}
	}
	return best
}

func (e *eliminator[T]) pivot(ctx context.Context, row, column int32) error {
	e.lu.Steps = append(e.lu.Steps, Step[T]{Row: row, Column: column})
	step := &e.lu.Steps[len(e.lu.Steps)-1]
	e.field.Inv(&step.Inverse, e.extract(column, row))
	rest := e.columns[column]
	step.Lower = e.entryArena.Make(len(rest))[:len(rest)]
	for k := range rest {
		r := rest[k].Index
		step.Lower[k].Index = r
		e.field.Mul(&step.Lower[k].Value, &rest[k].Value, &step.Inverse)
		e.place[r], e.seenIn[r] = int32(k+1), -1
		e.rows[r] = sparse.Without(e.rows[r], column)
	}
	others := sparse.Without(e.rows[row], column)
	e.rows[row], e.columns[column] = nil, nil
	e.byCount.Remove(column)

	step.Upper = e.entryArena.Make(len(others))[:len(others)]
	for k, other := range others {
		if err := ctx.Err(); err != nil {
			return err
		}
		step.Upper[k] = Entry[T]{other, *e.extract(other, row)}
		if len(rest) > 0 {
			e.subtract(other, step.Lower, &step.Upper[k].Value)
		}
		e.byCount.Put(other, len(e.columns[other]))
	}
	for k := range rest {
		e.place[rest[k].Index] = 0
		e.noteIfSingleton(rest[k].Index)
	}
	e.lu.Work += (len(rest) + 1) * (len(others) + 1)
	return nil
}

// extract removes an entry from a column. The value stays where the result
// points until the column grows.
func (e *eliminator[T]) extract(c, row int32) *T {
	column, k := e.columns[c], 0
	for column[k].Index != row {
		k++
	}
	last := len(column) - 1
	column[k], column[last] = column[last], column[k]
	e.columns[c] = column[:last]
	return &column[last].Value
}

// subtract takes scale times the multipliers from column c. For each of their
// rows, place is one more than its place among them, and seenIn is the last
// column found to have it.
func (e *eliminator[T]) subtract(c int32, multipliers []Entry[T], scale *T) {
	column, missing := e.columns[c], len(multipliers)
	for k := len(column) - 1; k >= 0; k-- {
		entry := &column[k]
		place := e.place[entry.Index]
		if place == 0 {
			continue
		}
		e.seenIn[entry.Index] = c
		missing--
		if e.field.SubMul(&entry.Value, &multipliers[place-1].Value, scale); e.field.IsZero(&entry.Value) {
			e.rows[entry.Index] = sparse.Without(e.rows[entry.Index], c)
			*entry, column = column[len(column)-1], column[:len(column)-1]
		}
	}
	for k := 0; missing > 0; k++ {
		if r := multipliers[k].Index; e.seenIn[r] != c {
			column = e.entryArena.Append(column, Entry[T]{Index: r})
			e.field.SubMul(&column[len(column)-1].Value, &multipliers[k].Value, scale)
			e.rows[r] = e.indexArena.Append(e.rows[r], c)
			missing--
		}
	}
	e.columns[c] = column
}
