package simplex64

import (
	"cmp"
	"math"
	"slices"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// A ratioTest chooses the entering variable of a dual iteration. As the dual
// step grows, reduced costs reach zero one after another. A boxed variable can
// be passed by flipping it, for as long as the leaving variable stays
// infeasible. Breakpoints within tolerance of one another form a group, from
// which the largest pivot is taken (Harris, "Pivot selection methods of the
// Devex LP code", 1973). The fields are scratch space.
type ratioTest struct {
	points    []breakpoint
	groupEnds []int
}

// A breakpoint is reached at the dual step slack/pivot.
type breakpoint struct {
	variable     int32
	pivot, slack float64 // with signs that make both positive
}

// drop returns how much flipping the variable lowers the slope.
func (p breakpoint) drop(s *Solver) float64 {
	return p.pivot * (s.upper[p.variable] - s.lower[p.variable])
}

// choose returns the entering variable, its entry in the pivot row, and the
// variables to flip. It returns -1 if nothing can remove the infeasibility.
func (r *ratioTest) choose(s *Solver, infeasibility float64) (entering int32, pivot float64, flipped []breakpoint) {
	sign := math.Copysign(1, infeasibility)
	bound := r.collect(s, sign, math.Abs(infeasibility))
	if !r.group(s, math.Abs(infeasibility), bound) {
		return -1, 0, nil
	}
	// Take the last group that has a pivot of fair size.
	largest := 0.0
	for _, p := range r.points[:r.groupEnds[len(r.groupEnds)-1]] {
		largest = max(largest, p.pivot)
	}
	fair := min(fairShare*largest, 1)
	for g := len(r.groupEnds) - 1; ; g-- {
		start := r.groupEnds[g-1]
		best := r.points[start]
		for _, p := range r.points[start+1 : r.groupEnds[g]] {
			if p.pivot > best.pivot {
				best = p
			}
		}
		if best.pivot >= fair || g == 1 {
			return best.variable, best.pivot * sign * s.direction[best.variable], r.points[:start]
		}
	}
}

// collect lists the breakpoints and returns the step at which the first group
// of them ends. It leaves out those that lie beyond others which use up the slope.
func (r *ratioTest) collect(s *Solver, sign, slope float64) (bound float64) {
	if s.hasFree {
		for _, e := range s.pivotRow {
			if s.isFree(e.Index) && s.position[e.Index] < 0 {
				s.direction[e.Index] = math.Copysign(1, sign*e.Value)
			}
		}
	}
	floor := pivotFloor
	if s.factor.Updates() > wornUpdates {
		floor = wornPivotFloor
	}
	points, count := sparse.Resized(r.points, len(s.cost)), 0
	directions, reduced := s.direction, s.reduced[:len(s.direction)]
	limit := math.MaxFloat64     // no step goes further
	left, furthest := slope, 0.0 // of the points since limit last fell
	for _, e := range s.pivotRow {
		direction := directions[e.Index]
		p := breakpoint{e.Index, sign * direction * e.Value, direction * reduced[e.Index]}
		if !(p.slack <= limit*p.pivot) || !(p.pivot > floor) {
			continue
		}
		points[count] = p
		count++
		step, drop := max(p.slack+2*dualTolerance, dualTolerance)/p.pivot, p.drop(s)
		if drop >= slope {
			limit = min(limit, step)
		} else if left, furthest = left-drop, max(furthest, step); left <= 0 {
			limit, left, furthest = min(limit, furthest), slope, 0
		}
	}
	r.points = points[:count]
	return harrisBound(r.points)
}

// harrisBound returns the longest step that keeps all points within tolerance.
func harrisBound(points []breakpoint) float64 {
	bound := math.Inf(1)
	for _, p := range points {
		if p.slack+dualTolerance < bound*p.pivot {
			bound = (p.slack + dualTolerance) / p.pivot
		}
	}
	return bound
}

// group sorts points into groups until passing one more would use up the slope,
// which starts as the infeasibility. It reports whether that happens.
func (r *ratioTest) group(s *Solver, slope, bound float64) bool {
	r.groupEnds = append(r.groupEnds[:0], 0)
	points := r.points
	for done := 0; done < len(points); {
		end, drop := gather(s, points, done, bound)
		if end == done {
			return false // not a number
		}
		r.groupEnds = append(r.groupEnds, end)
		if slope -= drop; slope <= primalTolerance {
			return true
		}
		if done == 0 {
			points = points[:narrow(s, points, end, slope, bound)]
			end, slope = r.skip(s, points, end, slope)
		}
		done, bound = end, harrisBound(points[end:])
	}
	return false
}

// narrow moves forward a few more points than the slope can pass, by steps that
// grow geometrically, and returns where they end. That spares the finer
// grouping a long row.
func narrow(s *Solver, points []breakpoint, end int, slope, bound float64) int {
	const growth = 4 // less takes more passes, and more lets more points through
	bound = max(bound, harrisBound(points[end:]), dualTolerance)
	for slope > 0 && end < len(points) && finite(bound) {
		var drop float64
		bound *= growth
		end, drop = gather(s, points, end, bound)
		slope -= drop
	}
	return end
}

// skip passes, each as a group of its own, the points from start on that come
// well before the slope is used up. Finding many groups by gather would take
// quadratic time. It returns where they end and the slope that is left.
func (r *ratioTest) skip(s *Solver, points []breakpoint, start int, slope float64) (int, float64) {
	// Fewer than many points are grouped faster than sorted. The last few are left to
	// gather, so that the pivot can be chosen among them.
	const many, spare = 64, 8
	if len(points)-start < many {
		return start, slope
	}
	slices.SortFunc(points[start:], func(p, q breakpoint) int { return cmp.Compare(p.slack*q.pivot, q.slack*p.pivot) })
	last := start
	for left := slope; last < len(points)-1 && left-points[last].drop(s) > primalTolerance; last++ {
		left -= points[last].drop(s)
	}
	for ; start < last-spare; start++ {
		slope -= points[start].drop(s)
		r.groupEnds = append(r.groupEnds, start+1)
	}
	return start, slope
}

// gather moves the points from start on that lie within bound to the front of
// them. It returns where they end and how much flipping them lowers the slope.
func gather(s *Solver, points []breakpoint, start int, bound float64) (end int, drop float64) {
	const rounding = 1e-15 // lets in the point that set the bound
	end = start
	for k := start; k < len(points); k++ {
		if p := points[k]; p.slack <= bound*p.pivot+rounding*math.Abs(p.slack) {
			drop += p.drop(s)
			points[k], points[end] = points[end], p
			end++
		}
	}
	return end, drop
}
