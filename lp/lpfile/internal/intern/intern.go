// Package intern numbers the distinct words of a file. Looking words up is most
// of the work of reading a model, and most words are short, so a word of up to
// eight bytes is its own hash key and is never compared as a string.
package intern

import (
	"hash/maphash"
	"math/bits"
)

// A Word is a string without NUL bytes, with the key that a [Table] files it
// under. The zero value is the empty word, which no table holds.
type Word struct {
	Text string
	// key holds the bytes of a short word, the first in the lowest place. For a
	// long word it is a nonzero hash whose lowest byte is zero.
	key uint64
}

const keyBytes = 8

var seed = maphash.MakeSeed()

// Of returns text as a word.
func Of(text string) Word {
	if len(text) > keyBytes {
		return Word{text, maphash.String(seed, text)<<9 | 1<<8}
	}
	var key uint64
	for i := len(text) - 1; i >= 0; i-- {
		key = key<<8 | uint64(text[i])
	}
	return Word{text, key}
}

// A Table numbers words 0, 1, 2, … in the order it meets them. It uses open
// addressing with linear probing. The zero value is an empty table.
type Table struct {
	words []string
	keys  []uint64 // of the words
	slots []int32  // one past a number, or zero; a power of two, at most half in use
}

// Text returns the word with the given number.
func (t *Table) Text(id int32) string { return t.words[id] }

// Find returns the number of w, or -1.
func (t *Table) Find(w Word) int32 {
	if len(t.slots) == 0 {
		return -1
	}
	for at := mix(w.key); ; at++ {
		id := t.slots[at&uint(len(t.slots)-1)] - 1
		if id < 0 || t.keys[id] == w.key && (len(w.Text) <= keyBytes || t.words[id] == w.Text) {
			return id
		}
	}
}

// Add numbers a word that the table does not yet hold.
func (t *Table) Add(w Word) int32 {
	if 2*len(t.words) >= len(t.slots) {
		t.Reserve(max(32, 2*len(t.words)))
	}
	id := int32(len(t.words))
	t.words, t.keys = append(t.words, w.Text), append(t.keys, w.key)
	t.place(id)
	return id
}

func (t *Table) place(id int32) {
	mask := uint(len(t.slots) - 1)
	at := mix(t.keys[id]) & mask
	for t.slots[at] != 0 {
		at = (at + 1) & mask
	}
	t.slots[at] = id + 1
}

// Reserve makes room for n words in all.
func (t *Table) Reserve(n int) {
	if 2*n <= len(t.slots) {
		return
	}
	t.slots = make([]int32, 1<<bits.Len(uint(2*n-1)))
	t.words = append(make([]string, 0, len(t.slots)/2), t.words...)
	t.keys = append(make([]uint64, 0, len(t.slots)/2), t.keys...)
	for id := range t.keys {
		t.place(int32(id))
	}
}

func mix(key uint64) uint {
	const goldenRatio = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(key, goldenRatio)
	return uint(hi ^ lo>>32)
}
