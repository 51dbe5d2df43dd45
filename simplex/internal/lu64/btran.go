package lu64

import (
	"math"
	"math/bits"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// solveUTransposed goes by rows through the slots of the first factorisation,
// and by columns through those that exchanges have added.
func (f *Factor) solveUTransposed() {
	work, inverse := f.work, f.inverse
	if first := f.sparseUTransposed(); f.dense {
		f.uRows.ascend(work, first)
		for slot := first; slot < f.m; slot++ {
			work[slot] *= inverse[slot]
		}
	}
	for slot := f.m; slot < len(inverse); slot++ {
		if inverse[slot] == 0 {
			continue
		}
		x := (work[slot] - sparse.Dot(f.spikes.Line(slot-f.m), work)) * inverse[slot]
		work[slot] = 0
		if math.Abs(x) > negligible {
			work[slot] = x
			f.live.set(int32(slot))
		}
	}
}

// sparseUTransposed goes by rows for as long as work is sparse, and returns the
// next slot.
func (f *Factor) sparseUTransposed() int {
	if f.dense {
		return 0
	}
	work, live, inverse := f.work, f.live, f.inverse
	left := f.allowance(&f.uRows)
	for w := range words(f.m) {
		for todo := ^uint64(0); live[w]&todo != 0; {
			bit := bits.TrailingZeros64(live[w] & todo)
			todo = ^uint64(1) << (bit & 63)
			slot := w<<6 | bit
			if slot >= f.m {
				break
			}
			if f.dense = left < 0; f.dense {
				return slot
			}
			unscaled := work[slot]
			if work[slot] *= inverse[slot]; math.Abs(work[slot]) > negligible {
				left -= f.follow(f.uRows.line(slot), unscaled)
			} else {
				work[slot] = 0
			}
		}
	}
	return f.m
}

// finishTransposed solves with the row operations and L, and moves the result
// into v, by row.
func (f *Factor) finishTransposed(v *sparse.Vector) {
	work := f.work
	f.dense = f.dense || v.Density > surelyDense
	for t := len(f.retired) - 1; t >= 0; t-- {
		x := work[f.m+t]
		work[f.m+t] = 0
		if math.Abs(x) > negligible {
			work[f.retired[t]] = x
			f.live.set(f.retired[t])
			f.subtract(f.rowOps.Line(t), -x)
		}
	}
	if end := f.sparseLTransposed(); f.dense {
		f.lRows.descend(work, end)
		values, index, count := v.Values[:f.m], v.Index[:f.m], 0
		for row, slot := range f.rowSlot {
			x, one := significant(work[slot])
			values[row], index[count] = x, int32(row)
			count += one
		}
		v.Index = index[:count]
	} else {
		f.unloadRows(v)
	}
	f.finish(v)
}

// sparseLTransposed solves with Lᵗ for as long as work is sparse, and returns the
// number of slots that are left.
func (f *Factor) sparseLTransposed() int {
	if f.dense {
		return f.m
	}
	left := f.allowance(&f.lRows)
	for w := len(f.hasLRow) - 1; w >= 0; w-- {
		for todo := f.hasLRow[w]; f.live[w]&todo != 0; {
			bit := bits.Len64(f.live[w]&todo) - 1
			todo &= 1<<(bit&63) - 1
			slot := w<<6 | bit
			if f.dense = left < 0; f.dense {
				return slot + 1
			}
			if x := f.work[slot]; math.Abs(x) > negligible {
				left -= f.follow(f.lRows.line(slot), x)
			}
		}
	}
	return 0
}

// unloadRows moves the live slots into v, by row.
func (f *Factor) unloadRows(v *sparse.Vector) {
	for w, word := range f.live {
		f.live[w] = 0
		for ; word != 0; word &= word - 1 {
			slot := w<<6 | bits.TrailingZeros64(word)
			x := f.work[slot]
			f.work[slot] = 0
			if math.Abs(x) > negligible {
				row := f.slotRow[slot]
				v.Values[row], v.Index = x, append(v.Index, row)
			}
		}
	}
}
