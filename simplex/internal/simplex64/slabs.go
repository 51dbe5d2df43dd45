package simplex64

import (
	"math"

	"github.com/orbitlp/orbitlp/simplex/internal/sparse"
)

// pricingSlabs hold [A −I] by columns, for its product with a dense vector. The
// columns are sorted by length and interleaved in fours, so that the loop over
// them has four independent sums and a length that the processor can predict
// (Kreutzer and others, "A unified sparse matrix data format for efficient general
// sparse matrix-vector multiplication", 2014).
type pricingSlabs struct {
	slabs  []sparse.Slab
	layers []sparse.Layer // of all slabs, in order
	place  []int32        // by variable, for build
	counts []int32        // by length, for build

	// The work is cut in two at this slab and its first layer. The operands and the
	// result of the second half are kept here, for whoever computes it.
	middle, middleLayer int
	y                   []float64
	second              []sparse.Entry

	// missing lists the columns that could not enter at the last build and can
	// now. held tells the others, by variable.
	missing []int32
	held    []bool
	current bool // whether the above are kept up
}

// maxMissingShare is the number of slabs for each missing column below which the
// slabs are built again. Sooner means many builds, later slow pricing.
const maxMissingShare = 16

// note records that a variable can enter.
func (p *pricingSlabs) note(v int32) {
	if p.current && !p.held[v] {
		p.held[v], p.missing = true, append(p.missing, v)
	}
}

func (p *pricingSlabs) outdated() bool {
	return !p.current || len(p.missing) > sparse.SlabWidth+len(p.slabs)/maxMissingShare
}

// build takes the columns that are wanted.
func (p *pricingSlabs) build(columns *sparse.Lines, rows int, wanted []bool) {
	if p.held == nil {
		p.missing, p.slabs = make([]int32, 0, len(wanted)), make([]sparse.Slab, 0, len(wanted)/sparse.SlabWidth+1)
		p.layers = make([]sparse.Layer, 0, len(columns.Entries)/sparse.SlabWidth+rows+1)
	}
	p.held, p.missing, p.current = append(p.held[:0], wanted...), p.missing[:0], true
	order := p.longestFirst(columns, rows)
	p.slabs, p.layers = p.slabs[:0], p.layers[:0]
	for ; len(order) >= sparse.SlabWidth; order = order[sparse.SlabWidth:] {
		first, length := len(p.layers), len(columns.Line(int(order[0])))
		p.slabs = append(p.slabs, sparse.Slab{Columns: [sparse.SlabWidth]int32(order), Layers: int32(length)})
		p.layers = p.layers[:first+length]
		layers := p.layers[first:]
		clear(layers)
		for lane, v := range order[:sparse.SlabWidth] {
			for k, e := range columns.Line(int(v)) {
				layers[k].Rows[lane], layers[k].Values[lane] = e.Index, e.Value
			}
		}
	}
	p.missing = append(p.missing, order...)
	half := (len(p.layers) + columnEffort*len(p.slabs)) / 2
	for p.middle, p.middleLayer = 0, 0; p.middleLayer+columnEffort*p.middle < half; p.middle++ {
		p.middleLayer += int(p.slabs[p.middle].Layers)
	}
}

// longestFirst sorts the held columns by counting.
func (p *pricingSlabs) longestFirst(columns *sparse.Lines, rows int) []int32 {
	p.counts, p.place = sparse.Zeroed(p.counts, rows+2), sparse.Resized(p.place, len(p.held))
	for v, held := range p.held {
		p.counts[rows+1-len(columns.Line(v))] += int32(sparse.OneIf(held))
	}
	for k := range rows + 1 {
		p.counts[k+1] += p.counts[k]
	}
	order := p.place[:p.counts[rows+1]]
	for v, held := range p.held {
		if held {
			next := &p.counts[rows-len(columns.Line(v))]
			order[*next] = int32(v)
			*next++
		}
	}
	return order
}

// multiply writes to out the nonzeros of y times the columns, and returns their
// number. Columns that have entered the basis since the last build are among them.
func (p *pricingSlabs) multiply(columns *sparse.Lines, y []float64, out []sparse.Entry, h *helper) (count int) {
	if h.allowed && sparse.SlabWidth*p.middleLayer > minTaskEffort {
		p.y, p.second = y, out[sparse.SlabWidth*p.middle:]
		h.offer(&h.price)
		count = sparse.MultiplySlabs(out, p.slabs[:p.middle], p.layers, y, negligibleEntry)
		h.finish(&h.price)
		count += copy(out[count:], p.second)
	} else {
		count = sparse.MultiplySlabs(out, p.slabs, p.layers, y, negligibleEntry)
	}
	for _, v := range p.missing {
		out[count] = sparse.Entry{Index: v, Value: sparse.Dot(columns.Line(int(v)), y)}
		count += sparse.OneIf(math.Abs(out[count].Value) > negligibleEntry)
	}
	return count
}

func (p *pricingSlabs) multiplySecondHalf() {
	p.second = p.second[:sparse.MultiplySlabs(p.second, p.slabs[p.middle:], p.layers[p.middleLayer:], p.y, negligibleEntry)]
}
