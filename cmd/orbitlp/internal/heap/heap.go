package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// headroom is how much garbage may pile up however small the live heap is.
	// Most runs end before they have allocated that much, and never collect.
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
	runtime.AddCleanup(new(*byte), func(percent uint64) {
		// The goal gives away the live heap. Package runtime/metrics would tell it
		// directly, but costs time at every start.
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		pace(stats.NextGC * 100 / (100 + percent))
	}, percent)
}
