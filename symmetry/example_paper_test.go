package symmetry_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"slices"
	"strings"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/simplex"
	"github.com/orbitlp/orbitlp/symmetry"
)

// The paper's Examples 16 and 22.
const (
	example16 = `Maximize
	  x1 + x2
	Subject To
	  r1: x1 <= 2.5
	  r2: x2 <= 2.5
	  r3: x1 + x2 <= 3.7
	End`
	example22 = `Maximize
	  x1 + x2 + 2 x3 + 2 x4
	Subject To
	  r1: x1 + x2 <= 1
	  r2: x3 + x4 <= 2
	  r3: x1 + x3 <= 3
	  r4: x2 + x4 <= 3
	End`
)

// orFatal keeps the examples short.
func orFatal[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func readProgram(text string) *lp.Problem {
	return orFatal(lpfile.ReadProblem(strings.NewReader(text), lpfile.ReadOptions{Format: lpfile.LP}))
}

func readCycles(text string, p *lp.Problem) symmetry.Permutation {
	return orFatal(symmetry.ParseGenerators(text, p))[0]
}

func solveBySimplex(ctx context.Context, p *lp.Problem) (*lp.Certificate, error) {
	result, err := simplex.Solve(ctx, p, simplex.Options{})
	if err != nil {
		return nil, err
	}
	return result.Certificate, nil
}

func showPoint(x []*big.Rat) string {
	entries := make([]string, len(x))
	for j := range x {
		entries[j] = x[j].RatString()
	}
	return "(" + strings.Join(entries, " ") + ")"
}

func showRows(a *lp.Matrix) []string {
	m, n := a.Dims()
	rows := make([]string, m)
	for i := range rows {
		row := slices.Repeat([]*big.Rat{new(big.Rat)}, n)
		for _, e := range a.Row(i) {
			row[e.Index] = a.Values()[e.Value]
		}
		rows[i] = showPoint(row)
	}
	return rows
}

func printProgram(p *lp.Problem) {
	var costs []*big.Rat
	for _, c := range p.Columns {
		costs = append(costs, c.Cost)
	}
	fmt.Println(showPoint(costs), p.Sense)
	for i, row := range showRows(&p.Matrix) {
		relation := "≤"
		if p.Rows[i].Lower != nil {
			relation = "="
		}
		fmt.Println(row, relation, p.Rows[i].Upper.RatString())
	}
}

func ExamplePermutation() {
	p := readProgram(example22)
	g, h := readCycles("(x1 x2 x3)", p), readCycles("(x3 -x4)", p)
	fmt.Println(g.Compose(h).Format(p), g.Inverse())
	fmt.Println(showPoint(orFatal(g.Compose(h).Act(wholePoint(10, 20, 30, 40)))))
	// Output:
	// (x1 x2 -x4 x3) (1 3 2)
	// (30 10 -40 -20)
}

func ExampleNewPermutation() {
	quarterTurn, err := symmetry.NewPermutation(lp.Generator{
		{From: 0, To: lp.SignedColumn{Column: 1}},
		{From: 1, To: lp.SignedColumn{Column: 0, Negated: true}},
	})
	fmt.Println(quarterTurn, quarterTurn.Compose(quarterTurn), err)
	// Output: (1 2 -1 -2) (1 -1)(2 -2) <nil>
}

func ExampleParseGenerators() {
	p := readProgram(example22)
	fmt.Println(symmetry.ParseGenerators("# two generators\n(x1 x2)(x3 x4)\n(x1 -x1)", p))
	fmt.Println(symmetry.ParseGenerators("(x1 x2)\n(x3 x5)", p))
	// Output:
	// [(1 2)(3 4) (1 -1)] <nil>
	// [] line 2: unknown column "x5"
}

func ExampleParseOrbits() {
	p := readProgram(example22)
	for _, orbit := range orFatal(symmetry.ParseOrbits("x1 -x2\nx3 x4 -x3", p)) {
		fmt.Println(len(orbit.Members), "members, zero:", orbit.Zero)
	}
	// Output:
	// 2 members, zero: false
	// 2 members, zero: true
}

func ExampleOrbitsOf() {
	p := readProgram(example22)
	for _, orbit := range orFatal(symmetry.OrbitsOf(4, readCycles("(x1 x3)", p), readCycles("(x3 -x4)", p))) {
		fmt.Println(orbit.Format(p))
	}
	// Output:
	// x1 x3 -x4
	// x2
}

// Swapping the two halves is a symmetry of the matrix of Example 22.
func ExampleCheckMatrix() {
	p := readProgram(example22)
	fmt.Println(symmetry.CheckMatrix(&p.Matrix, readCycles("(x1 x3)(x2 x4)", p)))
	// Output: (1 2) <nil>
}

// The paper's Example 10: one redundant row destroys the symmetry (1 2), and a
// second restores it. The region never changes.
func ExampleCheckSystem() {
	rows := []string{"x1 + x2 <= 2", "-x1 <= 0", "-x2 <= 0", "x1 <= 2", "x2 <= 2"}
	for m := 3; m <= 5; m++ {
		p := readProgram("max\n x1 + x2\nst\n" + strings.Join(rows[:m], "\n") + "\nend")
		if sigma, err := symmetry.CheckSystem(&p.Matrix, wholePoint(2, 0, 0, 2, 2)[:m], readCycles("(x1 x2)", p)); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println("σ =", sigma)
		}
	}
	// Output:
	// σ = (2 3)
	// row "r4" is sent to x2 <= 2, which is not an inequality of the model
	// σ = (2 3)(4 5)
}

