package partition

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSortAgreesWithTheLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	byKey := func(a, b Keyed) int { return cmp.Compare(a.Key, b.Key) }
	for round := range 300 {
		items, expand := make([]Keyed, r.IntN(100)), 1+r.Uint64N(50)
		for k := range items {
			items[k] = Keyed{math.MaxUint64 - r.Uint64N(expand), int32(k)}
		}
		sorted := slices.Clone(items)
		if round%2 == 0 {
			quicksort(sorted, 1) // runs out of depth
		} else {
			uniform := Sort(sorted)
			require.Equal(t, len(items) == 0 || sorted[0].Key == sorted[len(items)-1].Key, uniform)
		}
		require.True(t, slices.IsSortedFunc(sorted, byKey))
		require.ElementsMatch(t, items, sorted)
	}
}

func TestSplitIgnoresTheNumberingAndCanBeUndone(t *testing.T) {
	const n = 30
	r := rand.New(rand.NewPCG(2, 2))
	for range 50 {
		p, q, twin := New(n), New(n), r.Perm(n)
		cells := func() (of []int32) {
			for v := range int32(n) {
				require.Contains(t, p.Members(p.CellOf(v)), v)
				of = append(of, p.CellOf(v))
			}
			return of
		}
		var before [][]int32
		var cuts []int
		for range 5 {
			before, cuts = append(before, cells()), append(cuts, len(p.History()))
			keys := make([]uint64, n) // zero leaves an element unmarked
			for _, v := range r.Perm(n)[:r.IntN(n+1)] {
				keys[v] = 1 + r.Uint64N(2)
				p.Mark(int32(v), keys[v])
				q.Mark(int32(twin[v]), keys[v])
			}
			p.Split()
			q.Split()
			require.Equal(t, p.History(), q.History())
			old, now := before[len(before)-1], cells()
			for v := range n {
				require.Equal(t, now[v], q.CellOf(int32(twin[v])))
				require.Equal(t, old[v] == old[0] && keys[v] == keys[0], now[v] == now[0])
			}
		}
		for k := range slices.Backward(cuts) {
			p.Undo(cuts[k])
			require.Equal(t, before[k], cells())
		}
	}
}
