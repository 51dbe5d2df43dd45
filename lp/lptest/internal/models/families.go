package models

import (
	"fmt"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// maxLength limits the points of a design, the length of a word and the
// dimension of a cube.
const maxLength = 1000

// KleeMinty is lptest.KleeMinty, which has the documentation.
func KleeMinty(n int) (Case, error) {
	if n < 1 || n > maxLength {
		return Case{}, invalid("a Klee-Minty cube needs 1 to %d dimensions, not %d", maxLength, n)
	}
	b := lp.Builder{Name: fmt.Sprintf("klee_minty_%d", n), Sense: lp.Maximize}
	twos := make([]*big.Rat, n+1)
	for k := range twos {
		twos[k] = power(2, k)
	}
	for i := range n {
		terms := []lp.Term{lp.Times(1, b.AddColumn(lp.Column{Cost: twos[n-1-i], Bounds: lp.AtLeast(0)}))}
		for j := range i {
			terms = append(terms, lp.Times(twos[i-j+1], j))
		}
		b.AddRow(lp.Row{Bounds: lp.AtMost(power(5, i+1))}, terms...)
	}
	p, err := b.Build()
	if err != nil {
		return Case{}, err
	}
	return Case{p, &lp.Certificate{
		Status: lp.Optimal, Objective: power(5, n),
		Primal: append(zeros(n-1), power(5, n)), Dual: append(zeros(n-1), rat.Int(1)),
	}}, nil
}

func checkSize(nonzeros *big.Rat) error {
	if nonzeros.Cmp(rat.Int(maxSize)) > 0 {
		return invalid("the problem would have %s nonzeros, past the limit of %d", rat.Approx(nonzeros, 9), maxSize)
	}
	return nil
}

func binomial(n, k int) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Binomial(int64(n), int64(k)))
}

func power(base, exp int) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(exp)), nil))
}
