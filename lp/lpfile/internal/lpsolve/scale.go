package lpsolve

import "math/big"

// decimalScale returns a factor that makes terminating decimals of all the
// numbers, or nil if they are so already. A large factor is cut down by a power of
// ten, since lp_solve computes in floats. Nil numbers are skipped.
func decimalScale(numbers ...*big.Rat) *big.Rat {
	const maxDigits = 6
	multiple := big.NewInt(1)
	for _, x := range numbers {
		if x == nil || x.IsInt() {
			continue
		}
		rest := withoutTens(x.Denom())
		multiple.Mul(multiple, rest.Quo(rest, new(big.Int).GCD(nil, nil, rest, multiple)))
	}
	if multiple.BitLen() == 1 {
		return nil
	}
	power := big.NewInt(1)
	if digits := len(multiple.String()); digits > maxDigits {
		power.Exp(big.NewInt(10), big.NewInt(int64(digits-1)), nil)
	}
	return new(big.Rat).SetFrac(multiple, power)
}

// withoutTens returns n > 0 without its prime factors 2 and 5.
func withoutTens(n *big.Int) *big.Int {
	odd := new(big.Int).Rsh(n, n.TrailingZeroBits())
	fives := new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(odd.BitLen()/2)), nil) // 5ᵏ ≤ odd needs 2k < its bits
	return odd.Quo(odd, fives.GCD(nil, nil, fives, odd))
}