func ExampleCheckSystemPair() {
	p := readProgram(example22)
	g, sigma := readCycles("(x1 x3)(x2 x4)", p), readCycles("(x1 x2)", p) // σ swaps rows 1 and 2
	fmt.Println(symmetry.CheckSystemPair(&p.Matrix, wholePoint(1, 1, 3, 3), g, sigma))
	fmt.Println(symmetry.CheckSystemPair(&p.Matrix, wholePoint(1, 1, 3, 3), g, symmetry.Permutation{}))
	// Output:
	// <nil>
	// σ sends row "r1" to row "r1", but g does not
}

func ExampleCheckPair() {
	p := readProgram(example22)
	r3, r4 := lp.Inequality{Row: 2, Side: lp.UpperSide}, lp.Inequality{Row: 3, Side: lp.UpperSide}
	sigma := []symmetry.RowMove{{From: r3, To: r4}, {From: r4, To: r3}}
	fmt.Println(symmetry.CheckPair(p, readCycles("(x1 x2)(x3 x4)", p), sigma, symmetry.Options{}))
	// Output: <nil>
}

func ExampleOrbitOfPoint() {
	p := readProgram(example22)
	for x := range orFatal(symmetry.OrbitOfPoint(wholePoint(1, 0, 0, 7), readCycles("(x1 x2 x3)", p), readCycles("(x1 x2)", p))) {
		fmt.Println(showPoint(x))
	}
	// Output:
	// (1 0 0 7)
	// (0 1 0 7)
	// (0 0 1 7)
}

// The matrices of the paper's Example 22.
func ExampleFixedSpace() {
	orbits := orFatal(symmetry.ParseOrbits("x1 x2\nx3 x4", readProgram(example22)))
	fix := orFatal(symmetry.NewFixedSpace(4, orbits))
	fmt.Println("dim", fix.Dim())
	fmt.Println("P  ", showRows(fix.ProjectionMatrix()))
	fmt.Println("M_r", showRows(fix.RetractionMatrix()))
	fmt.Println("M_ι", showRows(fix.InclusionMatrix()))
	// Output:
	// dim 2
	// P   [(1 0 0 0) (1 0 0 0) (0 0 1 0) (0 0 1 0)]
	// M_r [(1 0) (1 0) (0 1) (0 1)]
	// M_ι [(1 0 0 0) (0 0 1 0)]
}

// The paper's Example 16: the barycentre of an optimal vertex is a solution on
// the fixed line.
func ExampleFixedSpace_Barycenter() {
	orbits := orFatal(symmetry.ParseOrbits("x1 x2", readProgram(example16)))
	vertex := []*big.Rat{big.NewRat(25, 10), big.NewRat(12, 10)}
	fmt.Println(showPoint(orFatal(orFatal(symmetry.NewFixedSpace(2, orbits)).Barycenter(vertex))))
	// Output: (37/20 37/20)
}

// The paper's Example 22. The last two rows say x ∈ Fix.
func ExampleSubstitute() {
	p := readProgram(example22)
	orbits := orFatal(symmetry.OrbitsOf(4, readCycles("(x1 x2)(x3 x4)", p)))
	sub := orFatal(symmetry.Substitute(context.Background(), p, orbits, symmetry.Options{}))
	printProgram(sub.Problem)
	// Output:
	// (2 0 4 0) maximize
	// (2 0 0 0) ≤ 1
	// (0 0 2 0) ≤ 2
	// (1 0 1 0) ≤ 3
	// (1 0 1 0) ≤ 3
	// (-1 1 0 0) = 0
	// (0 0 -1 1) = 0
}

// The paper's Example 22, continued.
func ExampleSubstitution_Retract() {
	ctx, p := context.Background(), readProgram(example22)
	sub := orFatal(symmetry.Substitute(ctx, p, orFatal(symmetry.ParseOrbits("x1 x2\nx3 x4", p)), symmetry.Options{}))
	ret := orFatal(sub.Retract(ctx))
	printProgram(ret.Problem)
	y := orFatal(solveBySimplex(ctx, ret.Problem)).Primal
	fmt.Println("y* =", showPoint(y))
	fmt.Println("x* =", showPoint(orFatal(ret.Fix.Lift(y))))
	// Output:
	// (2 4) maximize
	// (2 0) ≤ 1
	// (0 2) ≤ 2
	// (1 1) ≤ 3
	// (1 1) ≤ 3
	// y* = (1/2 1)
	// x* = (1/2 1/2 1 1)
}

func ExampleRetraction_Include() {
	ctx, p := context.Background(), readProgram(example16)
	sub := orFatal(symmetry.Substitute(ctx, p, orFatal(symmetry.ParseOrbits("x1 x2", p)), symmetry.Options{}))
	ret := orFatal(sub.Retract(ctx))
	fmt.Println(showRows(&ret.Problem.Matrix))
	fmt.Println(showRows(&orFatal(ret.Include()).Problem.Matrix))
	// Output:
	// [(1) (1) (2)]
	// [(1 0) (1 0) (2 0) (-1 1)]
}

// The paper's Theorem 20: Sub(Λ) ⪯ Λ. The converse is false.
func ExamplePrecedes() {
	ctx, p := context.Background(), readProgram(example16)
	sub := orFatal(symmetry.Substitute(ctx, p, orFatal(symmetry.ParseOrbits("x1 x2", p)), symmetry.Options{}))
	fmt.Println(symmetry.Precedes(ctx, sub.Problem, p, solveBySimplex))
	fmt.Println(symmetry.Precedes(ctx, p, sub.Problem, solveBySimplex))
	// Output:
	// <nil>
	// row r3 of Λ₁ must be at most 37/10, but reaches 5 in Λ₂
}
