package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// randomValues has many zeros, and some values too small to count.
func randomValues(random *rand.Rand, n int) []float64 {
	values := make([]float64, n)
	for k := range values {
		values[k] = random.NormFloat64() * []float64{0, 1e-20, 1}[random.IntN(3)]
	}
	return values
}

func TestSweepsRoundAsTheirPlainTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for count := range 100 {
		work, links := randomValues(random, 20), make([]Link, count)
		for k := range links {
			links[k] = Link{random.Int32N(20), random.Int32N(20), random.NormFloat64()}
		}
		plain := slices.Clone(work)
		Ascend(work, links)
		plainAscend(plain, links)
		require.Equal(t, plain, work)
		Descend(work, links)
		plainDescend(plain, links)
		require.Equal(t, plain, work)
	}
}

func TestMultiplySlabsRoundsAsItsPlainTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for count := range 50 {
		y, slabs, layers := randomValues(random, 20), make([]Slab, count), []Layer(nil)
		for k := range slabs {
			first := int32(k * SlabWidth)
			slabs[k] = Slab{[...]int32{first, first + 1, first + 2, first + 3}, random.Int32N(5)}
			for range slabs[k].Layers {
				rows := [...]int32{random.Int32N(20), random.Int32N(20), random.Int32N(20), random.Int32N(20)}
				layers = append(layers, Layer{rows, [SlabWidth]float64(randomValues(random, SlabWidth))})
			}
		}
		got, want := make([]Entry, count*SlabWidth), make([]Entry, count*SlabWidth)
		require.Equal(t, want[:plainMultiplySlabs(want, slabs, layers, y, 1e-13)], got[:MultiplySlabs(got, slabs, layers, y, 1e-13)])
	}
}
