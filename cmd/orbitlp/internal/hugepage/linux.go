//go:build linux && (amd64 || arm64)

package hugepage

import (
	"syscall"
	"unsafe"
)

const (
	pageSize  = 2 << 20
	chunkSize = 4 << 20 // the runtime maps its heap in aligned chunks of this size

	adviseCollapse = 25 // MADV_COLLAPSE: make a huge page of memory that is in use
)

// start is where the heap begins. Setting it makes a huge page of the part that
// is in use, which holds all that a tiny run needs.
var start = func() uintptr {
	var local byte // the stack of a goroutine lies in the heap
	here := uintptr(unsafe.Pointer(&local))
	advise(here&^(chunkSize-1), chunkSize, syscall.MADV_HUGEPAGE)
	advise(here&^(pageSize-1), pageSize, adviseCollapse)
	return here &^ (chunkSize - 1)
}()

// Expect readies the heap for a model whose text has about the given size.
//
// Advice holds only for memory that is mapped already, and the runtime maps no
// more than it needs. A large object would make it map more, but would be freed
// only by a collection, which costs a small run more than it saves. A stack
// comes from the same heap and is freed the moment that its goroutine ends.
func Expect(size int64) {
	var grow func(bool) uintptr
	switch {
	case size > 1<<20:
		grow = growLarge
	case size > 8<<10:
		grow = growSmall
	default:
		return
	}
	top := make(chan uintptr, 1)
	go func() { top <- grow(false) }()
	if end := <-top; end > start {
		advise(start, (end-start)&^(chunkSize-1)+chunkSize, syscall.MADV_HUGEPAGE)
	}
}

// The frames of these functions have room for an argument that is never passed,
// so their stacks are never touched. They return an address at the top.

//go:noinline
func growSmall(never bool) uintptr {
	var local byte
	if never {
		takeSmall([31 << 20]byte{})
	}
	return uintptr(unsafe.Pointer(&local))
}

//go:noinline
func growLarge(never bool) uintptr {
	var local byte
	if never {
		takeLarge([127 << 20]byte{})
	}
	return uintptr(unsafe.Pointer(&local))
}

//go:noinline
func takeSmall([31 << 20]byte) {}

//go:noinline
func takeLarge([127 << 20]byte) {}

func advise(address, length, advice uintptr) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_MADVISE, address, length, advice)
}
