package symmetry_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/lp/lpfile"
	"github.com/orbitlp/orbitlp/symmetry"
)

// This file holds the plain twins of the engine, straight from the definitions,
// and the small awkward models to compare them on.

var everyOptions = []symmetry.Options{{}, {Signed: true}, {ScaleRows: true}, {Signed: true, ScaleRows: true}}

func modelOf(tb testing.TB, text string) *lp.Problem {
	tb.Helper()
	p, err := lpfile.ReadProblem(strings.NewReader(strings.ReplaceAll(text, ";", "\n")+"\nEnd\n"), lpfile.ReadOptions{Format: lpfile.LP})
	require.NoError(tb, err)
	return p
}

func sampleModel(tb testing.TB, name string) *lp.Problem {
	tb.Helper()
	return readModelFile(tb, "../lp/lpfile/testdata/cases/"+name)
}

func textOf(p *lp.Problem) string {
	var text strings.Builder
	if err := lpfile.WriteProblem(&text, p, lpfile.WriteOptions{Format: lpfile.LP}); err != nil {
		return err.Error()
	}
	return text.String()
}

// A denseInequality is a·x ≤ b as the list a₁, …, aₙ, b.
type denseInequality []*big.Rat

func denseSide(p *lp.Problem, q lp.Inequality) denseInequality {
	bound, scale := p.Rows[q.Row].Upper, big.NewRat(1, 1)
	if q.Side == lp.LowerSide {
		bound, scale = p.Rows[q.Row].Lower, big.NewRat(-1, 1)
	}
	if bound == nil {
		return nil
	}
	if q.Scale != nil {
		scale.Mul(scale, q.Scale)
	}
	dense := append(slices.Repeat(denseInequality{new(big.Rat)}, len(p.Columns)), bound)
	for _, e := range p.Matrix.Row(q.Row) {
		dense[e.Index] = p.Matrix.Values()[e.Value]
	}
	return dense.times(scale)
}

func finiteSides(p *lp.Problem) (sides []lp.Inequality, dense []denseInequality) {
	for i := range p.Rows {
		for _, q := range []lp.Inequality{{Row: i}, {Row: i, Side: lp.LowerSide}} {
			if d := denseSide(p, q); d != nil {
				sides, dense = append(sides, q), append(dense, d)
			}
		}
	}
	return sides, dense
}

func (d denseInequality) times(scale *big.Rat) denseInequality {
	product := make(denseInequality, len(d))
	for k, x := range d {
		product[k] = new(big.Rat).Mul(x, scale)
	}
	return product
}

func (d denseInequality) renamed(g symmetry.Permutation) denseInequality {
	image := slices.Clone(d)
	for _, m := range g.Moves() {
		image[m.To.Column] = negatedIf(m.To.Negated, d[m.From])
	}
	return image
}

// spell gives equal inequalities the same text, and proportional ones if asked.
func (d denseInequality) spell(proportional bool) string {
	if k := slices.IndexFunc(d, func(x *big.Rat) bool { return x.Sign() != 0 }); proportional && k >= 0 {
		d = d.times(new(big.Rat).Inv(new(big.Rat).Abs(d[k])))
	}
	return fmt.Sprint([]*big.Rat(d))
}

func negatedIf(negated bool, x *big.Rat) *big.Rat {
	if negated && x != nil {
		return new(big.Rat).Neg(x)
	}
	return x
}

func signedColumnOf(p *lp.Problem, x lp.SignedColumn) lp.Column {
	c := p.Columns[x.Column]
	if c.Name = ""; x.Negated {
		c.Cost, c.Lower, c.Upper = negatedIf(true, c.Cost), negatedIf(true, c.Upper), negatedIf(true, c.Lower)
	}
	return c
}

func spellColumn(p *lp.Problem, x lp.SignedColumn) string {
	c := signedColumnOf(p, x)
	return fmt.Sprint(c.Cost, c.Lower, c.Upper, c.Integer)
}

