//go:build !linux

package heap

// Expect readies the heap for a model whose text has about the given size. Only
// on Linux is there anything to do.
func Expect(int64) {}
