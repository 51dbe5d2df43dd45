package models

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// The longest codes for which the two forms of Delsarte's bound are built.
const (
	maxUnreduced  = 12
	maxKrawtchouk = 64
)

// Delsarte is lptest.Delsarte, which has the documentation.
func Delsarte(n, d int) (Case, error) {
	if err := checkCode(n, d, maxUnreduced); err != nil {
		return Case{}, err
	}
	small, err := DelsarteKrawtchouk(n, d)
	if err != nil {
		return Case{}, err
	}
	zero, one, minusOne := new(big.Rat), rat.Int(1), rat.Int(-1)
	p := &lp.Problem{Name: fmt.Sprintf("delsarte_%d_%d", n, d), Sense: lp.Maximize, Constant: one}
	proof := &lp.Certificate{Status: lp.Optimal, Objective: small.Certificate.Objective}
	var entries []lp.Triplet
	for w := uint(1); w < 1<<n; w++ {
		weight := bits.OnesCount(w)
		p.Rows = append(p.Rows, lp.Row{Name: fmt.Sprintf("u%0*b", n, w), Bounds: lp.AtLeast(minusOne)})
		proof.Dual = append(proof.Dual, small.Certificate.Dual[weight-1])
		if weight < d {
			continue
		}
		for u := uint(1); u < 1<<n; u++ {
			entries = append(entries, lp.Triplet{Row: int32(u - 1), Column: int32(len(p.Columns)), Value: int32(bits.OnesCount(u&w) % 2)})
		}
		p.Columns = append(p.Columns, lp.Column{Name: fmt.Sprintf("x%0*b", n, w), Cost: one, Bounds: lp.AtLeast(zero)})
		proof.Primal = append(proof.Primal, quo(small.Certificate.Primal[weight-d], binomial(n, weight)))
	}
	if p.Matrix, err = lp.NewMatrix(len(p.Rows), len(p.Columns), []*big.Rat{one, minusOne}, entries); err != nil {
		return Case{}, err
	}
	return Case{p, proof}, nil
}

// DelsarteKrawtchouk is lptest.DelsarteKrawtchouk, which has the documentation.
func DelsarteKrawtchouk(n, d int) (Case, error) {
	if err := checkCode(n, d, maxKrawtchouk); err != nil {
		return Case{}, err
	}
	b := lp.Builder{Name: fmt.Sprintf("krawtchouk_%d_%d", n, d), Sense: lp.Maximize, Constant: rat.Int(1)}
	rows := make([][]lp.Term, n+1)
	for i := d; i <= n; i++ {
		j := b.AddColumn(lp.Column{Name: fmt.Sprint("a", i), Cost: rat.Int(1), Bounds: lp.AtLeast(0)})
		// k·K_k = (n − 2i)·K_{k−1} − (n − k + 2)·K_{k−2}
		before, value := new(big.Rat), rat.Int(1)
		for k := 1; k <= n; k++ {
			next := sub(mul(rat.Int(int64(n-2*i)), value), mul(rat.Int(int64(n-k+2)), before))
			before, value = value, quo(next, rat.Int(int64(k)))
			rows[k] = append(rows[k], lp.Times(value, j))
		}
	}
	for k := 1; k <= n; k++ {
		b.AddRow(lp.Row{Name: fmt.Sprint("k", k), Bounds: lp.AtLeast(neg(binomial(n, k)))}, rows[k]...)
	}
	p, err := b.Build()
	if err != nil {
		return Case{}, err
	}
	return Case{p, newTableau(p).solve()}, nil
}

func checkCode(n, d, longest int) error {
	if d < 1 || n < d || n > longest {
		return invalid("this form of Delsarte's bound needs 1 ≤ d ≤ n ≤ %d, not n = %d, d = %d", longest, n, d)
	}
	return nil
}
