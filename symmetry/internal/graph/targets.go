package graph

import (
	"cmp"
	"slices"

	"github.com/orbitlp/orbitlp/symmetry/internal/partition"
)

// targets chooses the cells in which the first path individualises.
//
// It stays near the last choice, so that it finishes one part of the graph
// before the next: a wrong choice is then exposed before choices that have
// nothing to do with it multiply the search. When a cell splits, its largest
// part is taken to be the far one. Among near parts a large one comes first,
// because that keeps the path short.
type targets struct {
	cells  *partition.Partition
	stack  []int32 // holds every cell with several vertices; the best is last
	seen   int     // the cuts that it has taken in
	origin []int32 // by cell: the one that it was part of at the last choice
	parts  []int32 // scratch
}

func newTargets(cells *partition.Partition) *targets {
	t := &targets{cells: cells, stack: []int32{0}, seen: len(cells.History()), origin: identity(int32(len(cells.Order())))}
	for _, cut := range cells.History() {
		t.stack = append(t.stack, cut.Cell)
	}
	slices.SortStableFunc(t.stack, t.bySize)
	return t
}

func (t *targets) bySize(a, b int32) int { return cmp.Compare(t.cells.Size(a), t.cells.Size(b)) }

// next returns a cell with several vertices, of which there is one.
func (t *targets) next() int32 {
	t.parts = t.parts[:0]
	for _, cut := range t.cells.History()[t.seen:] {
		t.origin[cut.Cell] = t.origin[cut.Parent]
		t.parts = append(t.parts, cut.Cell, cut.Parent)
	}
	t.seen = len(t.cells.History())
	slices.Sort(t.parts)
	t.parts = slices.Compact(t.parts)
	near := t.parts[:0]
	for rest := t.parts; len(rest) > 0; {
		origin, count := rest[0], 1
		for ; count < len(rest) && t.origin[rest[count]] == origin; count++ {
			t.origin[rest[count]] = rest[count]
		}
		far := slices.MaxFunc(rest[:count], t.bySize)
		if far != origin { // else it has its place already
			t.stack = append(t.stack, far)
		}
		for _, part := range rest[:count] {
			if part != far && t.cells.Size(part) > 1 {
				near = append(near, part)
			}
		}
		rest = rest[count:]
	}
	slices.SortStableFunc(near, t.bySize)
	t.stack = append(t.stack, near...)
	for t.cells.Size(t.stack[len(t.stack)-1]) == 1 {
		t.stack = t.stack[:len(t.stack)-1]
	}
	return t.stack[len(t.stack)-1]
}
