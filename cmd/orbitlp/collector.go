package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// headroom is how much garbage may pile up however small the live heap is.
	// Most runs end before they have allocated that much, and never collect.
	headroom = 64 << 20

	// minimumHeap is the runtime's first heap goal at GOGC=100. It grows in
	// proportion to GOGC.
	minimumHeap = 4 << 20
)

// tuneCollector lets the heap grow by headroom between collections, until the
// live heap is as large, and from there on paces it as Go does by default. It
// does nothing if the user has set GOGC.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets the collector for the given live heap, and again after each cycle.
func pace(live uint64) {
	debug.SetGCPercent(collectorPercent(live))
	// The next cycle finds this object unreachable. It holds a pointer so that it
	// shares its allocation with no other.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}

func collectorPercent(live uint64) int {
	return int(max(100, 100*headroom/max(live, minimumHeap)))
}
