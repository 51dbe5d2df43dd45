package pivot

import (
	"github.com/orbitlp/orbitlp/simplex/internal/elim"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
)

// An inverse is the inverse of a basis, as an LU factorisation followed by one
// elementary matrix for each exchange since.
type inverse[T any] struct {
	field     field.Ordered[T]
	lu        *elim.LU[T]
	exchanges []elim.Step[T] // Column is the position, Upper the rest of the pivot column

	// The entries in exchanges, and what they have cost in all solves so far.
	entries, work int

	zero, product T
}

// subtract takes x times a line from v.
func (b *inverse[T]) subtract(v []T, line []elim.Entry[T], x *T) {
	if b.field.IsZero(x) {
		return
	}
	for k := range line {
		b.field.SubMul(&v[line[k].Index], &line[k].Value, x)
	}
}

// subtractDot takes a line times v from z.
func (b *inverse[T]) subtractDot(z *T, line []elim.Entry[T], v []T) {
	for k := range line {
		b.field.SubMul(z, &line[k].Value, &v[line[k].Index])
	}
}

// move sets z to x·factor and x to zero. They may be the same.
func (b *inverse[T]) move(z, x, factor *T) {
	b.field.Mul(&b.product, x, factor)
	b.field.Set(x, &b.zero)
	*z, b.product = b.product, *z
}

// solve sets x, by position, to B⁻¹·rhs, and rhs to zero.
func (b *inverse[T]) solve(x, rhs []T) {
	steps := b.lu.Steps
	for k := range steps {
		b.subtract(rhs, steps[k].Lower, &rhs[steps[k].Row])
	}
	for k := len(steps) - 1; k >= 0; k-- {
		step := &steps[k]
		b.subtractDot(&rhs[step.Row], step.Upper, x)
		b.move(&x[step.Column], &rhs[step.Row], &step.Inverse)
	}
	for k := range b.exchanges {
		step := &b.exchanges[k]
		b.move(&x[step.Column], &x[step.Column], &step.Inverse)
		b.subtract(x, step.Upper, &x[step.Column])
	}
}

// solveTransposed sets y, by row, to B⁻ᵗ·rhs, and rhs to zero.
func (b *inverse[T]) solveTransposed(y, rhs []T) {
	for k := len(b.exchanges) - 1; k >= 0; k-- {
		step := &b.exchanges[k]
		b.subtractDot(&rhs[step.Column], step.Upper, rhs)
		b.move(&rhs[step.Column], &rhs[step.Column], &step.Inverse)
	}
	steps := b.lu.Steps
	for k := range steps {
		step := &steps[k]
		b.move(&y[step.Row], &rhs[step.Column], &step.Inverse)
		b.subtract(rhs, step.Upper, &y[step.Row])
	}
	for k := len(steps) - 1; k >= 0; k-- {
		b.subtractDot(&y[steps[k].Row], steps[k].Lower, y)
	}
}

// exchange replaces a position by the column whose solve is given.
func (b *inverse[T]) exchange(position int32, column []T) {
	b.exchanges = append(b.exchanges, elim.Step[T]{Column: position})
	step := &b.exchanges[len(b.exchanges)-1]
	b.field.Inv(&step.Inverse, &column[position])
	for k := range column {
		if int32(k) != position && !b.field.IsZero(&column[k]) {
			step.Upper = append(step.Upper, elim.Entry[T]{Index: int32(k)})
			b.field.Set(&step.Upper[len(step.Upper)-1].Value, &column[k])
		}
	}
	b.entries += len(step.Upper) + 1
	b.work += b.entries
}
