package rat

import (
	"math"
	"math/big"
)

// Log2 returns the base-two logarithm of |x| to about float64 precision, also
// where x itself is far outside the range of a float64. Log2 of zero is -Inf.
func Log2(x *big.Rat) float64 {
	if x.IsInt() { // Denom may allocate for these
		return log2(x.Num())
	}
	return log2(x.Num()) - log2(x.Denom())
}

func log2(n *big.Int) float64 {
	if n.IsInt64() {
		return math.Log2(math.Abs(float64(n.Int64())))
	}
	dropped := max(n.BitLen()-64, 0)
	leading, _ := new(big.Int).Rsh(n, uint(dropped)).Float64()
	return math.Log2(math.Abs(leading)) + float64(dropped)
}
