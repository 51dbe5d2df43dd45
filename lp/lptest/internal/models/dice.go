package models

import (
	"math/big"
	"math/rand/v2"

	"github.com/orbitlp/orbitlp/rat"
)

// Dice make every choice of a generator: they return a number in [0, n). Zero
// always stands for the plainest choice, so that smaller rolls make a simpler
// model. That is what lets rapid shrink one.
type dice func(n int) int

func seeded(seed uint64) dice {
	source := rand.NewPCG(seed, 0x6f726269746c70)
	return func(n int) int { return int(source.Uint64() % uint64(n)) }
}

// taped returns dice that replay the tape, and then roll zeros.
func taped(tape []int) dice {
	return func(n int) int {
		if len(tape) == 0 {
			return 0
		}
		next := tape[0]
		tape = tape[1:]
		return next % n
	}
}

// oneIn is true once in n rolls.
func (roll dice) oneIn(n int) bool { return roll(n) == n-1 }

// positive returns a small number, at times a fraction. There are few of them,
// so that ties are common.
func (roll dice) positive() *big.Rat {
	fractions := [...][2]int64{{1, 1}, {2, 1}, {3, 1}, {1, 1}, {1, 2}, {1, 1}, {2, 1}, {4, 1}, {5, 1}, {3, 2}, {2, 3}, {7, 10}}
	f := fractions[roll(len(fractions))]
	return big.NewRat(f[0], f[1])
}

func (roll dice) nonzero() *big.Rat { return negatedIf(roll.oneIn(2), roll.positive()) }

// number is zero once in three rolls.
func (roll dice) number() *big.Rat {
	x := roll.positive()
	return x.Mul(x, rat.Int([...]int64{0, 1, -1}[roll(3)]))
}

// order returns 0, …, n−1 shuffled.
func (roll dice) order(n int) []int {
	order := make([]int, n)
	for k := range order {
		other := k - roll(k+1)
		order[k] = order[other]
		order[other] = k
	}
	return order
}
