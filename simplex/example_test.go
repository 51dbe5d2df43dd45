package simplex_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
	"github.com/orbitlp/orbitlp/simplex"
)

// workshop maximises 2x + 3y subject to 3x + y ≤ 7 and x + 4y ≤ 6.
func workshop() *lp.Problem {
	b := lp.Builder{Sense: lp.Maximize}
	x := b.AddColumn(lp.Column{Name: "x", Cost: rat.Int(2), Bounds: lp.AtLeast(0)})
	y := b.AddColumn(lp.Column{Name: "y", Cost: rat.Int(3), Bounds: lp.AtLeast(0)})
	b.AddRow(lp.Row{Name: "wood", Bounds: lp.AtMost(7)}, lp.Times(3, x), lp.Times(1, y))
	b.AddRow(lp.Row{Name: "time", Bounds: lp.AtMost(6)}, lp.Times(1, x), lp.Times(4, y))
	p, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func ExampleSolve() {
	result, err := simplex.Solve(context.Background(), workshop(), simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c := result.Certificate
	fmt.Println(c.Status, c.Objective.RatString(), "at", c.Primal, "with prices", c.Dual)
	// Output: optimal 7 at [2/1 1/1] with prices [5/11 7/11]
}

// A small change to a bound often leaves the basis optimal.
func ExampleSolve_warmStart() {
	p := workshop()
	first, err := simplex.Solve(context.Background(), p, simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p.Rows[0].Bounds = lp.AtMost(8)
	second, err := simplex.Solve(context.Background(), p, simplex.Options{Start: first.Basis})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(second.Certificate.Objective, second.StartOptimal, second.Pivots)
	// Output: 82/11 true 0
}

func ExampleSolver() {
	s, err := simplex.NewSolver(workshop(), simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	show := func() {
		result, err := s.Solve(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Certificate.Objective.RatString(), "at", result.Certificate.Primal)
	}
	show()
	if _, err := s.AddRow(lp.Row{Name: "paint", Bounds: lp.AtMost(1)}, lp.Times(1, 0)); err != nil {
		log.Fatal(err)
	}
	show()
	// Output:
	// 7 at [2/1 1/1]
	// 23/4 at [1/1 5/4]
}

// A search can discard a problem on a bound, without solving it exactly.
func ExampleSolver_Estimate() {
	ctx := context.Background()
	s, err := simplex.NewSolver(workshop(), simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := s.SetColumnBounds(0, lp.Between(0, 1)); err != nil {
		log.Fatal(err)
	}
	estimate, err := s.Estimate(ctx, simplex.Limits{MaxPivots: 100})
	if err != nil {
		log.Fatal(err)
	}
	bound, err := s.ProveBound(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("about %.2f, and certainly below 6: %v\n", estimate.Objective, bound.Value.Cmp(rat.Int(6)) < 0)
	// Output: about 5.75, and certainly below 6: true
}
