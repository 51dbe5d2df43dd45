package sparse

// Buckets keep the lines of a matrix in lists by their number of entries, for
// pivot searches that start from the shortest.
type Buckets struct {
	// Circular lists: nodes below items are the lines, and node items+c heads
	// the list of count c.
	next, prev []int32
	items      int32
}

// Reset empties the buckets and sizes them for the given lines and counts.
func (b *Buckets) Reset(items, maxCount int) {
	nodes := items + maxCount + 1
	b.next, b.prev, b.items = Resized(b.next, nodes), Resized(b.prev, nodes), int32(items)
	for node := range int32(nodes) {
		b.next[node], b.prev[node] = node, node
	}
}

// Put files an item under a count, taking it from where it was.
func (b *Buckets) Put(item int32, count int) {
	b.Remove(item)
	head := b.items + int32(count)
	first := b.next[head]
	b.next[item], b.prev[item] = first, head
	b.next[head], b.prev[first] = item, item
}

// Remove takes an item out, if it is in.
func (b *Buckets) Remove(item int32) {
	next, prev := b.next[item], b.prev[item]
	b.next[prev], b.prev[next] = next, prev
	b.next[item], b.prev[item] = item, item
}

// First returns an item with the given count, or -1.
func (b *Buckets) First(count int) int32 { return b.Next(b.items + int32(count)) }

// Next returns the following item with the same count, or -1.
func (b *Buckets) Next(item int32) int32 {
	if next := b.next[item]; next < b.items {
		return next
	}
	return -1
}