// plainSymmetries returns the definition of a symmetry of p as a test.
func plainSymmetries(p *lp.Problem, proportional bool) func(symmetry.Permutation) bool {
	counts := map[string]int{}
	_, dense := finiteSides(p)
	for _, d := range dense {
		counts[d.spell(proportional)]++
	}
	return func(g symmetry.Permutation) bool {
		unmatched := maps.Clone(counts)
		return !slices.ContainsFunc(g.Moves(), func(m lp.Move) bool {
			return spellColumn(p, lp.SignedColumn{Column: m.From}) != spellColumn(p, m.To)
		}) && !slices.ContainsFunc(dense, func(d denseInequality) bool {
			image := d.renamed(g).spell(proportional)
			unmatched[image]--
			return unmatched[image] < 0
		})
	}
}

// everyPermutation lists Sₙ, or Oₙ(ℤ).
func everyPermutation(tb testing.TB, n int, signed bool) (all []symmetry.Permutation) {
	var extend func(moves lp.Generator)
	extend = func(moves lp.Generator) {
		if len(moves) == n {
			g, err := symmetry.NewPermutation(moves)
			require.NoError(tb, err)
			all = append(all, g)
		}
		for k := range 2 * n {
			to := lp.SignedColumn{Column: k % n, Negated: k >= n}
			if (signed || k < n) && !slices.ContainsFunc(moves, func(m lp.Move) bool { return m.To.Column == to.Column }) {
				extend(append(moves, lp.Move{From: len(moves), To: to}))
			}
		}
	}
	extend(nil)
	return all
}

// plainClasses refines by exact block sums until nothing changes, and returns
// ±(class+1) or 0 by column.
func plainClasses(p *lp.Problem, signed bool) []int {
	n := len(p.Columns)
	var literals []lp.SignedColumn
	var columnColours, rowColours []string
	for k := 0; k < n || signed && k < 2*n; k++ {
		x := lp.SignedColumn{Column: k % n, Negated: k >= n}
		c := p.Columns[x.Column]
		apart := x.Negated && c.Lower != nil && c.Upper != nil && c.Lower.Cmp(c.Upper) > 0
		literals, columnColours = append(literals, x), append(columnColours, fmt.Sprint(spellColumn(p, x), apart))
	}
	_, dense := finiteSides(p)
	for _, d := range dense {
		rowColours = append(rowColours, d[n].String())
	}
	entry := func(q, v int) *big.Rat { return negatedIf(literals[v].Negated, dense[q][literals[v].Column]) }
	for changed := true; changed; {
		rowColours = recolourPlainly(rowColours, columnColours, entry)
		next := recolourPlainly(columnColours, rowColours, func(v, q int) *big.Rat { return entry(q, v) })
		columnColours, changed = next, !slices.Equal(next, columnColours)
	}
	image, classes, count := make([]int, n), map[string]int{}, 0
	for j := range image {
		if colour := columnColours[j]; !signed || colour != columnColours[n+j] {
			if classes[colour] == 0 {
				if count++; signed {
					classes[columnColours[n+j]] = -count
				}
				classes[colour] = count
			}
			image[j] = classes[colour]
		}
	}
	return image
}

