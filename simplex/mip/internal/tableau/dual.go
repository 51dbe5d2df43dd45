package tableau

import (
	"context"
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

const (
	primalTolerance, dualTolerance = 1e-8, 1e-10
	// perturbation is the size of the random amounts that break ties among the costs. It must
	// be well above the tolerance, and well below the differences between true costs.
	perturbation = 1e-7
	// pivotFloor is the least pivot while there is a choice. A tableau is never computed afresh,
	// so it can ill afford the errors that smaller ones bring. Before it calls a problem
	// infeasible, it tries those down to lastPivotFloor.
	pivotFloor, lastPivotFloor = 1e-6, 1e-9
	// negligible is the size up to which a cell counts as zero.
	negligible = 1e-11
)

// A breakpoint is a column whose reduced cost is zero after the dual step slack/pivot.
type breakpoint struct {
	column       int
	pivot, slack float64 // with signs that make both positive
}

// infeasibility returns how far the variable lies above its upper bound, or minus how far
// below its lower one.
func (r *row) infeasibility() float64 {
	if r.value > r.upper {
		return r.value - r.upper
	}
	if r.value < r.lower {
		return r.value - r.lower
	}
	return 0
}

// Probe pivots until the basis looks optimal, the problem infeasible, the objective above
// the cutoff, or the pivots are used up.
func (t *Tableau) Probe(ctx context.Context, cutoff float64, maxPivots int) form.Outcome {
	t.dropFixed()
	t.witness, cutoff = -1, cutoff/t.costUnit
	for pivots := 0; ; pivots++ {
		if t.objective > cutoff {
			return form.CutOff
		}
		leaving := t.chooseLeaving()
		if leaving < 0 && t.addViolated() {
			leaving = t.chooseLeaving()
		}
		switch {
		case !(math.Abs(t.objective) < 1e100) || pivots > 200+10*len(t.place) || pivots%64 == 63 && ctx.Err() != nil:
			return form.Failed
		case leaving < 0:
			return form.Optimal
		case pivots >= maxPivots:
			return form.OutOfPivots
		}
		r := &t.rows[leaving]
		above := r.value > r.upper
		entering := t.chooseEntering(leaving, pivotFloor)
		if entering < 0 {
			entering = t.chooseEntering(leaving, lastPivotFloor)
		}
		if entering < 0 {
			t.witness = leaving
			return form.Infeasible
		}
		bound := r.lower
		if above {
			bound = r.upper
		}
		t.exchange(leaving, entering, (bound-r.value)/t.line(leaving)[entering])
		c := &t.columns[entering]
		c.value = c.nonbasicValue(above)
		t.Pivots++
	}
}

// chooseLeaving returns the row of the steepest edge, or -1 if all are feasible.
func (t *Tableau) chooseLeaving() int {
	leaving, best := -1, 0.0
	for i := range t.rows {
		r := &t.rows[i]
		if r.value <= r.upper+primalTolerance && r.value >= r.lower-primalTolerance {
			continue
		}
		if x := r.infeasibility(); x*x > best*r.weight {
			leaving, best = i, x*x/r.weight
		}
	}
	return leaving
}

// chooseEntering is the bound-flipping ratio test, with Harris's tolerance. It makes the
// flips, unless it finds that nothing can enter.
func (t *Tableau) chooseEntering(leaving int, floor float64) int {
	slope := t.rows[leaving].infeasibility()
	sign, line := -math.Copysign(1, slope), t.line(leaving)
	points, count := sparse.Resized(t.scratch.points, len(t.columns)), 0
	for k := range t.columns {
		c := &t.columns[k]
		if c.upper-c.lower > math.MaxFloat64 && c.free() {
			c.direction = math.Copysign(1, sign*line[k])
		}
		pivot := sign * c.direction * line[k]
		if points[count] = (breakpoint{k, pivot, c.direction * t.reduced[k]}); pivot > floor {
			count++
		}
	}
	t.scratch.points, points, slope = points, points[:count], math.Abs(slope)
	for passed := 0; passed < len(points); {
		t.Work += 16 * (len(points) - passed)
		bound := math.Inf(1)
		for _, p := range points[passed:] {
			if p.slack+dualTolerance < bound*p.pivot {
				bound = (p.slack + dualTolerance) / p.pivot
			}
		}
		end, best := passed, breakpoint{column: -1}
		for k := passed; k < len(points); k++ {
			if p := points[k]; p.slack <= bound*p.pivot+dualTolerance/2 {
				slope -= p.pivot * (t.columns[p.column].upper - t.columns[p.column].lower)
				points[k], points[end] = points[end], p
				if end++; p.pivot > best.pivot {
					best = p
				}
			}
		}
		if slope > primalTolerance && end > passed {
			passed = end
			continue
		}
		for _, p := range points[:passed] {
			c := &t.columns[p.column]
			t.move(p.column, c.nonbasicValue(c.direction > 0))
		}
		if best.slack < 0 {
			t.reduced[best.column] = 0
		}
		return best.column
	}
	return -1
}

// exchange swaps the variable of row i with that of column k, which moves by step.
func (t *Tableau) exchange(i, k int, step float64) {
	line := t.line(i)
	inverse := 1 / line[k]
	// The pivot row, solved for the entering variable. Adding f times it to a row whose cell
	// in column k is f must leave f/pivot there.
	solved := sparse.Zeroed(t.scratch.pivotRow, len(line))
	addMultiple(solved, line, -inverse)
	solved[k], t.scratch.pivotRow = inverse-1, solved

	t.objective += step * t.trueReduced[k]
	addMultiple(t.reduced[:len(line)], solved, t.reduced[k])
	addMultiple(t.trueReduced[:len(line)], solved, t.trueReduced[k])
	touched := 4
	for other := range t.rows {
		cells := t.cells[other*t.stride:][:len(line)]
		if f := cells[k]; math.Abs(f) > negligible {
			r := &t.rows[other]
			r.value, r.weight = r.value+step*f, 1+addMultiple(cells, solved, f)
			touched++
		} else if f != 0 {
			cells[k] = 0
		}
	}
	copy(line, solved)
	line[k] = inverse
	r, c := &t.rows[i], &t.columns[k]
	c.value += step
	r.variable, c.variable, r.weight = c.variable, r.variable, 1+addMultiple(line, line, 0)
	t.place[r.index], t.place[c.index] = int32(i), ^int32(k)
	t.Work += touched*(len(line)+16) + 16*(len(t.rows)+len(line))
}
