// Package sparse holds the float64 vectors and matrices that the float engine's
// parts hand to one another.
package sparse

import "slices"

// An Entry is one nonzero of a row, a column or a packed vector.
type Entry struct {
	Index int32
	Value float64
}

// Lines are the rows or the columns of a matrix: line k is
// Entries[Start[k]:Start[k+1]]. Call Reset before building on the zero value.
type Lines struct {
	Start   []int32
	Entries []Entry
}

// Len returns the number of lines.
func (l *Lines) Len() int { return len(l.Start) - 1 }

// Line returns line k.
func (l *Lines) Line(k int) []Entry { return l.Entries[l.Start[k]:l.Start[k+1]] }

// Reset removes all lines and keeps the storage.
func (l *Lines) Reset() {
	l.Start, l.Entries = append(l.Start[:0], 0), l.Entries[:0]
}

// Truncate keeps the first count lines.
func (l *Lines) Truncate(count int) {
	l.Start, l.Entries = l.Start[:count+1], l.Entries[:l.Start[count]]
}

// Add appends an entry to the line being built.
func (l *Lines) Add(index int32, value float64) {
	l.Entries = append(l.Entries, Entry{index, value})
}

// EndLine completes the line being built.
func (l *Lines) EndLine() { l.Start = append(l.Start, int32(len(l.Entries))) }

// Transpose makes l the transpose of from, whose indices are below count.
func (l *Lines) Transpose(from *Lines, count int) {
	start := Zeroed(l.Start, count+1)
	entries := Resized(l.Entries, len(from.Entries))
	for _, e := range from.Entries {
		start[e.Index]++
	}
	for k := range count {
		start[k+1] += start[k]
	}
	for k := from.Len() - 1; k >= 0; k-- {
		for _, e := range from.Line(k) {
			start[e.Index]--
			entries[start[e.Index]] = Entry{int32(k), e.Value}
		}
	}
	l.Start, l.Entries = start, entries
}

// A Vector is dense storage with a list of where its nonzeros are. Values is
// zero outside Index, and Index has no repeats.
type Vector struct {
	Values []float64
	Index  []int32

	// Density is a running mean of the share of nonzeros that solves have left
	// in this vector. It predicts the next result.
	Density float64
}

// NewVector returns a zero vector of length n.
func NewVector(n int) Vector {
	return Vector{Values: make([]float64, n), Index: make([]int32, 0, n)}
}

// Clear makes v zero.
func (v *Vector) Clear() {
	const denseShare = 8 // a cache line of values, which clear writes at once
	if len(v.Index) > len(v.Values)/denseShare {
		clear(v.Values)
	} else {
		for _, i := range v.Index {
			v.Values[i] = 0
		}
	}
	v.Index = v.Index[:0]
}

// AddScaled adds scale times the packed vector to v.
func (v *Vector) AddScaled(packed []Entry, scale float64) {
	const listed = 1e-300 // stands for a zero that is already in Index
	for _, e := range packed {
		old := v.Values[e.Index]
		if old == 0 {
			v.Index = append(v.Index, e.Index)
		}
		sum := old + scale*e.Value
		if sum == 0 {
			sum = listed
		}
		v.Values[e.Index] = sum
	}
}

// Reindex rebuilds Index after Values was written directly.
func (v *Vector) Reindex() {
	v.Index = v.Index[:0]
	for i, x := range v.Values {
		if x != 0 {
			v.Index = append(v.Index, int32(i))
		}
	}
}

// Dot returns the product of a packed and a dense vector.
func Dot(packed []Entry, dense []float64) float64 {
	var even, odd float64 // two sums, so that an addition need not wait for the last
	k := 1
	for ; k < len(packed); k += 2 {
		even += packed[k-1].Value * dense[packed[k-1].Index]
		odd += packed[k].Value * dense[packed[k].Index]
	}
	if k == len(packed) {
		even += packed[k-1].Value * dense[packed[k-1].Index]
	}
	return even + odd
}

// Subtract takes scale times a packed vector from a dense one.
func Subtract(dense []float64, packed []Entry, scale float64) {
	for _, e := range packed {
		dense[e.Index] -= scale * e.Value
	}
}

// Resized returns a slice of length n with arbitrary contents, reusing s.
func Resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed returns a slice of n zeros, reusing s.
func Zeroed[T any](s []T, n int) []T {
	s = Resized(s, n)
	clear(s)
	return s
}

// OneIf compiles without a branch. Filters that write every element and advance
// by OneIf do not pay for conditions that the processor cannot predict.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
