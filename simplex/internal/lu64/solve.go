package lu64

import (
	"math"
	"math/bits"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// denseFrom is the expected share of nonzeros from which a solve visits every
// slot instead of tracking the live ones.
const denseFrom = 0.3

// FTRAN replaces v by B⁻¹v.
func (f *Factor) FTRAN(v *sparse.Vector) { f.solve(v, false) }

// FTRANSpike is FTRAN for a column that Update may bring into the basis.
func (f *Factor) FTRANSpike(v *sparse.Vector) { f.solve(v, true) }

// BTRAN replaces v by B⁻ᵗv.
func (f *Factor) BTRAN(v *sparse.Vector) { f.solveTransposed(v, false) }

// BTRANUnit sets v to the row of B⁻¹ for a position that Update may refill.
func (f *Factor) BTRANUnit(v *sparse.Vector, position int32) {
	v.Clear()
	v.Values[position], v.Index = 1, append(v.Index, position)
	f.solveTransposed(v, true)
}

func (f *Factor) solve(v *sparse.Vector, keepSpike bool) {
	dense := f.load(v, f.rowSlot)
	f.solveL(dense)
	for t, old := range f.retired {
		x := f.work[old] + sparse.Dot(f.rowOps.Line(t), f.work)
		f.work[old] = 0
		if math.Abs(x) > negligible {
			f.work[f.m+t] = x
			f.live.set(int32(f.m + t))
		}
	}
	if keepSpike {
		f.spike = f.pack(f.spike[:0])
	}
	f.solveU(v, dense)
	f.observe(v)
}

func (f *Factor) solveTransposed(v *sparse.Vector, keepRow bool) {
	dense := f.load(v, f.positionSlot)
	f.solveUTransposed(dense)
	if keepRow {
		f.leavingRow = f.pack(f.leavingRow[:0])
	}
	for t := len(f.retired) - 1; t >= 0; t-- {
		x := f.work[f.m+t]
		f.work[f.m+t] = 0
		if math.Abs(x) > negligible {
			f.work[f.retired[t]] = x
			f.live.set(f.retired[t])
			f.subtract(f.rowOps.Line(t), -x, dense)
		}
	}
	f.solveLTransposed(dense)
	f.unload(v)
	f.observe(v)
}

// load moves v into work and reports whether to expect a dense result.
func (f *Factor) load(v *sparse.Vector, slotOf []int32) (dense bool) {
	dense = v.Density > denseFrom || float64(len(v.Index)) > denseFrom*float64(f.m)
	if dense {
		f.live.fill(len(f.inverse))
	}
	for _, i := range v.Index {
		slot := slotOf[i]
		f.work[slot], v.Values[i] = v.Values[i], 0
		if !dense {
			f.live.set(slot)
		}
	}
	v.Index = v.Index[:0]
	return dense
}

// unload moves work into v, by row.
func (f *Factor) unload(v *sparse.Vector) {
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

// pack appends the nonzeros of work.
func (f *Factor) pack(packed []sparse.Entry) []sparse.Entry {
	for w, word := range f.live {
		for ; word != 0; word &= word - 1 {
			slot := w<<6 | bits.TrailingZeros64(word)
			if x := f.work[slot]; math.Abs(x) > negligible {
				packed = append(packed, sparse.Entry{Index: int32(slot), Value: x})
			}
		}
	}
	return packed
}

func (f *Factor) observe(v *sparse.Vector) {
	v.Density += 0.1 * (float64(len(v.Index))/float64(f.m+1) - v.Density)
}

// subtract takes scale times a line from work.
func (f *Factor) subtract(line []sparse.Entry, scale float64, dense bool) {
	work, live := f.work, f.live
	if dense {
		sparse.Subtract(work, line, scale)
		return
	}
	for _, e := range line {
		work[e.Index] -= scale * e.Value
		live.set(e.Index)
	}
}

func (f *Factor) solveL(dense bool) {
	for w, todo := range f.hasLColumn {
		for f.live[w]&todo != 0 {
			bit := bits.TrailingZeros64(f.live[w] & todo)
			todo &= ^uint64(1) << (bit & 63)
			if x := f.work[w<<6|bit]; math.Abs(x) > negligible {
				f.subtract(f.lColumns.Line(w<<6|bit), x, dense)
			}
		}
	}
}

func (f *Factor) solveLTransposed(dense bool) {
	for w := len(f.hasLRow) - 1; w >= 0; w-- {
		for todo := f.hasLRow[w]; f.live[w]&todo != 0; {
			bit := bits.Len64(f.live[w]&todo) - 1
			todo &= 1<<(bit&63) - 1
			if x := f.work[w<<6|bit]; math.Abs(x) > negligible {
				f.subtract(f.lRows.Line(w<<6|bit), x, dense)
			}
		}
	}
}

// solveU also moves the result into v, by position.
func (f *Factor) solveU(v *sparse.Vector, dense bool) {
	work, live, inverse := f.work, f.live, f.inverse
	index := v.Index
	for w := words(len(inverse)) - 1; w >= 0; w-- {
		for todo := ^uint64(0); live[w]&todo != 0; {
			bit := bits.Len64(live[w]&todo) - 1
			todo = 1<<(bit&63) - 1
			slot := w<<6 | bit
			x := work[slot] * inverse[slot]
			work[slot] = 0
			if math.Abs(x) > negligible {
				position := f.slotPosition[slot]
				v.Values[position], index = x, append(index, position)
				f.subtract(f.uColumns.Line(slot), x, dense)
			}
		}
		live[w] = 0
	}
	v.Index = index
}

// solveUTransposed goes by rows through the slots of the first factorisation,
// and by columns through those that exchanges have added.
func (f *Factor) solveUTransposed(dense bool) {
	work, live, inverse := f.work, f.live, f.inverse
	for w := range words(f.m) {
		for todo := ^uint64(0); live[w]&todo != 0; {
			bit := bits.TrailingZeros64(live[w] & todo)
			todo = ^uint64(1) << (bit & 63)
			slot := w<<6 | bit
			if slot >= f.m {
				break
			}
			if x := work[slot] * inverse[slot]; math.Abs(x) > negligible {
				work[slot] = x
				f.subtract(f.uRows.Line(slot), x, dense)
			} else {
				work[slot] = 0
			}
		}
	}
	for slot := f.m; slot < len(inverse); slot++ {
		if inverse[slot] == 0 {
			continue
		}
		x := (work[slot] - sparse.Dot(f.uColumns.Line(slot), work)) * inverse[slot]
		work[slot] = 0
		if math.Abs(x) > negligible {
			work[slot] = x
			live.set(int32(slot))
		}
	}
}
