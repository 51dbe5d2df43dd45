package verify_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/verify"
)

// twins maximises x + y subject to 2x + y ≤ 2, x + 2y ≤ 2 and x, y ≥ 0.
func twins() *lp.Problem {
	b := lp.Builder{Sense: lp.Maximize}
	x := b.AddColumn(lp.Column{Name: "x", Cost: big.NewRat(1, 1), Bounds: lp.AtLeast(0)})
	y := b.AddColumn(lp.Column{Name: "y", Cost: big.NewRat(1, 1), Bounds: lp.AtLeast(0)})
	b.AddRow(lp.Row{Name: "left", Bounds: lp.AtMost(2)}, lp.Times(2, x), lp.Times(1, y))
	b.AddRow(lp.Row{Name: "right", Bounds: lp.AtMost(2)}, lp.Times(1, x), lp.Times(2, y))
	p, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleCertificate() {
	p := twins() // maximise x + y with 2x + y ≤ 2 and x + 2y ≤ 2
	c := &lp.Certificate{
		Status:    lp.Optimal,
		Objective: big.NewRat(4, 3),
		Primal:    []*big.Rat{big.NewRat(2, 3), big.NewRat(2, 3)},
		Dual:      []*big.Rat{big.NewRat(1, 3), big.NewRat(1, 3)},
	}
	fmt.Println(verify.Certificate(context.Background(), p, c))

	c.Primal[0] = big.NewRat(667, 1000)
	fmt.Println(verify.Certificate(context.Background(), p, c))
	// Output:
	// <nil>
	// row "left": its value 3001/1500 is above its upper bound 2 by 1/1500
}

func ExampleReduction() {
	p := twins() // maximise x + y with 2x + y ≤ 2 and x + 2y ≤ 2

	// Put x = y = z. Both rows then read 3z ≤ 2.
	m := &lp.Map{Steps: []lp.Step{{
		Columns: []lp.ColumnClass{{Name: "z", Members: []lp.SignedColumn{{Column: 0}, {Column: 1}}}},
		Rows:    []lp.RowClass{{Name: "both", Upper: []lp.Inequality{{Row: 0}, {Row: 1}}}},
	}}}
	for _, coefficient := range []int{3, 4} {
		b := lp.Builder{Sense: lp.Maximize}
		z := b.AddColumn(lp.Column{Name: "z", Cost: big.NewRat(2, 1), Bounds: lp.AtLeast(0)})
		b.AddRow(lp.Row{Name: "both", Bounds: lp.AtMost(2)}, lp.Times(coefficient, z))
		small, err := b.Build()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(verify.Reduction(context.Background(), p, m, small))
	}
	// Output:
	// <nil>
	// the reduced model: row "both", column "z": the coefficient is 4 instead of 3
}
