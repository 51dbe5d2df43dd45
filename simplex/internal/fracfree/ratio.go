package fracfree

import (
	"math/big"

	"github.com/orbitlp/orbitlp/simplex/internal/exact"
	"github.com/orbitlp/orbitlp/simplex/internal/field"
)

// A minRatio finds the least |room/rate|. Ties go to the rate that is larger once
// scaled.
type minRatio struct {
	variable       int // -1 until something has been offered
	zero           bool
	size, rateSize int
	scaled         int // the size of the rate, scaled

	least, offered struct{ num, den big.Int }
	left, right    big.Int
}

func (m *minRatio) reset() { m.variable = -1 }

// offer takes the size of the factor that scales the rate.
func (m *minRatio) offer(variable int, room, rate exact.Number, scale int) {
	zero, size, rateSize := room.Sign() == 0, 0, rate.Size()
	if !zero {
		// Six sizes go into each ratio, and each is right to a quarter of a unit.
		const doubt = 3 * field.LogUnit
		if size = room.Size() - rateSize; m.variable >= 0 && (m.zero || size > m.size+doubt) {
			return
		}
		room.Quotient(rate, &m.offered.num, &m.offered.den)
	}
	if m.variable >= 0 && zero == m.zero {
		order := 0
		if !zero {
			order = m.left.Mul(&m.offered.num, &m.least.den).CmpAbs(m.right.Mul(&m.least.num, &m.offered.den))
		}
		if order > 0 || order == 0 && rateSize+scale <= m.scaled {
			return
		}
	}
	m.variable, m.zero, m.size, m.rateSize, m.scaled = variable, zero, size, rateSize, rateSize+scale
	m.least, m.offered = m.offered, m.least
}
