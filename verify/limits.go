package verify

import "fmt"

// A few bytes of a tree can ask for a great deal: a step may lengthen every bound,
// and a product of two letters may move every column. These limits turn such a tree
// into an error before it exhausts the memory. No acceptance rests on them.
const (
	// maxBytes limits each of the whole form, the symmetries and the trail. Much
	// less would refuse the proofs of large models; much more is no limit at all.
	maxBytes = 1 << 30

	// maxBits limits a number, beyond what the model's own call for. One
	// multiplication cannot be stopped, and at this length it takes milliseconds.
	maxBits = 1 << 20
)

// bytesOf returns about the memory that a term or a bound with this number takes.
func bytesOf(x whole) int64 {
	const fixed = 40
	if x.long == nil {
		return fixed
	}
	return 2*fixed + int64(x.length()/8)
}

// lengthLimit returns how many bits a number of a tree, or a bound that it gains,
// may have. A sum of rows has such a number in each column.
func (f *wholeForm) lengthLimit() int {
	return int(min(maxBits, 8*maxBytes/int64(len(f.integer)+1))) + 4*f.longest
}

func tooLarge(what string) error {
	return malformed("%s would take more than %d MiB, which is the checker's limit", what, maxBytes>>20)
}

// A malformation says why some part of a tree cannot be checked at all.
type malformation string

// Error returns the reason.
func (m malformation) Error() string { return string(m) }

func malformed(format string, args ...any) error { return malformation(fmt.Sprintf(format, args...)) }
