package lu64

import "github.com/orbitlp/orbitlp/simplex/internal/sparse"

// A triangle lists the off-diagonal entries of a factor as links, by the slot that
// they come from. A sparse solve picks out the lines of its nonzeros. A dense one
// runs through all links in one loop, which spares it a mispredicted branch at the
// end of each short line.
type triangle struct {
	start []int32
	links []sparse.Link
}

func (t *triangle) reset() { t.start, t.links = append(t.start[:0], 0), t.links[:0] }

// add appends a link to the line being built.
func (t *triangle) add(to int32, value float64) {
	t.links = append(t.links, sparse.Link{To: to, From: int32(len(t.start) - 1), Value: value})
}

func (t *triangle) endLine() { t.start = append(t.start, int32(len(t.links))) }

func (t *triangle) line(slot int) []sparse.Link { return t.links[t.start[slot]:t.start[slot+1]] }

// transpose makes t the transpose of other.
func (t *triangle) transpose(other *triangle) {
	start, links := sparse.Zeroed(t.start, len(other.start)), sparse.Resized(t.links, len(other.links))
	for _, l := range other.links {
		start[l.To]++
	}
	for k := 1; k < len(start); k++ {
		start[k] += start[k-1]
	}
	for k := len(links) - 1; k >= 0; k-- {
		l := other.links[k]
		start[l.To]--
		links[start[l.To]] = sparse.Link{To: l.From, From: l.To, Value: l.Value}
	}
	t.start, t.links = start, links
}

// scale multiplies each line by the factor of its slot.
func (t *triangle) scale(factors []float64) {
	for k := range t.links {
		t.links[k].Value *= factors[t.links[k].From]
	}
}

// redirect makes the links of a slot come from another.
func (t *triangle) redirect(slot, from int32) {
	line := t.line(int(slot))
	for k := range line {
		line[k].From = from
	}
}

// ascend follows the links of all slots from first on, in rising order.
func (t *triangle) ascend(work []float64, first int) { sparse.Ascend(work, t.links[t.start[first]:]) }

// descend follows the links of all slots below end, in falling order.
func (t *triangle) descend(work []float64, end int) { sparse.Descend(work, t.links[:t.start[end]]) }
