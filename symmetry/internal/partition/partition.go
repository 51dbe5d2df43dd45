package partition

import (
	"math/bits"
	"slices"
)

// A Partition divides the elements 0, …, n−1 into a row of cells. A cell is a
// range of positions and is named by the first. Where cells lie depends on the
// keys given to Split alone, never on how the elements are numbered.
type Partition struct {
	order    []int32   // the element at each position
	elements []element // order[elements[v].position] == v
	cells    []cell    // meaningful at the first position of a cell

	history []Cut
	queues  [17]queue // by the logarithm to base four of a cell's size when it joined
	ranks   uint32    // a bit for each queue that is not empty

	marked  []Keyed // the elements for the next Split
	touched []int32 // their cells
	sorted  []Keyed // scratch for Split
}

type queue struct {
	cells []int32 // those from head on wait
	head  int
}

type element struct{ position, cell int32 }

type cell struct {
	size    int32
	marks   int32 // how many of its elements are marked
	waiting bool
}

// A Cut records that Cell was split off Parent.
type Cut struct{ Cell, Parent int32 }

// New returns the partition of n elements into one cell, which waits.
func New(n int) *Partition {
	p := &Partition{
		order: make([]int32, n), elements: make([]element, n), cells: make([]cell, n),
		history: make([]Cut, 0, n), marked: make([]Keyed, 0, n),
	}
	for v := range int32(n) {
		p.order[v], p.elements[v].position = v, v
	}
	if n > 0 {
		p.cells[0].size = int32(n)
		p.enqueue(0)
	}
	return p
}

// Order returns the elements by position. The slice is the partition's own.
func (p *Partition) Order() []int32 { return p.order }

// CellOf returns the cell that holds v.
func (p *Partition) CellOf(v int32) int32 { return p.elements[v].cell }

// Size returns the number of elements in cell c.
func (p *Partition) Size(c int32) int32 { return p.cells[c].size }

// Members returns the elements of cell c. Split reorders the slice.
func (p *Partition) Members(c int32) []int32 { return p.order[c : c+p.cells[c].size] }

// History returns the cuts so far, oldest first. The slice is the partition's own.
func (p *Partition) History() []Cut { return p.history }

// Discrete reports whether every element is alone in its cell.
func (p *Partition) Discrete() bool { return len(p.history)+1 >= len(p.order) }

// Mark gives v a key for the next Split. An element may have only one.
func (p *Partition) Mark(v int32, key uint64) {
	c := p.elements[v].cell
	if cell := &p.cells[c]; cell.size > 1 {
		if cell.marks++; cell.marks == 1 {
			p.touched = append(p.touched, c)
		}
		p.marked = append(p.marked, Keyed{key, v})
	}
}

// Split divides every cell into its unmarked elements, which come first, and
// its marked ones by rising key. Its time depends on the marked elements alone.
func (p *Partition) Split() {
	// Group the marks by cell, with the marks field as each group's cursor.
	slices.Sort(p.touched)
	total := int32(0)
	for _, c := range p.touched {
		total, p.cells[c].marks = total+p.cells[c].marks, total
	}
	p.sorted = slices.Grow(p.sorted[:0], len(p.marked))[:len(p.marked)]
	for _, m := range p.marked {
		cell := &p.cells[p.elements[m.Element].cell]
		p.sorted[cell.marks] = m
		cell.marks++
	}
	from := int32(0)
	for _, c := range p.touched {
		to := p.cells[c].marks
		p.cells[c].marks = 0
		p.splitCell(c, p.sorted[from:to])
		from = to
	}
	p.marked, p.touched = p.marked[:0], p.touched[:0]
}

func (p *Partition) splitCell(c int32, marked []Keyed) {
	end := c + p.cells[c].size
	at := end - int32(len(marked))
	if uniform := Sort(marked); uniform && at == c {
		return
	}
	for k, m := range marked {
		p.move(m.Element, at+int32(k))
	}
	p.cells[c].size = at - c
	largest := c
	for len(marked) > 0 {
		key, size := marked[0].Key, int32(0)
		for ; int(size) < len(marked) && marked[size].Key == key; size++ {
			p.elements[marked[size].Element].cell = at
		}
		p.cells[at].size = size
		if at != c {
			p.history = append(p.history, Cut{at, c})
		}
		if size > p.cells[largest].size {
			largest = at
		}
		at, marked = at+size, marked[size:]
	}
	if p.cells[c].waiting {
		largest = c
	}
	for part := c; part < end; part += p.cells[part].size {
		if part != largest {
			p.enqueue(part)
		}
	}
}

// move swaps v with the element at a position.
func (p *Partition) move(v, position int32) {
	from, other := p.elements[v].position, p.order[position]
	p.order[from], p.elements[other].position = other, from
	p.order[position], p.elements[v].position = v, position
}

func (p *Partition) enqueue(c int32) {
	p.cells[c].waiting = true
	rank := bits.Len32(uint32(p.cells[c].size)) / 2
	p.queues[rank].cells = append(p.queues[rank].cells, c)
	p.ranks |= 1 << rank
}

// Next takes a waiting cell from the queue: of the smaller ones, which are cheap
// and tell much, the one that has waited longest.
func (p *Partition) Next() (c int32, ok bool) {
	if p.ranks == 0 {
		return 0, false
	}
	q := &p.queues[bits.TrailingZeros32(p.ranks)]
	c = q.cells[q.head]
	if q.head++; q.head == len(q.cells) {
		q.cells, q.head = q.cells[:0], 0
		p.ranks &= p.ranks - 1
	}
	p.cells[c].waiting = false
	return c, true
}

// ClearQueue empties the queue.
func (p *Partition) ClearQueue() {
	for p.ranks != 0 {
		p.Next()
	}
}

// Undo takes back all but the given number of cuts, and empties the queue. The
// order within cells is not restored.
func (p *Partition) Undo(cuts int) {
	p.ClearQueue()
	for _, cut := range slices.Backward(p.history[cuts:]) {
		for _, v := range p.Members(cut.Cell) {
			p.elements[v].cell = cut.Parent
		}
		p.cells[cut.Parent].size += p.cells[cut.Cell].size
	}
	p.history = p.history[:cuts]
}
