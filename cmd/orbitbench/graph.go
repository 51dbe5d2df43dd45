package main

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/orbitlp/orbitlp/lp"
	"github.com/orbitlp/orbitlp/rat"
)

// A graph has coloured vertices and plain edges. The graph of a problem has the
// problem's symmetries as its automorphisms, and no others. To be fair to a
// program that takes graphs, it is kept small:
//
//   - A column is a vertex, coloured by its cost, bounds and integer mark.
//   - All rows with the same coefficients, up to sign, are one vertex, coloured
//     by their bounds. Only where nothing tells a·x from −a·x, as in x − y = 0,
//     is there a vertex for each.
//   - A row is joined directly to the columns that have its commonest
//     coefficient. Each other value in the row adds one vertex between them.
type graph struct {
	colours []int // by vertex
	edges   [][2]int
	palette map[string]int
}

// A label stands for a number. Opposite numbers have opposite labels.
type label int32

// A direction is a linear form a·x with all its bounds: upper lists each b in
// a·x ≤ b, and lower each b in −a·x ≤ b.
type direction struct {
	columns      []int32
	coefficients []label
	upper, lower []label
}

func graphOf(p *lp.Problem) *graph {
	g := &graph{palette: map[string]int{}}
	for _, c := range p.Columns {
		g.addVertex("column", c.Cost, c.Lower, c.Upper, c.Integer)
	}
	for _, d := range directionsOf(p) {
		opposite := d.negated()
		order := cmp.Or(
			slices.Compare(sorted(d.coefficients), sorted(opposite.coefficients)),
			slices.Compare(sorted(d.upper), sorted(d.lower)))
		if order >= 0 {
			g.addRow(d)
		}
		if order <= 0 {
			g.addRow(opposite)
		}
	}
	return g
}

// directionsOf gathers the rows that have coefficients and a bound.
func directionsOf(p *lp.Problem) (directions []direction) {
	var sizes rat.Table
	labelOf := func(x *big.Rat) label { return label(x.Sign()) * label(1+sizes.Add(new(big.Rat).Abs(x))) }
	labels := make([]label, len(p.Matrix.Values()))
	for k, x := range p.Matrix.Values() {
		labels[k] = labelOf(x)
	}
	positions := map[string]int{}
	for i, row := range p.Rows {
		var d direction
		for _, e := range p.Matrix.Row(i) {
			d.columns, d.coefficients = append(d.columns, e.Index), append(d.coefficients, labels[e.Value])
		}
		if row.Upper != nil {
			d.upper = []label{labelOf(row.Upper)}
		}
		if row.Lower != nil {
			d.lower = []label{-labelOf(row.Lower)}
		}
		if len(d.columns) == 0 || d.upper == nil && d.lower == nil {
			continue
		}
		if d.coefficients[0] < 0 {
			d = d.negated()
		}
		key := fmt.Sprint(d.columns, d.coefficients)
		if k, known := positions[key]; known {
			directions[k].upper, directions[k].lower = append(directions[k].upper, d.upper...), append(directions[k].lower, d.lower...)
		} else {
			positions[key], directions = len(directions), append(directions, d)
		}
	}
	return directions
}

func (d direction) negated() direction {
	opposite := direction{columns: d.columns, upper: d.lower, lower: d.upper}
	for _, a := range d.coefficients {
		opposite.coefficients = append(opposite.coefficients, -a)
	}
	return opposite
}

func sorted(labels []label) []label { return slices.Sorted(slices.Values(labels)) }

func (g *graph) addRow(d direction) {
	columns := map[label][]int32{}
	for k, a := range d.coefficients {
		columns[a] = append(columns[a], d.columns[k])
	}
	values := slices.Sorted(maps.Keys(columns))
	commonest := slices.MaxFunc(values, func(a, b label) int { return len(columns[a]) - len(columns[b]) })
	row := g.addVertex("row", commonest, sorted(d.upper), sorted(d.lower))
	for _, a := range values {
		hub := row
		if a != commonest {
			hub = g.addVertex("value", a)
			g.edges = append(g.edges, [2]int{row, hub})
		}
		for _, j := range columns[a] {
			g.edges = append(g.edges, [2]int{hub, int(j)})
		}
	}
}

// addVertex adds a vertex whose colour stands for the given traits.
func (g *graph) addVertex(traits ...any) int {
	key := fmt.Sprintln(traits...)
	if _, known := g.palette[key]; !known {
		g.palette[key] = len(g.palette)
	}
	g.colours = append(g.colours, g.palette[key])
	return len(g.colours) - 1
}

// dimacs returns the graph in the format that bliss reads.
func (g *graph) dimacs() []byte {
	text := fmt.Appendf(nil, "p edge %d %d\n", len(g.colours), len(g.edges))
	for v, colour := range g.colours {
		if colour != 0 {
			text = fmt.Appendf(text, "n %d %d\n", v+1, colour)
		}
	}
	for _, e := range g.edges {
		text = fmt.Appendf(text, "e %d %d\n", e[0]+1, e[1]+1)
	}
	return text
}
