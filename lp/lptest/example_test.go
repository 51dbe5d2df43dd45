package lptest_test

import (
	"context"
	"fmt"
	"log"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lptest"
	"github.com/orbitlp/orbitlp/verify"
)

// must keeps the examples short.
func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// report prints the size and the answer of a case, once its proof is verified.
func report(c lptest.Case) {
	if err := verify.Certificate(context.Background(), c.Problem, c.Certificate); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d×%d, %v", len(c.Problem.Rows), len(c.Problem.Columns), c.Certificate.Status)
	if c.Certificate.Status == lp.Optimal {
		fmt.Print(" at ", c.Certificate.Objective.RatString())
	}
	fmt.Println()
}

// The columns x1 and x2 can be swapped.
func ExamplePlanted() {
	swap := lp.Generator{{From: 0, To: lp.SignedColumn{Column: 1}}, {From: 1, To: lp.SignedColumn{Column: 0}}}
	for _, status := range []lp.Status{lp.Optimal, lp.Infeasible, lp.Unbounded} {
		report(must(lptest.Planted(4, status, lptest.Options{Rows: 2, Columns: 3, Group: []lp.Generator{swap}})))
	}
	// Output:
	// 4×3, optimal at 14
	// 4×3, infeasible
	// 4×3, unbounded
}

func ExampleRandom() {
	tally := map[lp.Status]int{}
	for seed := range uint64(100) {
		p := must(lptest.Random(seed, lptest.Options{}))
		tally[must(lptest.BruteForce(context.Background(), p)).Status]++
	}
	fmt.Println(tally)
	// Output: map[optimal:37 infeasible:51 unbounded:12]
}

func ExampleBruteForce() {
	cube := must(lptest.KleeMinty(3)).Problem
	answer := must(lptest.BruteForce(context.Background(), cube))
	fmt.Println(answer.Status, answer.Primal)
	// Output: optimal [0/1 0/1 125/1]
}

// The seven lines of the Fano plane cover every pair of its points.
func ExampleCoveringDesign() {
	report(must(lptest.CoveringDesign(7, 3, 2)))
	// Output: 21×35, optimal at 7
}

// The football pool problem on six matches needs at least 729/13 tickets.
func ExampleCoveringCode() {
	report(must(lptest.CoveringCode(3, 6, 1)))
	// Output: 729×729, optimal at 729/13
}

// A binary code of length 8 and distance 4 has at most 16 words.
func ExampleDelsarte() {
	report(must(lptest.Delsarte(8, 4)))
	// Output: 255×163, optimal at 16
}

// The extended Golay code meets Delsarte's bound.
func ExampleDelsarteKrawtchouk() {
	report(must(lptest.DelsarteKrawtchouk(24, 8)))
	// Output: 24×17, optimal at 4096
}

func ExampleKleeMinty() {
	fmt.Print(must(lptest.KleeMinty(3)))
	// Output:
	// \ optimal at 125
	// \ Problem name: klee_minty_3
	// Maximize
	//  obj: 4 x1 + 2 x2 + x3
	// Subject To
	//  r1: x1 <= 5
	//  r2: 4 x1 + x2 <= 25
	//  r3: 8 x1 + 4 x2 + x3 <= 125
	// End
}

func ExampleShuffle() {
	report(must(lptest.Shuffle(1, must(lptest.CoveringDesign(7, 3, 2)))))
	// Output: 21×35, optimal at 7
}

func ExampleScale() {
	report(must(lptest.Scale(1, must(lptest.CoveringDesign(7, 3, 2)))))
	// Output: 21×35, optimal at 7
}

func ExampleAddRedundantRows() {
	report(must(lptest.AddRedundantRows(1, must(lptest.CoveringDesign(7, 3, 2)), 10)))
	// Output: 31×35, optimal at 7
}

func ExampleDual() {
	report(must(lptest.Dual(must(lptest.CoveringDesign(7, 3, 2)))))
	// Output: 35×21, optimal at 7
}

// In a test, draw from the generator inside rapid.Check:
//
//	rapid.Check(t, func(t *rapid.T) {
//		c := cases.Draw(t, "case")
//		…
//	})
func ExamplePlantedCases() {
	cases := lptest.PlantedCases(lptest.Options{Rows: 8, Columns: 8, Degenerate: true})
	c := cases.Example(1)
	fmt.Println(verify.Certificate(context.Background(), c.Problem, c.Certificate))
	// Output: <nil>
}

func ExampleRandomCases() {
	c := lptest.RandomCases(lptest.Options{}).Example(1)
	fmt.Println(verify.Certificate(context.Background(), c.Problem, c.Certificate))
	// Output: <nil>
}
