package rat

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"
)

// Log2 returns the base-two logarithm of |x| to about float64 precision, also
// where x itself is far outside the range of a float64. Log2 of zero is -Inf.
func Log2(x *big.Rat) float64 {
	return log2(x.Num()) - log2(x.Denom())
}

func log2(n *big.Int) float64 {
	if n.BitLen() < 1024 {
		f, _ := n.Float64()
		return math.Log2(math.Abs(f))
	}
	f := new(big.Float).SetPrec(64).SetInt(n)
	ln, _ := bigfloat.Log(f.Abs(f)).Float64()
	return ln / math.Ln2
}
