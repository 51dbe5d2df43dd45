package exact

import (
	"slices"
	"sync"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/simplex/internal/form"
	"github.com/orbitlp/orbitlp/simplex/internal/padic"
)

// A kernel is the square part of a basis that needs solving: its basic columns
// in the rows whose logicals are nonbasic. It is split into the diagonal blocks
// of its block triangular form, most of which are 1×1 (Duff and Reid, "An
// implementation of Tarjan's algorithm for the block triangularization of a
// matrix", 1978).
type kernel struct {
	// Row rows[k] is matched with column columns[k]. The rows of a block have no
	// entries in the columns of later ones.
	rows, columns []int32
	blocks        []block
	rank          []int32 // by column: its k, or -1 if it is nonbasic
	tight         []bool  // by row: whether it is in the kernel
}

// A block is rows[start:end] × columns[start:end].
type block struct {
	start, end int32
	factor     *sharedFactor // nil for a 1×1 block
}

// A sharedFactor is computed by whichever solve needs it first.
type sharedFactor struct {
	once   sync.Once
	matrix *padic.Matrix
	err    error
}

const unmatched, nonbasic = -1, -2

// newKernel returns nil if the pattern of the kernel alone makes it singular.
func newKernel(model *form.Model, basis form.Basis) *kernel {
	m := newMatcher(model, basis)
	if !m.matchAll() {
		return nil
	}
	t := tarjan{matcher: m, low: make([]int32, model.Rows)}
	t.rank = make([]int32, model.Columns)
	for j := range t.rank {
		t.rank[j] = -1
	}
	size := len(m.order)
	t.rows, t.columns, t.blocks = make([]int32, 0, size), make([]int32, 0, size), make([]block, 0, size)
	t.tight = make([]bool, model.Rows)
	for _, i := range m.order {
		if t.tight[i] = true; t.low[i] == 0 {
			t.visit(i)
		}
	}
	return &t.kernel
}

// describes reports whether k is the kernel of a basis.
func (k *kernel) describes(basis form.Basis) bool {
	for j, rank := range k.rank {
		if rank >= 0 != (basis[j] == lp.Basic) {
			return false
		}
	}
	return slices.EqualFunc(k.tight, basis[len(k.rank):], func(tight bool, at lp.Position) bool { return tight != (at == lp.Basic) })
}

// A matcher pairs the rows of a kernel with its columns.
type matcher struct {
	matrix   *lp.Matrix
	order    []int32   // the rows of the kernel
	pattern  [][]int32 // by row: its basic columns
	rowOf    []int32   // by column: its row, unmatched or nonbasic
	columnOf []int32   // by row: its column, unmatched, or nonbasic outside the kernel
	visited  []int32   // by row: one more than the row whose search last came here
}

func newMatcher(model *form.Model, basis form.Basis) *matcher {
	m := &matcher{
		matrix: model.Matrix, pattern: make([][]int32, model.Rows), visited: make([]int32, model.Rows),
		rowOf: make([]int32, model.Columns), columnOf: make([]int32, model.Rows), order: make([]int32, 0, model.Rows),
	}
	room := 0
	for j := range m.rowOf {
		if m.rowOf[j] = nonbasic; basis[j] == lp.Basic {
			m.rowOf[j] = unmatched
			room += len(model.Matrix.Column(j))
		}
	}
	entries := make([]int32, 0, room)
	for i := range m.columnOf {
		if m.columnOf[i] = nonbasic; basis[model.Columns+i] == lp.Basic {
			continue
		}
		m.columnOf[i], m.order = unmatched, append(m.order, int32(i))
		start := len(entries)
		for _, e := range model.Matrix.Row(i) {
			if m.rowOf[e.Index] != nonbasic {
				entries = append(entries, e.Index)
			}
		}
		m.pattern[i] = entries[start:]
	}
	return m
}

func (m *matcher) matchAll() bool {
	m.matchForced()
	for _, i := range m.order {
		if m.columnOf[i] == unmatched && !m.augment(i, i+1) {
			return false
		}
	}
	return true
}

// matchForced matches rows that have only one column left, so that a triangular
// kernel needs no search.
func (m *matcher) matchForced() {
	left, queue := make([]int32, len(m.columnOf)), []int32(nil)
	for _, i := range m.order {
		if left[i] = int32(len(m.pattern[i])); left[i] == 1 {
			queue = append(queue, i)
		}
	}
	for next := 0; next < len(queue); next++ {
		if i := queue[next]; m.matchFree(i) {
			for _, e := range m.matrix.Column(int(m.columnOf[i])) {
				if left[e.Index]--; left[e.Index] == 1 {
					queue = append(queue, e.Index)
				}
			}
		}
	}
}

// matchFree gives a row an unmatched column, if it has one.
func (m *matcher) matchFree(i int32) bool {
	for _, j := range m.pattern[i] {
		if m.rowOf[j] == unmatched {
			m.rowOf[j], m.columnOf[i] = i, j
			return true
		}
	}
	return false
}

// augment finds a row a new column, taking it from another row if need be.
func (m *matcher) augment(i, search int32) bool {
	m.visited[i] = search
	if m.matchFree(i) {
		return true
	}
	for _, j := range m.pattern[i] {
		if holder := m.rowOf[j]; m.visited[holder] != search && m.augment(holder, search) {
			m.rowOf[j], m.columnOf[i] = i, j
			return true
		}
	}
	return false
}

// A tarjan finds the strongly connected components of the graph in which a row
// points to the rows matched with its columns.
type tarjan struct {
	*matcher
	kernel
	stack []int32
	// By row: zero until visited, then the lowest stack height it reaches, and
	// beyond any height once it is in a block.
	low []int32
}

func (t *tarjan) visit(i int32) {
	t.stack = append(t.stack, i)
	height := int32(len(t.stack))
	t.low[i] = height
	for _, j := range t.pattern[i] {
		next := t.rowOf[j]
		if t.low[next] == 0 {
			t.visit(next)
		}
		t.low[i] = min(t.low[i], t.low[next])
	}
	if t.low[i] < height {
		return
	}
	b := block{start: int32(len(t.rows))}
	for _, row := range t.stack[height-1:] {
		t.rank[t.columnOf[row]] = int32(len(t.rows))
		t.rows, t.columns = append(t.rows, row), append(t.columns, t.columnOf[row])
		t.low[row] = int32(len(t.low)) + 1
	}
	if b.end = int32(len(t.rows)); b.end-b.start > 1 {
		b.factor = new(sharedFactor)
	}
	t.blocks, t.stack = append(t.blocks, b), t.stack[:height-1]
}
