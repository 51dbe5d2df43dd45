package lp

import "math/big"

// A Reading says where a model was taken to mean something other than its file
// says. The zero value takes the file as it stands.
//
// A proof records the reading of its model, so that whoever checks it can read
// the file in the same way. The check itself does not use it.
type Reading struct {
	// Sense, unless it is nil, replaces the sense that the file gives.
	Sense *Sense

	// Infinity, unless it is nil, is positive. Bounds, sides and ranges of at
	// least this size are infinite.
	Infinity *big.Rat

	// Fractions reads a decimal of ten or more significant digits as the simple
	// fraction that rounds to it, if there is one: 0.333333333333 as 1/3.
	Fractions bool
}
