package simplex64

// An infeasibleQueue finds the basic variable with the steepest edge: the
// greatest squared infeasibility per weight. It remembers the best of each
// block of positions and looks again only at blocks that have changed.
type infeasibleQueue struct {
	merit []float64 // by position

	// By block: an upper bound on the merits, and whether it is attained.
	bound []float64
	exact []bool
}

// A block has 2^blockShift positions, which balances the scan of one block against
// that of all their bounds on a basis of some thousands.
const blockShift = 6

func (q *infeasibleQueue) reset(basics []basic) {
	if q.merit == nil {
		blocks := len(basics)>>blockShift + 1
		q.merit = make([]float64, blocks<<blockShift)
		q.bound, q.exact = make([]float64, blocks), make([]bool, blocks)
	}
	clear(q.bound)
	for position := range basics {
		q.update(int32(position), &basics[position])
	}
}

func (q *infeasibleQueue) update(position int32, b *basic) { q.set(position, b.merit()) }

// updateAll is update for many positions.
func (q *infeasibleQueue) updateAll(positions []int32, basics []basic) {
	merits, bounds, exact := q.merit, q.bound, q.exact[:len(q.bound)]
	for _, position := range positions {
		merit, block := basics[position].merit(), position>>blockShift
		merits[position], exact[block] = merit, false
		if merit > bounds[block] {
			bounds[block] = merit
		}
	}
}

func (b *basic) merit() float64 {
	violation := b.violation()
	return violation * violation / b.weight
}

func (q *infeasibleQueue) set(position int32, merit float64) {
	block := position >> blockShift
	q.merit[position], q.exact[block] = merit, false
	if merit > q.bound[block] {
		q.bound[block] = merit
	}
}

// postpone puts a position behind all others until its next update, and reports
// whether it was not there already.
func (q *infeasibleQueue) postpone(position int32) bool {
	const last = 1e-300 // positive, and below any true merit
	merit := q.merit[position]
	q.set(position, last)
	return merit != last
}

// best returns the position with the greatest positive merit, or -1.
func (q *infeasibleQueue) best() int32 {
	top, best := -1, 0.0
	for block, bound := range q.bound {
		if bound <= best {
			continue
		}
		if !q.exact[block] {
			_, bound = q.scan(block)
			q.bound[block], q.exact[block] = bound, true
		}
		if bound > best {
			top, best = block, bound
		}
	}
	if top < 0 {
		return -1
	}
	position, _ := q.scan(top)
	return position
}

func (q *infeasibleQueue) scan(block int) (position int32, best float64) {
	first := block << blockShift
	for k, merit := range q.merit[first : first+1<<blockShift] {
		if merit > best {
			position, best = int32(first+k), merit
		}
	}
	return position, best
}