func recolourPlainly(own, others []string, entry func(own, other int) *big.Rat) []string {
	next, names := make([]string, len(own)), map[string]string{}
	for k := range own {
		sums := map[string]*big.Rat{}
		for other, colour := range others {
			if sums[colour] == nil {
				sums[colour] = new(big.Rat)
			}
			sums[colour].Add(sums[colour], entry(k, other))
		}
		key := fmt.Sprint(own[k], sums)
		if names[key] == "" {
			names[key] = fmt.Sprint(len(names))
		}
		next[k] = names[key]
	}
	return next
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// drawAwkwardModel returns a model with up to n columns that mostly has some
// symmetry under o, in disguise: its inequalities are negated, scaled, repeated
// and paired into rows at random, and its bounds may be crossed.
func drawAwkwardModel(tb testing.TB, r *rand.Rand, n int, o symmetry.Options) *lp.Problem {
	n = 1 + max(r.IntN(n), r.IntN(n))
	g := drawPermutation(tb, r, n, o.Signed)
	b := lp.Builder{Sense: pick(r, lp.Minimize, lp.Maximize), Constant: big.NewRat(r.Int64N(3), 1)}
	orbits, err := symmetry.OrbitsOf(n, g)
	require.NoError(tb, err)
	seeds := &lp.Problem{Columns: make([]lp.Column, n)}
	for _, orbit := range orbits {
		c := lp.Column{Cost: big.NewRat(pick[int64](r, 0, 1, 1, -1), 1), Bounds: pick(r, lp.AtLeast(0), lp.Bounds{}, lp.Between(-2, 2))}
		if r.IntN(25) == 0 {
			c.Bounds = lp.Between(1, -1)
		}
		if orbit.Zero && c.Upper == nil {
			c.Lower = nil
		}
		for _, x := range orbit.Members {
			if seeds.Columns[x.Column] = c; orbit.Zero {
				seeds.Columns[x.Column].Cost = new(big.Rat)
			}
			seeds.Columns[x.Column] = signedColumnOf(seeds, x)
		}
	}
	for _, c := range seeds.Columns {
		b.AddColumn(c)
	}
	unit := pick(r, big.NewRat(1, 1), big.NewRat(1, 1), big.NewRat(1, 10), big.NewRat(1<<62+1, 1<<40+1))
	for range r.IntN(4) {
		d := make(denseInequality, n+1)
		for k := range d {
			d[k] = new(big.Rat).Mul(unit, big.NewRat(pick[int64](r, 0, 0, 1, 1, -1, 2), 1))
		}
		width := pick(r, nil, nil, nil, nil, nil, new(big.Rat), new(big.Rat), unit, unit, negatedIf(r.IntN(3) == 0, unit))
		for image := d; ; {
			addDisguised(r, &b, image, width, o.ScaleRows)
			if image = image.renamed(g); image.spell(false) == d.spell(false) || r.IntN(25) == 0 {
				break
			}
		}
	}
	if r.IntN(4) == 0 {
		b.AddRow(lp.Row{}, lp.Times(3, 0))
	}
	p, err := b.Build()
	require.NoError(tb, err)
	return p
}

// addDisguised adds b − width ≤ a·x ≤ b in one of the ways to write it.
func addDisguised(r *rand.Rand, b *lp.Builder, d denseInequality, width *big.Rat, scaled bool) {
	n := len(d) - 1
	bounds := []lp.Bounds{{Upper: d[n]}}
	if width != nil {
		lower := new(big.Rat).Sub(d[n], width)
		bounds = pick(r, []lp.Bounds{{Lower: lower, Upper: d[n]}}, append(bounds, lp.Bounds{Lower: lower}))
	}
	for _, bound := range bounds {
		scale := big.NewRat(pick[int64](r, 1, -1), 1)
		if scaled {
			scale.Mul(scale, pick(r, big.NewRat(1, 1), big.NewRat(2, 1), big.NewRat(1, 3)))
		}
		if scale.Sign() < 0 {
			bound.Lower, bound.Upper = bound.Upper, bound.Lower
		}
		for _, side := range []**big.Rat{&bound.Lower, &bound.Upper} {
			if *side != nil {
				*side = new(big.Rat).Mul(*side, scale)
			}
		}
		var terms []lp.Term
		for j, x := range d[:n].times(scale) {
			terms = append(terms, lp.Times(x, j))
		}
		b.AddRow(lp.Row{Bounds: bound}, terms...)
	}
}

// forAwkwardModels runs a check on count models under each of the options.
func forAwkwardModels(t *testing.T, count, columns int, check func(t *testing.T, r *rand.Rand, p *lp.Problem, o symmetry.Options)) {
	if testing.Short() {
		count /= 4
	}
	for k, o := range everyOptions {
		t.Run(fmt.Sprintf("%+v", o), func(t *testing.T) {
			var p *lp.Problem
			defer func() {
				if t.Failed() && p != nil {
					t.Log(textOf(p))
				}
			}()
			r := rand.New(rand.NewPCG(uint64(k), 1))
			for drawn := 0; drawn < count && !t.Failed(); drawn++ {
				p = drawAwkwardModel(t, r, columns, o)
				check(t, r, p, o)
			}
		})
	}
}
