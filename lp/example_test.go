package lp_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// Maximise x + y subject to x + y ≤ 3.7 and 0 ≤ x, y ≤ 2.5.
func ExampleBuilder() {
	b := lp.Builder{Sense: lp.Maximize}
	x := b.AddColumn(lp.Column{Name: "x", Cost: rat.Int(1), Bounds: lp.Between(0, big.NewRat(5, 2))})
	y := b.AddColumn(lp.Column{Name: "y", Cost: rat.Int(1), Bounds: lp.Between(0, big.NewRat(5, 2))})
	b.AddRow(lp.Row{Bounds: lp.AtMost(big.NewRat(37, 10))}, lp.Times(1, x), lp.Times(1, y))
	p, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Sense, "over", len(p.Columns), "columns")
	fmt.Println(p.Rows[0].Name, "is at most", rat.Format(p.Rows[0].Upper))
	// Output:
	// maximize over 2 columns
	// r1 is at most 3.7
}

func ExampleNewMatrix() {
	values := []*big.Rat{big.NewRat(1, 2), rat.Int(-3)}
	a, err := lp.NewMatrix(2, 3, values, []lp.Triplet{
		{Row: 1, Column: 2, Value: 1},
		{Row: 0, Column: 0, Value: 0},
		{Row: 0, Column: 0, Value: 0}, // adds to the one before
		{Row: 1, Column: 1, Value: 0},
	})
	if err != nil {
		log.Fatal(err)
	}
	for i := range 2 {
		for _, e := range a.Row(i) {
			fmt.Printf("A[%d,%d] = %s\n", i, e.Index, a.Values()[e.Value].RatString())
		}
	}
	// Output:
	// A[0,0] = 1
	// A[1,1] = 1/2
	// A[1,2] = -3
}

func ExampleProblem_Validate() {
	p := &lp.Problem{Constant: new(big.Rat), Columns: []lp.Column{{Name: "x", Cost: rat.Int(1)}}}
	fmt.Println(p.Validate())
	// Output:
	// lp: invalid input: the matrix is 0×0 for 0 rows and 1 columns
}
