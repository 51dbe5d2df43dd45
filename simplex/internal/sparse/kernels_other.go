//go:build !amd64 || purego

package sparse

// Ascend follows the links from first to last.
func Ascend(work []float64, links []Link) { plainAscend(work, links) }

// Descend follows the links from last to first.
func Descend(work []float64, links []Link) { plainDescend(work, links) }

// MultiplySlabs writes to out the products of y and the slabs' columns that are more
// than negligible, and returns their number.
func MultiplySlabs(out []Entry, slabs []Slab, layers []Layer, y []float64, negligible float64) int {
	return plainMultiplySlabs(out, slabs, layers, y, negligible)
}

// Pause tells the processor that the caller is spinning, where there is a way to.
func Pause() {}
