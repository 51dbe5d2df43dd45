package words

import "math/big"

// An Arena cuts many numbers out of few allocations. Each number owns its words,
// and may be changed like any other. The zero value is ready for use.
type Arena struct {
	words []big.Word
	ints  []big.Int
	rats  []big.Rat
	made  int // numbers so far
}

// Blocks grow with use, from minBlock to maxBlock numbers. One number that lives on
// keeps its whole block alive, so they stay small.
const minBlock, maxBlock = 8, 128

func (a *Arena) block() int { return min(max(a.made, minBlock), maxBlock) }

func (a *Arena) set(z, x *big.Int) {
	n := len(x.Bits())
	if a.made++; len(a.words) < n {
		a.words = make([]big.Word, n+a.block()*min(n, 8))
	}
	copy(a.words, x.Bits())
	if z.SetBits(a.words[:n:n]); x.Sign() < 0 {
		z.Neg(z)
	}
	a.words = a.words[n:]
}

// Int returns a copy of x.
func (a *Arena) Int(x *big.Int) *big.Int {
	if len(a.ints) == 0 {
		a.ints = make([]big.Int, a.block())
	}
	z := &a.ints[0]
	a.ints = a.ints[1:]
	a.set(z, x)
	return z
}

// initialised is a Rat whose Denom refers into it, as that of the zero value does not.
var initialised = big.NewRat(1, 1)

// Rat returns num/den, which must be in lowest terms with den > 0.
func (a *Arena) Rat(num, den *big.Int) *big.Rat {
	if len(a.rats) == 0 {
		a.rats = make([]big.Rat, a.block())
	}
	z := &a.rats[0]
	a.rats = a.rats[1:]
	*z = *initialised // shares its words only until the next two lines
	a.set(z.Num(), num)
	a.set(z.Denom(), den)
	return z
}
