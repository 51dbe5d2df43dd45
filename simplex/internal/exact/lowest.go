package exact

import (
	"math/big"
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex/internal/words"
)

// lowestTerms reduces fractions in place, given a multiple of all their
// denominators, or nil. Once stop reports true it leaves some as they are.
func lowestTerms(xs []fraction, common *big.Int, stop func() bool) {
	var (
		r            reducer
		batch, alone []*fraction
	)
	for k := range xs {
		switch x := &xs[k]; {
		case x.num == nil || isOne(x.den):
		case x.den.IsUint64():
			if factor := words.GCD(rat.Mod(x.num, x.den.Uint64()), x.den.Uint64()); factor > 1 {
				r.load(x)
				r.cancel(factor)
				r.store(x)
			}
		case common != nil && len(x.den.Bits()) <= words.Short && len(common.Bits()) <= maxBatchModulus:
			batch = append(batch, x)
		default:
			alone = append(alone, x)
		}
	}
	if len(batch) < minBatch {
		batch, alone = nil, append(alone, batch...)
	} else {
		r.setModulus(common)
	}
	for ; len(batch) > 0 && !stop(); batch = batch[min(batchSize, len(batch)):] {
		r.reduceBatch(batch[:min(batchSize, len(batch))])
	}
	reduceByDenominator(alone, stop)
}

const (
	// batchSize fractions share one long GCD. More would spare little, and make it
	// likelier that they share more than a word with the modulus. Fewer than minBatch
	// do not pay for it.
	batchSize, minBatch = 24, 3

	// maxBatchModulus is the number of words from which a product modulo the common
	// denominator costs more than a GCD with a fraction's own.
	maxBatchModulus = 100

	// smallPrimes holds the odd primes that most cancellations come from, the commonest
	// several times.
	smallPrimes = 5 * 5 * 5 * 5 * 5 * 5 * 5 * 5 * 5 * 5 * 3 * 3 * 3 * 3 * 3 * 3 * 7 * 7 * 7 * 11 * 13 * 17 * 19 * 23
)

// A reducer brings short fractions to lowest terms with few long GCDs. Small primes
// are divided out. Any other that cancels divides both the common denominator and
// the product of a batch's numerators, and those two seldom share more than a word.
type reducer struct {
	num, den big.Int // the fraction at hand
	changed  bool

	modulus            big.Int // the common denominator without small primes
	product            words.Product
	suspect, factor, z big.Int
	arena              words.Arena
}

func (r *reducer) load(x *fraction) {
	r.num.Set(x.num)
	r.den.Set(x.den)
	r.changed = false
}

func (r *reducer) store(x *fraction) {
	if r.changed {
		x.num, x.den = r.arena.Int(&r.num), r.arena.Int(&r.den)
	}
}

// cancel divides the numerator and the denominator by a common factor.
func (r *reducer) cancel(factor uint64) {
	if factor > 1 {
		r.cancelLong(r.factor.SetUint64(factor))
	}
}

func (r *reducer) cancelLong(factor *big.Int) {
	r.num.QuoRem(&r.num, factor, &r.z)
	r.den.QuoRem(&r.den, factor, &r.z)
	r.changed = true
}

// cancelPrimesOf cancels all powers of the primes that divide a word.
func (r *reducer) cancelPrimesOf(word uint64) {
	for word > 1 {
		if word = words.GCD(rat.Mod(&r.num, word), word); word > 1 {
			word = words.GCD(rat.Mod(&r.den, word), word)
			r.cancel(word)
			if hi, square := bits.Mul64(word, word); hi == 0 {
				word = square
			}
		}
	}
}

func (r *reducer) setModulus(common *big.Int) {
	r.modulus.Rsh(common, common.TrailingZeroBits())
	for word := uint64(smallPrimes); word > 1; {
		word = words.GCD(rat.Mod(&r.modulus, word), word)
		r.modulus.QuoRem(&r.modulus, r.factor.SetUint64(word), &r.z)
	}
}

func (r *reducer) reduceBatch(batch []*fraction) {
	if r.suspect.Set(&r.modulus); !r.modulus.IsUint64() {
		r.product.Reset(&r.modulus)
		for _, x := range batch {
			r.product.Mul(x.num)
		}
		r.suspect.GCD(nil, nil, r.product.Value(&r.z), &r.modulus)
	}
	for _, x := range batch {
		r.load(x)
		if twos := min(r.num.TrailingZeroBits(), r.den.TrailingZeroBits()); twos > 0 {
			r.num.Rsh(&r.num, twos)
			r.den.Rsh(&r.den, twos)
			r.changed = true
		}
		r.cancelPrimesOf(smallPrimes)
		switch {
		case r.suspect.IsUint64():
			r.cancelPrimesOf(r.suspect.Uint64())
		case r.suspect.CmpAbs(&r.den) > 0:
			r.cancelLong(r.factor.GCD(nil, nil, &r.num, &r.den))
		case !isOne(r.factor.GCD(nil, nil, &r.num, &r.suspect)):
			r.cancelLong(r.factor.GCD(nil, nil, &r.factor, &r.den))
		}
		r.store(x)
	}
}

// reduceByDenominator reduces long fractions on all cores, taking together those
// that share a denominator.
func reduceByDenominator(xs []*fraction, stop func() bool) {
	const groupSize = 2 * batchSize
	if len(xs) == 0 {
		return
	}
	var groups [][]*fraction
	open := map[*big.Int]int{}
	for _, x := range xs {
		g, ok := open[x.den]
		if !ok || len(groups[g]) == groupSize {
			g, open[x.den], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[g] = append(groups[g], x)
	}
	var next atomic.Int64
	work := func() {
		var nums []*big.Int
		for g := next.Add(1) - 1; g < int64(len(groups)) && !stop(); g = next.Add(1) - 1 {
			nums = nums[:0]
			for _, x := range groups[g] {
				nums = append(nums, x.num)
			}
			for i, x := range (rat.Vector{Num: nums, Den: groups[g][0].den}).Rats() {
				*groups[g][i] = fractionOf(x)
			}
		}
	}
	var workers sync.WaitGroup
	if len(xs) > minBatch {
		for range min(runtime.GOMAXPROCS(0), len(groups)/2) - 1 {
			workers.Go(work)
		}
	}
	work()
	workers.Wait()
}

// rationals returns sign·xs, for fractions in lowest terms and a sign of ±1. The
// results share no words with them.
func rationals(sign int, xs []fraction) []*big.Rat {
	var arena words.Arena
	rats, zero := make([]*big.Rat, len(xs)), arena.Rat(new(big.Int), one)
	for k, x := range xs {
		if rats[k] = zero; x.num == nil {
			continue
		}
		if rats[k] = arena.Rat(x.num, x.den); sign < 0 {
			rats[k].Neg(rats[k])
		}
	}
	return rats
}

// rational returns x in lowest terms.
func rational(x fraction) *big.Rat {
	if x.num == nil {
		return new(big.Rat)
	}
	return rat.Vector{Num: []*big.Int{x.num}, Den: x.den}.Rats()[0]
}
