package sparse

import "math"

// The two loops in which a large solve spends half its time. On amd64 they are in
// assembly, without bounds checks, and round exactly as the plain ones here do.

// A Link is one step of a triangular solve: take Value times element From off
// element To.
type Link struct {
	To, From int32
	Value    float64
}

func plainAscend(work []float64, links []Link) {
	for k := range links {
		l := &links[k]
		work[l.To] -= float64(l.Value * work[l.From])
	}
}

func plainDescend(work []float64, links []Link) {
	for k := len(links) - 1; k >= 0; k-- {
		l := &links[k]
		work[l.To] -= float64(l.Value * work[l.From])
	}
}

// SlabWidth is the number of columns in a Slab.
const SlabWidth = 4

// A Slab is some columns of a matrix, interleaved into so many layers. The shorter
// ones are padded with zeros.
type Slab struct {
	Columns [SlabWidth]int32
	Layers  int32
}

// A Layer is one entry of each column of a slab.
type Layer struct {
	Rows   [SlabWidth]int32
	Values [SlabWidth]float64
}

func plainMultiplySlabs(out []Entry, slabs []Slab, layers []Layer, y []float64, negligible float64) (count int) {
	for _, slab := range slabs {
		var a, b, c, d float64
		for k := range layers[:slab.Layers] {
			l := &layers[k]
			a += float64(l.Values[0] * y[l.Rows[0]])
			b += float64(l.Values[1] * y[l.Rows[1]])
			c += float64(l.Values[2] * y[l.Rows[2]])
			d += float64(l.Values[3] * y[l.Rows[3]])
		}
		layers = layers[slab.Layers:]
		for lane, sum := range [...]float64{a, b, c, d} {
			out[count] = Entry{slab.Columns[lane], sum}
			count += OneIf(math.Abs(sum) > negligible)
		}
	}
	return count
}
