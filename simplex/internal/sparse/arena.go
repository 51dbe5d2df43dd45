package sparse

// An Arena cuts many short, growing slices out of few allocations. The zero
// value is ready for use.
type Arena[T any] struct {
	block []T
	used  int
}

// Reset takes back every slice that the arena has handed out.
func (a *Arena[T]) Reset() { a.used = 0 }

// Make returns an empty slice with the given capacity.
func (a *Arena[T]) Make(capacity int) []T {
	if a.used+capacity > len(a.block) {
		a.block, a.used = make([]T, 2*(len(a.block)+capacity)+64), 0
	}
	a.used += capacity
	return a.block[a.used-capacity : a.used-capacity : a.used]
}

// Append is the built-in append with room from the arena.
func (a *Arena[T]) Append(s []T, x T) []T {
	if len(s) == cap(s) {
		s = append(a.Make(2*len(s)+4), s...)
	}
	return append(s, x)
}

// Without removes x, which s is known to hold, and puts the last element in its
// place.
func Without(s []int32, x int32) []int32 {
	k := 0
	for s[k] != x {
		k++
	}
	s[k] = s[len(s)-1]
	return s[:len(s)-1]
}
