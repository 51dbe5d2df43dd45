package symmetry_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
	"github.com/orbitlp/orbitlp/verify"
)

// pentagon asks for the least weight on the corners of a pentagon that covers
// each of its sides.
func pentagon() *lp.Problem {
	p, err := lpfile.ReadProblem(strings.NewReader(`
		Minimize a + b + c + d + e
		Subject To
		 ab: a + b >= 1
		 bc: b + c >= 1
		 cd: c + d >= 1
		 de: d + e >= 1
		 ea: e + a >= 1
		End`), lpfile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleReduce() {
	r, err := symmetry.Reduce(context.Background(), pentagon(), symmetry.ReduceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	small := r.Problem
	fmt.Println(len(small.Columns), "column with cost", small.Columns[0].Cost.RatString())
	fmt.Println(len(small.Rows), "row with coefficient", small.Matrix.Values()[0].RatString())
	// Output:
	// 1 column with cost 5
	// 1 row with coefficient 2
}

func ExampleReduction_Lift() {
	ctx, p := context.Background(), pentagon()
	r, err := symmetry.Reduce(ctx, p, symmetry.ReduceOptions{})
	if err != nil {
		log.Fatal(err)
	}
	solved, err := simplex.Solve(ctx, r.Problem, simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := r.Lift(solved.Certificate)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Objective, "at", c.Primal)
	fmt.Println("accepted:", verify.Certificate(ctx, p, c) == nil)
	// Output:
	// 5/2 at [1/2 1/2 1/2 1/2 1/2]
	// accepted: true
}

func ExampleApply() {
	// A map by hand, with one class of columns and one of rows.
	columns, rows := lp.ColumnClass{Name: "corner"}, lp.RowClass{Name: "side"}
	for k := range 5 {
		columns.Members = append(columns.Members, lp.SignedColumn{Column: k})
		rows.Lower = append(rows.Lower, lp.Inequality{Row: k, Side: lp.LowerSide})
	}
	m := &lp.Map{Steps: []lp.Step{{Columns: []lp.ColumnClass{columns}, Rows: []lp.RowClass{rows}}}}
	r, err := symmetry.Apply(context.Background(), pentagon(), m)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("minimise", r.Problem.Columns[0].Cost.RatString(), r.Problem.Columns[0].Name)
	// Output: minimise 5 corner
}

func ExampleDetect() {
	group, err := symmetry.Detect(context.Background(), pentagon(), symmetry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("order", group.Order, "with", len(group.Orbits), "orbit")
	// Output: order 10 with 1 orbit
}

func ExampleCheck() {
	p := pentagon()
	claims, err := symmetry.ParseGenerators("(b e)(c d)\n(a b)", p)
	if err != nil {
		log.Fatal(err)
	}
	for _, g := range claims {
		sigma, err := symmetry.Check(p, g, symmetry.Options{})
		if err != nil {
			fmt.Println(err)
		}
		for _, move := range sigma {
			fmt.Println(p.Rows[move.From.Row].Name, "goes to", p.Rows[move.To.Row].Name)
		}
	}
	// Output:
	// ab goes to ea
	// bc goes to de
	// de goes to bc
	// ea goes to ab
	// row "bc" is sent to a + c >= 1, which is not an inequality of the model
}
