package lu64

import (
	"math"
	"math/bits"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// forward moves v into work, and solves with L and the row operations.
func (f *Factor) forward(v *sparse.Vector) {
	f.load(v, f.rowSlot, &f.lColumns)
	if first := f.sparseL(); f.dense {
		f.lColumns.ascend(f.work, first)
	}
	work := f.work
	for t, old := range f.retired {
		x := work[old] + sparse.Dot(f.rowOps.Line(t), work)
		work[old] = 0
		if math.Abs(x) > negligible {
			work[f.m+t] = x
			f.live.set(int32(f.m + t))
		}
	}
}

// sparseL solves with L for as long as work is sparse, and returns the next slot.
func (f *Factor) sparseL() int {
	if f.dense {
		return 0
	}
	left := f.allowance(&f.lColumns)
	for w, todo := range f.hasLColumn {
		for f.live[w]&todo != 0 {
			bit := bits.TrailingZeros64(f.live[w] & todo)
			todo &= ^uint64(1) << (bit & 63)
			slot := w<<6 | bit
			if f.dense = left < 0; f.dense {
				return slot
			}
			if x := f.work[slot]; math.Abs(x) > negligible {
				left -= f.follow(f.lColumns.line(slot), x)
			}
		}
	}
	return f.m
}

// backward solves with U and moves the result into v, by position. Of a dense
// result it moves only the wanted positions, unless that is nil.
func (f *Factor) backward(v *sparse.Vector, wanted []int32) {
	f.dense = f.dense || v.Density > surelyDense
	end := f.sparseU(v)
	if !f.dense {
		f.finish(v)
		return
	}
	work, inverse := f.work, f.inverse
	for ; end > f.m; end-- {
		if x := work[end-1] * inverse[end-1]; math.Abs(x) > negligible {
			sparse.Subtract(work, f.spikes.Line(end-1-f.m), x)
		}
	}
	f.uColumns.descend(work, end)
	// What the sparse part has moved goes back, so that one pass can move it all.
	for _, position := range v.Index {
		slot := f.positionSlot[position]
		work[slot], v.Values[position] = v.Values[position]/inverse[slot], 0
	}
	if wanted != nil {
		f.unloadAt(v, wanted)
		return
	}
	values, index, count := v.Values[:f.m], v.Index[:f.m], 0
	for position, slot := range f.positionSlot {
		x, one := significant(work[slot] * inverse[slot])
		values[position], index[count] = x, int32(position)
		count += one
	}
	v.Index = index[:count]
	f.finish(v)
}

// unloadAt moves some positions of a dense result into v. How dense it was in all
// is not known, so the vector's mean density stays.
func (f *Factor) unloadAt(v *sparse.Vector, positions []int32) {
	work, inverse, values, slotOf := f.work, f.inverse, v.Values, f.positionSlot
	for _, position := range positions {
		values[position] = work[slotOf[position]] * inverse[slotOf[position]]
	}
	v.Index = append(v.Index[:0], positions...)
	density := v.Density
	f.finish(v)
	v.Density = density
}

// sparseU solves with U for as long as work is sparse, moving results into v. It
// returns the number of slots that are left.
func (f *Factor) sparseU(v *sparse.Vector) int {
	if f.dense {
		return len(f.inverse)
	}
	work, live, inverse := f.work, f.live, f.inverse
	left := f.allowance(&f.uColumns)
	for w := words(len(inverse)) - 1; w >= 0; w-- {
		for todo := ^uint64(0); live[w]&todo != 0; {
			bit := bits.Len64(live[w]&todo) - 1
			todo = 1<<(bit&63) - 1
			slot := w<<6 | bit
			if f.dense = left < 0; f.dense {
				return slot + 1
			}
			unscaled := work[slot]
			work[slot] = 0
			x := unscaled * inverse[slot]
			if !(math.Abs(x) > negligible) {
				continue
			}
			position := f.slotPosition[slot]
			v.Values[position], v.Index = x, append(v.Index, position)
			if slot < f.m {
				left -= f.follow(f.uColumns.line(slot), unscaled)
			} else {
				left -= f.subtract(f.spikes.Line(slot-f.m), x)
			}
		}
		live[w] = 0
	}
	return 0
}
