package dense64

import (
	"math"

	"github.com/orbitlp/orbitlp/lp"
)

// dual runs the dual simplex on the suited costs. Optimal means feasible.
func (t *tableau) dual() (status lp.Status, witness int) {
	for {
		row, worst := -1, tolerance
		for i, v := range t.basic {
			if violation := max(t.lower[v]-t.value[v], t.value[v]-t.upper[v]); violation > worst {
				row, worst = i, violation
			}
		}
		if row < 0 {
			return lp.Optimal, 0
		}
		leaving, reduced, ratio := t.basic[row], t.row(t.m+1), minRatio{index: -1}
		way := t.lower[leaving] - t.value[leaving]
		for j, rate := range t.row(row) {
			if math.Abs(rate) > tolerance && t.canMove(t.nonbasic[j], way*rate) {
				ratio.offer(j, math.Abs(reduced[j]), math.Abs(rate))
			}
		}
		if ratio.index < 0 {
			return lp.Infeasible, leaving
		}
		if !t.exchange(row, ratio.index, way < 0) {
			return 0, 0
		}
	}
}

// primal runs the primal simplex on the true costs, from a feasible basis.
func (t *tableau) primal() (status lp.Status, witness int) {
	for {
		column, best, reduced := -1, tolerance, t.row(t.m)
		for j, d := range reduced {
			if math.Abs(d) > best && t.canMove(t.nonbasic[j], -d) {
				column, best = j, math.Abs(d)
			}
		}
		if column < 0 {
			return lp.Optimal, 0
		}
		entering, way := t.nonbasic[column], math.Copysign(1, -reduced[column])
		ratio, width := t.blocking(column, way), t.upper[entering]-t.lower[entering]
		var ok bool
		switch {
		case ratio.index >= 0 && ratio.step < width:
			ok = t.exchange(ratio.index, column, way*t.row(ratio.index)[column] > 0)
		case math.IsInf(width, 0):
			return lp.Unbounded, entering
		default:
			t.move(column, way*width)
			t.settle(entering, way > 0)
			ok = t.spend()
		}
		if !ok {
			return 0, 0
		}
	}
}

// blocking finds the first row to reach a bound as a column moves.
func (t *tableau) blocking(column int, way float64) minRatio {
	ratio := minRatio{index: -1}
	for i, v := range t.basic {
		rate, room := way*t.cells[i*t.n+column], t.upper[v]-t.value[v]
		if rate < 0 {
			rate, room = -rate, t.value[v]-t.lower[v]
		}
		if rate > tolerance && !math.IsInf(room, 0) {
			ratio.offer(i, max(room, 0), rate)
		}
	}
	return ratio
}

// A minRatio finds the least room/rate. Near ties go to the larger rate.
type minRatio struct {
	index      int // -1 until something has been offered
	step, rate float64
}

func (m *minRatio) offer(index int, room, rate float64) {
	const tie = 1e-12 // a few roundings
	if step := room / rate; m.index < 0 || step < m.step-tie || step < m.step+tie && rate > m.rate {
		*m = minRatio{index, step, rate}
	}
}
