package partition

import (
	"cmp"
	"math/bits"
	"slices"
)

// A Keyed is an element with a key to sort it by.
type Keyed struct {
	Key     uint64
	Element int32
}

// Sort orders the items by key and reports whether all keys are equal.
func Sort(items []Keyed) (uniform bool) {
	for _, item := range items {
		if item.Key != items[0].Key {
			quicksort(items, 2*bits.Len(uint(len(items))))
			return false
		}
	}
	return true
}

// shortList is the length up to which insertion sort beats another split, as in package sort.
const shortList = 12

// quicksort splits three ways, because refinement sorts long lists with few
// distinct keys. When its depth runs out it hands over to the library.
func quicksort(items []Keyed, depth int) {
	for ; len(items) > shortList; depth-- {
		if depth == 0 {
			slices.SortFunc(items, func(a, b Keyed) int { return cmp.Compare(a.Key, b.Key) })
			return
		}
		a, b, c := items[0].Key, items[len(items)/2].Key, items[len(items)-1].Key
		pivot := max(min(a, b), min(max(a, b), c))
		less := gatherBelow(items, pivot)
		quicksort(items[:less], depth-1)
		if items = items[less:]; pivot+1 == 0 {
			return
		}
		items = items[gatherBelow(items, pivot+1):]
	}
	for k := 1; k < len(items); k++ {
		item, at := items[k], k
		for ; at > 0 && items[at-1].Key > item.Key; at-- {
			items[at] = items[at-1]
		}
		items[at] = item
	}
}

// gatherBelow moves the keys below limit to the front and counts them. It has
// no branch on the keys, which are as good as random.
func gatherBelow(items []Keyed, limit uint64) int {
	count := 0
	for k, item := range items {
		items[k], items[count] = items[count], item
		_, below := bits.Sub64(item.Key, limit, 0)
		count += int(below)
	}
	return count
}
