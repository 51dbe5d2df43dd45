package models

import (
	"fmt"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Turan is lptest.Turan, which has the documentation.
func Turan(n, k int) (IntegerCase, error) {
	if k < 3 || n < k || n > maxLength {
		return IntegerCase{}, invalid("Turán's problem needs 3 ≤ k ≤ n ≤ %d, not n = %d, k = %d", maxLength, n, k)
	}
	if err := checkSize(mul(binomial(n, k), binomial(k, 2))); err != nil {
		return IntegerCase{}, err
	}
	b := binaryBuilder{Builder: lp.Builder{Name: fmt.Sprintf("turan_%d_%d", n, k), Sense: lp.Maximize}}
	for v := range n {
		for u := range v {
			b.addBinary(subsetName("e", []int{u, v}), 1, u%(k-1) != v%(k-1))
		}
	}
	for clique := range subsets(n, k) {
		var terms []lp.Term
		for pair := range subsets(k, 2) {
			terms = append(terms, lp.Times(1, pairIndex(clique[pair[0]], clique[pair[1]])))
		}
		b.AddRow(lp.Row{Name: subsetName("k", clique), Bounds: lp.AtMost(len(terms) - 1)}, terms...)
	}
	return b.optimal()
}

// Rooks is lptest.Rooks, which has the documentation.
func Rooks(n int) (IntegerCase, error) {
	if n < 1 || n > maxLength {
		return IntegerCase{}, invalid("a board needs 1 to %d ranks, not %d", maxLength, n)
	}
	if err := checkSize(rat.Int(int64(n) * int64(n) * int64(2*n-1))); err != nil {
		return IntegerCase{}, err
	}
	b := binaryBuilder{Builder: lp.Builder{Name: fmt.Sprint("rooks_", n)}}
	for square := range n * n {
		b.addBinary(subsetName("x", []int{square / n, square % n}), 1, square/n == square%n)
	}
	for square := range n * n {
		rank, file := square/n, square%n
		var terms []lp.Term
		for k := range n {
			if terms = append(terms, lp.Times(1, rank*n+k)); k != rank {
				terms = append(terms, lp.Times(1, k*n+file))
			}
		}
		b.AddRow(lp.Row{Name: subsetName("s", []int{rank, file}), Bounds: lp.AtLeast(1)}, terms...)
	}
	return b.optimal()
}

// Jeroslow is lptest.Jeroslow, which has the documentation.
func Jeroslow(n int) (IntegerCase, error) {
	if n < 1 || n > maxLength || n%2 == 0 {
		return IntegerCase{}, invalid("Jeroslow's problem needs an odd number from 1 to %d, not %d", maxLength-1, n)
	}
	b := binaryBuilder{Builder: lp.Builder{Name: fmt.Sprint("jeroslow_", n)}}
	var terms []lp.Term
	for j := range n {
		terms = append(terms, lp.Times(2, b.addBinary(fmt.Sprint("x", j+1), 0, j < n/2)))
	}
	terms = append(terms, lp.Times(1, b.addBinary("y", 1, true)))
	b.AddRow(lp.Row{Name: "parity", Bounds: lp.Exactly(n)}, terms...)
	return b.optimal()
}

// Pigeonhole is lptest.Pigeonhole, which has the documentation.
func Pigeonhole(n int) (IntegerCase, error) {
	if n < 1 || n > maxLength {
		return IntegerCase{}, invalid("the pigeons need 1 to %d holes, not %d", maxLength, n)
	}
	if err := checkSize(rat.Int(int64(n) * int64(n+1) * int64(n+1))); err != nil {
		return IntegerCase{}, err
	}
	b := binaryBuilder{Builder: lp.Builder{Name: fmt.Sprint("pigeonhole_", n)}}
	for pigeon := range n + 1 {
		var terms []lp.Term
		for hole := range n {
			terms = append(terms, lp.Times(1, b.addBinary(subsetName("x", []int{pigeon, hole}), 0, false)))
		}
		b.AddRow(lp.Row{Name: subsetName("p", []int{pigeon}), Bounds: lp.AtLeast(1)}, terms...)
	}
	for hole := range n {
		for pair := range subsets(n+1, 2) {
			row := lp.Row{Name: subsetName("h", []int{hole, pair[0], pair[1]}), Bounds: lp.AtMost(1)}
			b.AddRow(row, lp.Times(1, pair[0]*n+hole), lp.Times(1, pair[1]*n+hole))
		}
	}
	p, err := b.Build()
	return IntegerCase{Problem: p, Answer: Answer{Status: lp.Infeasible}}, err
}

// A binaryBuilder assembles a problem in binary columns together with an optimal point.
type binaryBuilder struct {
	lp.Builder
	point []*big.Rat
}

func (b *binaryBuilder) addBinary(name string, cost int64, chosen bool) int {
	value := new(big.Rat)
	if chosen {
		value.SetInt64(1)
	}
	b.point = append(b.point, value)
	return b.AddColumn(lp.Column{Name: name, Cost: rat.Int(cost), Bounds: lp.Between(0, 1), Integer: true})
}

func (b *binaryBuilder) optimal() (IntegerCase, error) {
	p, err := b.Build()
	if err != nil {
		return IntegerCase{}, err
	}
	return optimalAt(p, b.point), nil
}
