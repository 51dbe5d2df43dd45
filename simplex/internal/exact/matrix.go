package exact

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// An integerMatrix is A with each row multiplied by the least common multiple
// of its denominators. Its entries are computed when needed, not stored.
type integerMatrix struct {
	*lp.Matrix
	short      []shortValue // by value position
	scale      []*big.Int   // by row
	shortScale []uint64     // by row; zero if it does not fit
}

// A shortValue is a coefficient in words. den is zero if it does not fit.
type shortValue struct {
	num int64
	den uint64
}

func newIntegerMatrix(a *lp.Matrix) *integerMatrix {
	rows, _ := a.Dims()
	m := &integerMatrix{a, make([]shortValue, len(a.Values())), make([]*big.Int, rows), make([]uint64, rows)}
	for k, x := range a.Values() {
		if x.Num().BitLen() < 64 && x.Denom().IsUint64() {
			m.short[k] = shortValue{x.Num().Int64(), x.Denom().Uint64()}
		}
	}
	var (
		arena words.Arena
		scale big.Int
	)
	for i := range rows {
		switch m.shortScale[i] = m.shortMultiple(a.Row(i)); m.shortScale[i] {
		case 0:
			m.scale[i] = m.longMultiple(a.Row(i))
		case 1:
			m.scale[i] = one
		default:
			m.scale[i] = arena.Int(scale.SetUint64(m.shortScale[i]))
		}
	}
	return m
}

func (m *integerMatrix) shortMultiple(row []lp.Entry) uint64 {
	multiple := uint64(1)
	for _, e := range row {
		den := m.short[e.Value].den
		if den == 0 {
			return 0
		}
		if den != 1 && multiple%den != 0 {
			var overflow uint64
			if overflow, multiple = bits.Mul64(multiple, den/words.GCD(multiple, den)); overflow != 0 {
				return 0
			}
		}
	}
	return multiple
}

func (m *integerMatrix) longMultiple(row []lp.Entry) *big.Int {
	multiple := one
	for _, e := range row {
		if x := m.Values()[e.Value]; !x.IsInt() {
			multiple = lcm(multiple, x.Denom())
		}
	}
	return multiple
}

// word returns the entry of a row with the given value position, if it fits.
func (m *integerMatrix) word(row, value int32) (entry int64, ok bool) {
	x, factor := m.short[value], m.shortScale[row]
	if factor == 0 {
		return 0, false
	}
	if x.den != 1 {
		factor /= x.den
	}
	hi, lo := bits.Mul64(uint64(max(x.num, -x.num)), factor)
	return x.num * int64(factor), hi == 0 && lo <= math.MaxInt64
}

// entry returns the entry of a row with the given value position. It may use
// scratch for the result, which must not be changed.
func (m *integerMatrix) entry(row, value int32, scratch *big.Int) *big.Int {
	if entry, ok := m.word(row, value); ok {
		return scratch.SetInt64(entry)
	}
	x := m.Values()[value]
	if isOne(m.scale[row]) {
		return x.Num()
	}
	return scratch.Mul(scratch.Quo(m.scale[row], x.Denom()), x.Num())
}
