package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// headroom is how much garbage may pile up however small the live heap is.
	// With less, exact arithmetic on a small model is collected over and over. With
	// more, a small run holds memory that saves it few collections.
	headroom = 64 << 20

	// minimumHeap is the runtime's first heap goal at GOGC=100. It grows in
	// proportion to GOGC.
	minimumHeap = 4 << 20
)

// Tune lets the heap grow by 64 MiB between collections, until the live heap is
// as large, and from there on paces it as Go does by default.
func Tune() {
	if !tunedByUser() {
		pace(0)
	}
}

func tunedByUser() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// pace sets the collector for the given live heap, and again after each cycle.
func pace(live uint64) {
	percent := max(100, 100*headroom/max(live, minimumHeap))
	debug.SetGCPercent(int(percent))
	// The next cycle finds this object unreachable. It holds a pointer so that it
	// shares its allocation with no other.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
