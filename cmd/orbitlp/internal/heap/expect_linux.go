package heap

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"

	"golang.org/x/sys/unix"
)

const (
	smallText   = 96 << 10  // below this, huge pages save less than they take to arrange
	heapPerByte = 8         // of text, roughly
	maxAdvised  = 512 << 20 // bytes of heap
)

// Expect readies the heap for a model whose text has about the given size.
//
// A run on a model of middling size spends up to half its time in page faults,
// touching fresh heap 4 KiB at a time. Many systems give 2 MiB pages only to
// memory that asks for them, and the Go runtime does not ask. So Expect makes the
// runtime map a block, asks for that, and frees it untouched for later
// allocations to use.
func Expect(size int64) {
	if size < smallText || tunedByUser() || !hugePagesOnRequest() {
		return
	}
	percent := debug.SetGCPercent(-1)
	block := make([]byte, min(headroom+heapPerByte*min(size, maxAdvised), maxAdvised))
	_ = unix.Madvise(block, unix.MADV_HUGEPAGE) // only advice
	debug.SetGCPercent(percent)
	runtime.GC()
}

func hugePagesOnRequest() bool {
	modes, err := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	return err == nil && bytes.Contains(modes, []byte("[madvise]"))
}
