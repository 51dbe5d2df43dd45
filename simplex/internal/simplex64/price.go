package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// pricingRows hold [A −I] by rows, but only the columns that could enter the
// basis: those that are nonbasic and not fixed. A column that an edit has fixed
// may linger until the next build.
type pricingRows struct {
	spans   []span // by row, with room for the whole row
	entries []sparse.Entry
	holds   []bool // by variable
	idle    int    // entries of the columns that linger

	sums    []float64 // by variable; zero between calls
	touched []int32
}

type span struct{ start, end int32 }

func (r *pricingRows) build(s *Solver) {
	if r.sums == nil {
		r.spans = make([]span, s.problem.Rows)
		r.holds = make([]bool, len(s.cost))
		r.entries = make([]sparse.Entry, len(s.columns.Entries))
		r.sums, r.touched = make([]float64, len(s.cost)), make([]int32, len(s.cost)+1)
		for _, e := range s.columns.Entries {
			r.spans[e.Index].end++
		}
		for i := 1; i < len(r.spans); i++ {
			r.spans[i].start = r.spans[i-1].start + r.spans[i-1].end
		}
	}
	for i := range r.spans {
		r.spans[i].end = r.spans[i].start
	}
	clear(r.holds)
	r.idle = 0
	for v, direction := range s.direction {
		if direction != 0 {
			r.insert(int32(v), s.columns.Line(v))
		}
	}
}

func (r *pricingRows) row(i int32) []sparse.Entry { return r.entries[r.spans[i].start:r.spans[i].end] }

func (r *pricingRows) insert(v int32, column []sparse.Entry) {
	r.holds[v] = true
	for _, e := range column {
		r.entries[r.spans[e.Index].end] = sparse.Entry{Index: v, Value: e.Value}
		r.spans[e.Index].end++
	}
}

func (r *pricingRows) remove(v int32, column []sparse.Entry) {
	r.holds[v] = false
	for _, e := range column {
		row := r.row(e.Index)
		k := len(row) - 1
		for row[k].Index != v {
			k--
		}
		row[k] = row[len(row)-1]
		r.spans[e.Index].end--
	}
}

// multiply overwrites out with the nonzeros of y times the rows.
func (r *pricingRows) multiply(y *sparse.Vector, out []sparse.Entry) []sparse.Entry {
	const negligible = 1e-13
	sums, work := r.sums, 0
	for _, i := range y.Index {
		if work += len(r.row(i)); work > len(sums)/2 {
			break
		}
	}
	out = sparse.Resized(out, len(sums))
	count := 0
	if work > len(sums)/2 {
		for _, i := range y.Index {
			sparse.Subtract(sums, r.row(i), -y.Values[i])
		}
		for v, sum := range sums {
			out[count] = sparse.Entry{Index: int32(v), Value: sum}
			count += oneIf(math.Abs(sum) > negligible)
		}
		clear(sums)
		return out[:count]
	}
	touched, listed := r.touched, 0
	for _, i := range y.Index {
		scale := y.Values[i]
		for _, e := range r.row(i) {
			touched[listed] = e.Index
			listed += oneIf(sums[e.Index] == 0)
			sums[e.Index] += scale * e.Value
		}
	}
	for _, v := range touched[:listed] {
		out[count] = sparse.Entry{Index: v, Value: sums[v]}
		count += oneIf(math.Abs(sums[v]) > negligible)
		sums[v] = 0
	}
	return out[:count]
}

// oneIf compiles without a branch. Filters that write every element and advance
// by oneIf do not pay for conditions that the processor cannot predict.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
