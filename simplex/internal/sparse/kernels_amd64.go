//go:build !purego

package sparse

// Ascend follows the links from first to last. They must lie within work.
//
//go:noescape
func Ascend(work []float64, links []Link)

// Descend follows the links from last to first. They must lie within work.
//
//go:noescape
func Descend(work []float64, links []Link)

// MultiplySlabs writes to out the products of y and the slabs' columns that are more
// than negligible, and returns their number. There must be room for all, and layers
// must begin with those of the slabs.
//
//go:noescape
func MultiplySlabs(out []Entry, slabs []Slab, layers []Layer, y []float64, negligible float64) (count int)

// Pause tells the processor that the caller is spinning.
func Pause()
