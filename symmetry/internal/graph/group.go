package graph

import (
	"context"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/symmetry/internal/number"
	"github.com/orbitlp/orbitlp/symmetry/internal/partition"
)

// A Move sends one vertex to another.
type Move struct{ From, To int32 }

// A Group is given by generators, each listing the vertices that it moves.
type Group struct {
	Generators [][]Move
	factors    []*big.Int // of the order
}

// Order returns the number of elements.
func (g Group) Order() *big.Int { return product(g.factors) }

// product multiplies halves, which keeps the operands balanced.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}

// rename turns a group of a subgraph into one of the graph.
func (g Group) rename(vertices []int32) Group {
	for _, moves := range g.Generators {
		for k, m := range moves {
			moves[k] = Move{vertices[m.From], vertices[m.To]}
		}
	}
	return g
}

// addSymmetric extends the group by all permutations of some blocks of
// vertices, each in matching order. A swap and a cycle generate those.
func (g *Group) addSymmetric(count int, block func(k int) []int32) {
	if count < 2 {
		return
	}
	for _, length := range slices.Compact([]int{2, count}) {
		moves := make([]Move, 0, length*len(block(0)))
		for k := range length {
			next := block((k + 1) % length)
			for at, v := range block(k) {
				moves = append(moves, Move{v, next[at]})
			}
		}
		g.Generators = append(g.Generators, moves)
	}
	g.factors = append(g.factors, new(big.Int).MulRange(2, int64(count)))
}

// Automorphisms returns the automorphism group of g. If ctx ends first it
// returns a subgroup, with the order of that subgroup.
func Automorphisms(ctx context.Context, g *Graph, seed uint64) Group {
	r := newRefiner(g, seed)
	for range r.refine(ctx) {
		continue
	}
	if r.cells.Discrete() || ctx.Err() != nil {
		return Group{}
	}
	core, vertices := r.core()
	m := newMatcher(core, seed)
	if twins := m.twins(); len(twins) < len(core.Colours) {
		return byTwins(ctx, m, twins).rename(vertices)
	}
	if components := core.components(); len(components) > 1 {
		return byComponents(ctx, m, components).rename(vertices)
	}
	return search(ctx, m).rename(vertices)
}

// core returns the graph coloured by the equitable cells, without what those
// colours imply: vertices alone in their cells, and edges that join two cells
// completely under one label. It also returns the vertices that stay.
func (r *refiner) core() (core *Graph, vertices []int32) {
	coloured := &Graph{make([]uint64, r.size()), r.Start, r.Edges}
	blocks := blockFilter{refiner: r, cell: absent, blocks: make([]block, r.size())}
	trimmed := false
	for _, v := range r.cells.Order() {
		cell := r.cells.CellOf(v)
		if coloured.Colours[v] = uint64(cell); r.cells.Size(cell) > 1 {
			vertices = append(vertices, v)
			trimmed = trimmed || blocks.survey(cell)
		}
	}
	if !trimmed && len(vertices) == len(r.Colours) {
		return coloured, identity(r.size())
	}
	return coloured.induced(vertices, slices.Repeat([]int32{absent}, len(r.Colours)), blocks.incomplete), vertices
}

// A blockFilter tells which cells are joined completely to a given one.
type blockFilter struct {
	*refiner
	cell     int32
	complete bool    // some block of cell is
	blocks   []block // by the other cell
	kept     []Edge  // scratch
}

// A block counts the edges from one vertex into a cell that bear one label.
type block struct{ label, count int32 }

// survey turns to a cell and reports whether any of its blocks is complete. In
// an equitable partition its first vertex speaks for all.
func (b *blockFilter) survey(cell int32) bool {
	if cell == b.cell {
		return b.complete
	}
	if b.cell != absent {
		for _, e := range b.edges(b.cells.Order()[b.cell]) {
			b.blocks[b.cells.CellOf(e.To)] = block{}
		}
	}
	b.cell, b.complete = cell, false
	for _, e := range b.edges(b.cells.Order()[cell]) {
		other := b.cells.CellOf(e.To)
		if block := &b.blocks[other]; block.count == 0 || block.label == e.Label {
			block.label = e.Label
			block.count++
			b.complete = b.complete || block.count == b.cells.Size(other)
		}
	}
	return b.complete
}

// incomplete returns the edges of v that lie in no complete block.
func (b *blockFilter) incomplete(v int32) []Edge {
	if !b.survey(b.cells.CellOf(v)) {
		return b.edges(v)
	}
	b.kept = b.kept[:0]
	for _, e := range b.edges(v) {
		if other := b.cells.CellOf(e.To); b.blocks[other].count != b.cells.Size(other) {
			b.kept = append(b.kept, e)
		}
	}
	return b.kept
}

// twins returns the classes of vertices with the same colour and the same edges.
func (m *matcher) twins() [][]int32 {
	keyed := make([]partition.Keyed, m.size())
	for v := range m.size() {
		keyed[v] = partition.Keyed{Key: m.digests[v] + number.Mix(^m.seed+m.Colours[v]), Element: v}
	}
	partition.Sort(keyed)
	classes := forest(identity(m.size()))
	for k := 1; k < len(keyed); k++ {
		if keyed[k].Key == keyed[k-1].Key {
			classes.join(keyed[k].Element, keyed[k-1].Element)
		}
	}
	return classes.trees(identity(m.size()))
}

// trees lists the vertices of each tree, all in the given order.
func (f forest) trees(order []int32) [][]int32 {
	sizes, count := make([]int32, len(f)), 0
	for _, v := range order {
		root := f.root(v)
		if sizes[root]++; sizes[root] == 1 {
			count++
		}
	}
	trees, room := make([][]int32, 0, count), make([]int32, len(f))
	for _, v := range order {
		root := f.root(v)
		if size := sizes[root]; size > 0 { // from here on it holds ^position
			sizes[root] = ^int32(len(trees))
			trees, room = append(trees, room[:0:size]), room[size:]
		}
		trees[^sizes[root]] = append(trees[^sizes[root]], v)
	}
	return trees
}

// byTwins returns the group of a graph with twins. It permutes each class
// freely, and the classes as the graph of their first members allows.
func byTwins(ctx context.Context, m *matcher, twins [][]int32) Group {
	firsts := make([]int32, len(twins))
	for k, class := range twins {
		firsts[k] = class[0]
	}
	quotient := m.induced(firsts, slices.Repeat([]int32{absent}, len(m.Colours)), nil)
	for k, class := range twins {
		quotient.Colours[k] = number.Pair(int32(quotient.Colours[k]), int32(len(class)))
	}
	group := Automorphisms(ctx, quotient, m.seed)
	for k, moves := range group.Generators {
		lifted := make([]Move, 0, len(moves))
		for _, move := range moves {
			for at, v := range twins[move.From] {
				lifted = append(lifted, Move{v, twins[move.To][at]})
			}
		}
		group.Generators[k] = lifted
	}
	for _, class := range twins {
		group.addSymmetric(len(class), func(k int) []int32 { return class[k : k+1] })
	}
	return group
}
