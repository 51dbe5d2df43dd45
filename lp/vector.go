package lp

import (
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/rat"
)

// A Vector holds the nonzeros of a vector, by rising index. Nil is the zero vector.
// An entry that is listed may still be zero.
type Vector []Nonzero

// A Nonzero is one entry of a [Vector].
type Nonzero struct {
	Index int
	Value *big.Rat
}

// Sparse returns the nonzeros of x, in which nil means zero.
func Sparse(x []*big.Rat) Vector {
	var v Vector
	for k, value := range x {
		if value != nil && value.Sign() != 0 {
			v = append(v, Nonzero{k, value})
		}
	}
	return v
}

// At returns the entry with the given index.
func (v Vector) At(index int) *big.Rat {
	if k, found := slices.BinarySearchFunc(v, index, func(e Nonzero, index int) int { return e.Index - index }); found {
		return v[k].Value
	}
	return rat.Int(0)
}

// Validate reports whether v is a vector of the given length. Its errors wrap
// [ErrInvalid].
func (v Vector) Validate(length int) error {
	last := -1
	for _, e := range v {
		if e.Index <= last || e.Index >= length || e.Value == nil {
			return invalid("entry %d of a vector of length %d is out of order, out of range or nil", e.Index, length)
		}
		last = e.Index
	}
	return nil
}
