package rat

import (
	"math/big"
)

// A Vector is a list of rationals over one denominator: entry i is Num[i]/Den,
// not necessarily in lowest terms. Den is positive.
type Vector struct {
	Num []*big.Int
	Den *big.Int
}

// Rats returns the entries in lowest terms. For a long denominator it is several
// times faster than reducing them one by one.
func (v Vector) Rats() []*big.Rat {
	rats := make([]*big.Rat, 0, len(v.Num))
	const batch = 24
	for start := 0; start < len(v.Num); start += batch {
		nums := v.Num[start:min(start+batch, len(v.Num))]
		suspect := v.Den
		if len(nums) > 2 && len(v.Den.Bits()) > 4 {
			suspect = sharedPart(nums, v.Den)
		}
		for _, num := range nums {
			rats = append(rats, lowestTerms(num, v.Den, suspect))
		}
	}
	return rats
}

// sharedPart returns a divisor of den that holds all it shares with any nonzero
// numerator: its GCD with their product. That is usually short, and a
// multiplication costs far less than a GCD.
func sharedPart(nums []*big.Int, den *big.Int) *big.Int {
	var wide, quo big.Int
	product := big.NewInt(1)
	for _, num := range nums {
		if num.Sign() != 0 {
			quo.QuoRem(wide.Mul(product, num), den, product)
		}
	}
	return product.GCD(nil, nil, product, den)
}

// lowestTerms returns num/den, given a divisor of den that gcd(num, den) divides.
func lowestTerms(num, den, suspect *big.Int) *big.Rat {
	if num.Sign() == 0 {
		return new(big.Rat)
	}
	var common big.Int
	if suspect.IsUint64() {
		common.SetUint64(gcdWithWord(num, suspect.Uint64()))
	} else {
		common.GCD(nil, nil, num, suspect)
	}
	z := coprime(num, den)
	if common.BitLen() > 1 {
		z.Num().Quo(num, &common)
		z.Denom().Quo(den, &common)
	}
	return z
}

// gcdWithWord returns gcd(x, y) for y > 0.
func gcdWithWord(x *big.Int, y uint64) uint64 {
	if y == 1 {
		return 1
	}
	r := Mod(x, y)
	for r != 0 {
		y, r = r, y%r
	}
	return y
}
