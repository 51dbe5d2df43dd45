package heap

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func percent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// settles collects until the collector's setting is the wanted one.
func settles(t *testing.T, want uint64) {
	t.Helper()
	assert.Eventually(t, func() bool {
		runtime.GC()
		return percent() == want
	}, time.Minute, time.Millisecond)
}

func TestPaceFollowsTheLiveHeap(t *testing.T) {
	const lazy = 100 * headroom / minimumHeap
	before := percent()
	t.Setenv("GOMEMLIMIT", "")
	t.Setenv("GOGC", "50")
	Tune()
	assert.Equal(t, before, percent(), "the user's setting stands")

	t.Setenv("GOGC", "")
	Tune()
	assert.EqualValues(t, lazy, percent())
	runtime.GC()
	settles(t, lazy)

	live := make([]byte, 2*headroom)
	settles(t, 100)
	runtime.KeepAlive(live)
	settles(t, lazy)
}
